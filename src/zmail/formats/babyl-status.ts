import type { Labels } from "../messages/stored-message.ts";
import { decodeOctets, encodeOctets, type Octets } from "./octets.ts";

// The first line of a Babyl message. In version 5 it is "1, answered,, garden,". In version 4 it is an octal number
// of flags, after a D if the message is deleted, and then the keywords in braces.

const VERSION_4 = /^(D?)([0-7]{1,12})\s*(\{.*\})?\s*$/;
const [REFORMATTED, SEEN] = [0o1, 0o2];
const FLAGS = { "bad-header": 0o4, answered: 0o10, filed: 0o20 };

export const isStatusLine = (line: Octets): boolean => /^[01],/.test(line) || VERSION_4.test(line);

const words = (text: Octets): string[] =>
  decodeOctets(text)
    .split(/[,{}]/)
    .map((word) => word.trim())
    .filter((word) => word);

export function parseStatus(line: Octets): Labels {
  const old = VERSION_4.exec(line);
  if (old) {
    const flags = parseInt(old[2], 8);
    const attributes = Object.entries(FLAGS).flatMap(([name, flag]) => (flags & flag ? [name] : []));
    if (old[1]) attributes.push("deleted");
    if (!(flags & SEEN)) attributes.push("unseen");
    return { attributes, keywords: words(old[3] ?? "") };
  }
  const [, attributes = "", keywords = ""] = /^[01](.*?)(?:,\s*,(.*))?$/.exec(line) ?? [];
  return { attributes: words(attributes.toLowerCase()), keywords: words(keywords) };
}

/** A label must not be able to end itself or its line. */
const spelled = (label: string): Octets => encodeOctets(label.replace(/[,{}\p{Cc}]/gu, " "));

/** @param model A status line of the wanted version, whose other information is kept. */
export function statusLine({ attributes, keywords }: Labels, model: Octets): Octets {
  const old = VERSION_4.exec(model);
  if (!old) {
    const listed = (labels: readonly string[]): Octets => labels.map((label) => ` ${spelled(label)},`).join("");
    return `${model[0]},${listed(attributes)},${listed(keywords)}`;
  }
  let flags = parseInt(old[2], 8) & ~SEEN;
  for (const [name, flag] of Object.entries(FLAGS)) flags = attributes.includes(name) ? flags | flag : flags & ~flag;
  if (!attributes.includes("unseen")) flags |= SEEN;
  const braced = keywords.map((keyword) => ` {${spelled(keyword)}}`).join("");
  return `${attributes.includes("deleted") ? "D" : ""}${flags.toString(8)}${braced}`;
}

/** The status line of a message that has its original header and no labels. */
export const blankStatus = (version: number): Octets => (version < 5 ? (0o10000 | REFORMATTED).toString(8) : "1,,");
