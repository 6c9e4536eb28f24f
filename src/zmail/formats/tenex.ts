import { dateParts } from "../headers/dates.ts";
import { startsHeader } from "../headers/fields.ts";
import type { Labels } from "../messages/stored-message.ts";
import { type MailFormat, withLineEnd } from "./format.ts";
import { endingLine, type Octets, skipPadding, withLineFeeds } from "./octets.ts";

/** The time of arrival, the length of the message, and flags in octal. */
const SEPARATOR =
  /(\d\d?-[A-Za-z]{3}-\d{2,4} +\d\d?:\d\d(?::\d\d)?(?:-[A-Za-z]{1,4})?),(\d{1,10});([0-7]{1,12})[ \t]*\r?\n/;
const SEPARATOR_HERE = new RegExp(SEPARATOR, "y");
const SEPARATOR_AHEAD = new RegExp(SEPARATOR, "g");
const [SEEN, DELETED, ANSWERED] = [1n, 2n, 8n];

function separatorAt(file: Octets, index: number): RegExpExecArray | null {
  SEPARATOR_HERE.lastIndex = skipPadding(file, index);
  return SEPARATOR_HERE.exec(file);
}

/** Where `length` characters end if each line end counts as two, as it did before the file left its PDP-10. */
function endCountingPairs(file: Octets, start: number, length: number): number {
  let end = start;
  for (let left = length; left > 0 && end <= file.length; end++)
    left -= file[end] === "\n" && file[end - 1] !== "\r" ? 2 : 1;
  return end;
}

/** Trusts the stated length if it leads to a separator; otherwise looks for one with a header under it. */
function nextSeparator(file: Octets, separator: RegExpExecArray): RegExpExecArray | null {
  const [start, length] = [separator.index + separator[0].length, Number(separator[2])];
  for (const end of length < 2 * file.length ? [start + length, endCountingPairs(file, start, length)] : []) {
    const next = separatorAt(file, end);
    if (next || (end <= file.length && skipPadding(file, end) === file.length)) return next;
  }
  return separatorAhead(file, start);
}

function separatorAhead(file: Octets, start: number): RegExpExecArray | null {
  SEPARATOR_AHEAD.lastIndex = start;
  for (let next; (next = SEPARATOR_AHEAD.exec(file));) {
    const after = SEPARATOR_AHEAD.lastIndex;
    if (startsHeader(withLineFeeds(file.slice(after, after + 200)), 0)) return next;
  }
  return null;
}

function flagsFor({ attributes }: Labels, old: bigint): Octets {
  const flag = (name: string, bit: bigint): bigint => (attributes.includes(name) ? bit : 0n);
  const flags =
    (old & ~(SEEN | DELETED | ANSWERED)) |
    (SEEN ^ flag("unseen", SEEN)) |
    flag("deleted", DELETED) |
    flag("answered", ANSWERED);
  return flags.toString(8).padStart(12, "0");
}

const isHeadless = (section: Octets): boolean => !separatorAt(section, 0);

/** The format of Tenex and TOPS-20: each message comes after a line that gives its length. */
export const TENEX: MailFormat = {
  name: "tenex",
  preamble: "",
  recognizes: (file) => separatorAt(file, 0) !== null,
  *starts(file) {
    let separator = separatorAt(file, 0);
    if (!separator) {
      yield 0;
      separator = separatorAhead(file, 0);
    }
    for (; separator; separator = nextSeparator(file, separator)) {
      yield file[separator.index - 1] === " " && /^\d-/.test(separator[0]) ? separator.index - 1 : separator.index;
    }
  },
  isHeadless,
  labels(section) {
    const flags = BigInt(`0o${separatorAt(section, 0)?.[3] ?? SEEN}`) ^ SEEN;
    const named = Object.entries({ unseen: SEEN, deleted: DELETED, answered: ANSWERED });
    return { attributes: named.filter(([, bit]) => flags & bit).map(([name]) => name), keywords: [] };
  },
  content(section) {
    const separator = separatorAt(section, 0);
    const start = separator ? separator.index + separator[0].length : 0;
    return { text: withLineFeeds(section.slice(start)), isDamaged: !separator };
  },
  relabel: (section, labels) =>
    isHeadless(section)
      ? section
      : section.replace(/;([0-7]+)/, (_, old: string) => `;${flagsFor(labels, BigInt(`0o${old}`))}`),
  close: (section) => section,
  compose(message, lineEnd) {
    const text = withLineEnd(endingLine(message.textWithoutEnvelope()), lineEnd);
    const { day, month, year, clock } = dateParts(message.date?.instant ?? 0);
    const arrival = `${day.padStart(2)}-${month}-${year.replace(/^19/, "")} ${clock}-GMT`;
    return `${arrival},${text.length};${flagsFor(message.labels, 0n)}${lineEnd}${text}`;
  },
};
