import { MailFile } from "../../src/zmail/formats/mail-file.ts";

export const raw = (text) => new Uint8Array(Buffer.from(text, "latin1"));
export const read = (text) => MailFile.read(typeof text === "string" ? raw(text) : text);

/** A message whose subject and body are made from `word`. */
export const letter = (word, day = 10) =>
  `Date: ${day} March 1983 09:00-EST\nFrom: Printer <printer@example.org>\nTo: user\nSubject: topic-${word}\n\nbody-${word}\n`;

export const section = (text, status = "0,,") => `\f\n${status}\n*** EOOH ***\n${text}\x1f`;

export const babyl = (sections, options = "Append: 1\n") =>
  `BABYL OPTIONS:\nVersion: 5\n${options}\x1f${sections.join("")}`;

export const babylOf = (...words) => babyl(words.map((word, index) => section(letter(word, 10 + index))));

export const mboxOf = (...words) =>
  words.map((word) => `From printer@example.org Thu Mar 10 09:00:00 1983\n${letter(word)}\n`).join("");
