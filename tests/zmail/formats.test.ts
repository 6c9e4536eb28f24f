import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FORMATS, MailFile } from "../../src/zmail/formats/mail-file.ts";
import { StoredMessage } from "../../src/zmail/messages/stored-message.ts";
import { babyl, babylOf, letter, mboxOf, raw, read, section } from "./samples.ts";

const [a, b, c] = ["a", "b", "c"].map((word) => letter(word));
const tenex = (text, length = text.length) => `10-Mar-83 09:00:00-EST,${length};000000000001\n${text}`;
const inPairs = (text) => text.replaceAll("\n", "\r\n").length;
const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");

const FILES = {
  "Babyl 5": ["babyl", babylOf("a", "b", "c")],
  "Babyl with odd options": [
    "babyl",
    `Babyl Options:\nVersion:5\nAppend\nTea: yes\n\x1f${[a, b, c].map((each) => section(each)).join("")}\n\0\0`,
  ],
  "Babyl 4": [
    "babyl",
    `BABYL OPTIONS:\nVersion:4\n\x1f${section(a, "10002")}${section(b, "D10012 {x}")}${section(c, "10000")}`,
  ],
  "Babyl with original headers": [
    "babyl",
    babyl([
      `\f\n1,,\n${a.split("\n\n")[0]}\nReceived: x\n\n*** EOOH ***\nRe: short\n\nbody-a\n\x1f`,
      section(b, "1,,"),
      section(c),
    ]),
  ],
  "Babyl as Python writes it": [
    "babyl",
    babyl([a, b, c].map((each) => `\f\n1,,\n${each.replace("\n\n", "\n\n*** EOOH ***\n")}\n\x1f`)),
  ],
  "Babyl with padding between": ["babyl", babyl([`${section(a)}\0\0\n`, section(b), section(c)])],
  "Babyl with a mark in a line": [
    "babyl",
    babyl([section(`${a}say "\x1f\f" here\n`), section(b.trimEnd()), section(c)]),
  ],
  "Babyl quoting a Babyl file": [
    "babyl",
    babyl([section(`${a}${babylOf("x", "y")}\nThat was it.\n`), section(b), section(c)]),
  ],
  ITS: ["rmail", `PRINTER@AI 03/10/83 09:00:00 Re: topic-a\nTo: USER at AI\nbody-a\n\x1f\n${b}\x1f${c}\x1f\n\x03\x03`],
  Tenex: ["tenex", tenex(`${a}${tenex("quoted\n")}`) + tenex(b.trimEnd(), inPairs(b.trimEnd())) + tenex(c, inPairs(c))],
  "Tenex with a wrong length": ["tenex", `${tenex(a, 7)}\0\0${tenex(b, 99999)}${tenex(c)}`],
  mbox: ["unix", mboxOf("a", "b", "c").replace("body-a\n", "body-a\n\nFrom the shed, a rake.\nFrom: x\n")],
};

const SPELLINGS = {
  "as it is": raw,
  "with CR LF": (text) => raw(text.replaceAll("\n", "\r\n")),
  "with CR": (text) => raw(text.replaceAll("\n", "\r")),
  "with the machine's Return": (text) => raw(text.replaceAll("\n", "\x8d")),
  "with a byte order mark": (text) => raw(`\xef\xbb\xbf${text}`),
  "in UTF-16": (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, "utf16le")),
};

describe.each(Object.entries(FILES))("%s", (_, [format, text]) => {
  // Changing its line ends would make every length in a Tenex file wrong.
  const spellings = Object.entries(SPELLINGS).filter(([name]) => format !== "tenex" || name !== "with CR LF");

  test.each(spellings)("is read, and saved byte for byte, %s", (_, spell) => {
    const { file, messages } = read(spell(text));
    expect(file.format.name).toBe(format);
    expect(messages.map((message) => message.field("subject"))).toEqual(["topic-a", "topic-b", "topic-c"]);
    expect(messages.map((message) => message.body.split("\n")[0])).toEqual(["body-a", "body-b", "body-c"]);
    expect(messages[0].date.written.toISOString()).toBe("1983-03-10T09:00:00.000Z");
    expect(file.write(messages)).toEqual(spell(text));
  });

  test("can be reordered and added to", () => {
    const { file, messages } = read(text);
    const saved = read(file.write([...messages.toReversed(), StoredMessage.fromText(letter("d"))]));
    expect(saved.messages.map((message) => message.body.slice(0, 6))).toEqual(["body-c", "body-b", "body-a", "body-d"]);
  });

  test.each(FORMATS.map((each) => [each.name, each]))("converts to %s", (_, target) => {
    const { messages } = read(text);
    const saved = read(new MailFile(target).write(messages.map((message) => message.copy())));
    expect(saved.file.format).toBe(target);
    expect(saved.messages.map((message) => message.field("subject"))).toEqual(["topic-a", "topic-b", "topic-c"]);
  });
});

