import { parseHeader } from "../headers/fields.ts";
import type { StoredMessage } from "../messages/stored-message.ts";
import { blankStatus, isStatusLine, parseStatus, statusLine } from "./babyl-status.ts";
import { type Content, type MailFormat, withLineEnd } from "./format.ts";
import {
  endingLine,
  lineAt,
  type Octets,
  paddingStart,
  skipPadding,
  startsLine,
  trimmed,
  withLineFeeds,
} from "./octets.ts";

// A section runs from its ^L up to the next one's, and so holds its own closing ^_.

export const END_OF_MESSAGE = "\x1f";
const END_OF_ORIGINAL_HEADER = "*** EOOH ***";

/** Where the next section starts, if the ^_ at `mark` is a separator and not just part of some text. */
function sectionAfter(file: Octets, mark: number): number | undefined {
  const gap = file.slice(mark + 1, skipPadding(file, mark + 1));
  const page = /\f[ \t]*\r?\n(?![^]*\f)/.exec(gap);
  if (!page) return undefined;
  const isProper = page.index === 0 && startsLine(file, mark);
  return isProper || isStatusLine(lineAt(file, mark + 1 + gap.length).line) ? mark + 1 + page.index : undefined;
}

/** If the ^_ at `mark` closes the options of a Babyl file quoted in a message, the ^_ that closes that whole file. */
function endOfQuotedFile(file: Octets, sectionStart: number, mark: number, lastMark: number): number | undefined {
  // Options have no blank line among them, so only the last paragraph need be looked at.
  const near = file.slice(Math.max(sectionStart, mark - 1000), mark);
  if (!near.includes(":", near.lastIndexOf("\n\n"))) return undefined;
  const options = /\nbabyl options:.*\r?\n(?:.+\r?\n)*?version:.*\r?\n(?:.+\r?\n)*$/i.exec(near);
  // Options that follow a closed message begin a file that was joined to this one.
  if (!options || isClosed(near.slice(0, options.index))) return undefined;
  for (let next = mark; next < lastMark; next = file.indexOf(END_OF_MESSAGE, next + 1)) {
    if (sectionAfter(file, next) === undefined && startsLine(file, next)) return next;
  }
  return undefined;
}

function* starts(file: Octets): Generator<number> {
  let last: number | undefined;
  const lastMark = file.lastIndexOf(END_OF_MESSAGE);
  if (!hasOptions(file)) yield (last = 0);
  for (let mark = file.indexOf(END_OF_MESSAGE); mark >= 0; mark = file.indexOf(END_OF_MESSAGE, mark + 1)) {
    const start = sectionAfter(file, mark);
    const quotedEnd = last === undefined ? undefined : endOfQuotedFile(file, last, mark, lastMark);
    if (quotedEnd !== undefined) mark = quotedEnd;
    else if (start !== undefined) yield (last = start);
    // Text straight after the options is a damaged message, which must not pass for one of them.
    else if (last === undefined && skipPadding(file, mark + 1) < file.length) yield (last = mark + 1);
  }
}

const hasOptions = (file: Octets): boolean => /^babyl options:/i.test(lineAt(file, skipPadding(file, 0)).line);

const isClosed = (section: Octets): boolean => section[paddingStart(section) - 1] === END_OF_MESSAGE;

function statusOf(section: Octets): { start: number; line: Octets; next: number } | undefined {
  const start = skipPadding(section, 0);
  const { line, next } = lineAt(section, start);
  return isStatusLine(line) ? { start, line, next } : undefined;
}

function repeatsAField(text: Octets, header: Octets): boolean {
  const names = parseHeader(header).fields.map(({ name }) => name);
  return names.length === 0 || parseHeader(text).fields.some(({ name }) => names.includes(name));
}

function content(section: Octets): Content {
  const status = statusOf(section);
  const end = isClosed(section) ? paddingStart(section) - 1 : section.length;
  const whole = withLineFeeds(section.slice(status?.next ?? skipPadding(section, 0), end));
  const divider = /^\*\*\* EOOH \*\*\*[ \t]*(?:\n|$)/m.exec(whole);
  if (!divider) return { text: whole, isDamaged: true };
  // Emacs keeps a line of its summary in front of the original header.
  const original = endingLine(trimmed(whole.slice(0, divider.index).replace(/^Summary-line:.*\n/i, "")));
  const text = whole.slice(divider.index + divider[0].length);
  const [, envelope, header] = /^(?:Mail-from: (From .*)\n)?([^]*)/.exec(original) as RegExpExecArray;
  if (header === "" || text.startsWith(`${header}\n`)) return { text, envelope, isDamaged: !status };
  // Python's mailbox writes no visible header, and not always the blank line after it.
  if (!repeatsAField(text, header))
    return { text: `${header}\n${text.replace(/^\n/, "")}`, envelope, isDamaged: !status };
  return { text, originalHeader: header, envelope, isDamaged: !status };
}

/** A ^_ that a reader could take for the end of the message is spelled out, as the mailers of the time did. */
export const withoutSeparators = (text: Octets): Octets =>
  text.replaceAll(END_OF_MESSAGE, (mark, index: number) => {
    const endsLine = /[\n\f]/.test(text.slice(index, skipPadding(text, index + 1)));
    return startsLine(text, index) || endsLine ? "^_" : mark;
  });

/** The original header is always written, because Python's mailbox takes the fields from nowhere else. */
function compose(message: StoredMessage, version: number): Octets {
  const { text, originalHeader, envelope } = message.content;
  const { end, bodyStart } = parseHeader(text);
  const original = (envelope ? `Mail-from: ${envelope}\n` : "") + (originalHeader ?? message.networkHeader());
  const visible = `${endingLine(text.slice(0, end))}\n${endingLine(text.slice(bodyStart))}`;
  const whole = `${original.replace(/^\*\*\* EOOH/gm, " $&")}\n${END_OF_ORIGINAL_HEADER}\n${visible}`;
  return `\f\n${statusLine(message.labels, blankStatus(version))}\n${withoutSeparators(whole)}${END_OF_MESSAGE}`;
}

const declaredVersion = (file: Octets): number =>
  Number(/^version:[ \t]*(\d+)/im.exec(file.slice(0, file.indexOf(END_OF_MESSAGE) >>> 0))?.[1] ?? 5);

const babyl = (version: 4 | 5): MailFormat => ({
  name: "babyl",
  preamble: `BABYL OPTIONS:\nVersion: ${version}\n${END_OF_MESSAGE}`,
  recognizes: (file) => hasOptions(file) && declaredVersion(file) < 5 === version < 5,
  starts,
  end: (file) => (isClosed(file) ? paddingStart(file) : file.length),
  labels: (section) => parseStatus(statusOf(section)?.line ?? ""),
  content,
  relabel(section, labels) {
    const status = statusOf(section);
    if (status)
      return (
        section.slice(0, status.start) +
        statusLine(labels, status.line) +
        section.slice(status.start + status.line.length)
      );
    return `\f\n${statusLine(labels, blankStatus(version))}\n${section.slice(skipPadding(section, 0))}`;
  },
  close: (section, lineEnd) =>
    (section[0] === "\f" ? "" : `\f${lineEnd}`) +
    (isClosed(section) ? section : endingLine(section, lineEnd) + END_OF_MESSAGE),
  compose: (message, lineEnd) => withLineEnd(compose(message, version), lineEnd),
});

export const BABYL_5 = babyl(5);
export const BABYL_4 = babyl(4);