test.each(FORMATS.map((each) => [each.name, each]))("no body can break a file in %s format", (_, format) => {
  const separators = [
    "\x1f",
    "\f",
    "\n",
    "\n",
    "0,,",
    "*** EOOH ***",
    ">",
    "é",
    "x",
    mboxOf("z"),
    tenex(a),
    "BABYL OPTIONS:\nVersion: 5\n",
  ];
  const body = fc
    .array(fc.constantFrom(...separators), { maxLength: 12 })
    .map((pieces) => `start\n${pieces.join("")}.\n`);
  const visible = (text) => text.replaceAll("\x1f", "^_").replaceAll("∨", "^_");
  fc.assert(
    fc.property(fc.array(body, { minLength: 1, maxLength: 3 }), (bodies) => {
      const written = bodies.map((each) => StoredMessage.fromText(`From: a\nTo: b\n\n${each}`));
      const saved = read(new MailFile(format).write(written)).messages;
      expect(saved.map((message) => visible(message.content.text))).toEqual(
        written.map((message) => visible(message.content.text)),
      );
    }),
    { seed: 1984, numRuns: 300 },
  );
});

test("a change of labels touches only the status line", () => {
  const { file, messages } = read(babyl([section(`${a}caf\xe9\r\n`, "0, unseen, zval,, garden,")]));
  expect(messages[0].labels).toEqual({ attributes: ["unseen", "zval"], keywords: ["garden"] });
  messages[0].labels = { attributes: ["zval"], keywords: ["garden", "a,b\nc"] };
  expect(latin1(file.write(messages))).toBe(babyl([section(`${a}caf\xe9\r\n`, "0, zval,, garden, a b c,")]));
});

test("Babyl 4 and Tenex keep labels in their flags", () => {
  for (const name of ["Babyl 4", "Tenex"]) {
    const { file, messages } = read(FILES[name][1]);
    messages[0].labels = { attributes: ["answered", "deleted", "unseen"], keywords: [] };
    expect(read(file.write(messages)).messages[0].labels.attributes.toSorted()).toEqual([
      "answered",
      "deleted",
      "unseen",
    ]);
  }
  expect(read(FILES["Babyl 4"][1]).messages[1].labels).toEqual({
    attributes: ["answered", "deleted"],
    keywords: ["x"],
  });
});

test("damaged messages are flagged and kept", () => {
  const { file, messages } = read(
    `BABYL OPTIONS:\n\x1fstray\n\x1f\f\nno status\n\x1f${section("Subject: only a header\n")}\f\n0,,\n*** EOOH ***\n${a}open`,
  );
  expect(messages.map((message) => message.hasBadHeader)).toEqual([true, true, false, false]);
  expect(read(file.write(messages.toReversed())).messages.map((message) => message.text)).toEqual([
    `${a}open\n`,
    "Subject: only a header\n",
    "no status\n",
    "stray\n",
  ]);
});

test("each message is decoded by itself", () => {
  const { messages } = read(
    babyl([section(`${a}caf\xc3\xa9\n`), section(`${a}caf\xe9\n`), section(`${a}(\x1c 1 2)\n`)]),
  );
  expect(messages.map((message) => message.body.split("\n")[1])).toEqual(["café", "café", "(≤ 1 2)"]);
});

test("a Latin-1 message can go into a UTF-16 file", () => {
  const { file } = read(SPELLINGS["in UTF-16"](babylOf("a")));
  const [message] = read(babyl([section(`${b}caf\xe9\n`)])).messages;
  expect(read(file.write([message.copy()])).messages[0].body).toBe("body-b\ncafé\n");
});

test("options are text, and unknown ones are kept", () => {
  const { file } = read(FILES["Babyl with odd options"][1]);
  expect([file.option("append"), file.option("Tea"), file.option("Mail")]).toEqual([true, "yes", undefined]);
  file.setOption("Append", "3");
  file.setOption("Mail", "a\nOwner: b");
  expect(latin1(file.write([]))).toBe("Babyl Options:\nVersion:5\nAppend: 3\nTea: yes\nMail: a Owner: b\n\x1f\n\0\0");
});

test.each([
  "(defun f ())\n",
  "From here on\nit is prose.\n",
  "Title: notes\nDate: today\n\ntext\n",
  "\x89PNG\r\n\x1a\n\x1f",
])("%j is not mail", (text) => expect(read(text)).toBeUndefined());
