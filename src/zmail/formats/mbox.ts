import { addressText } from "../headers/addresses.ts";
import { dateParts } from "../headers/dates.ts";
import { startsHeader, withoutFields } from "../headers/fields.ts";
import { NO_LABELS, type StoredMessage } from "../messages/stored-message.ts";
import { type MailFormat, withLineEnd } from "./format.ts";
import { endingLine, lineAt, type Octets, skipPadding, startsLine, withLineFeeds } from "./octets.ts";

const DATED = /^From .*[A-Z][a-z]{2} +\d{1,4} +\d\d?:\d\d/;

/** Mailers did not always quote "From " in a body, so a separator needs two signs out of three. */
function isSeparator(file: Octets, index: number, isFirst: boolean): boolean {
  const { line, next } = lineAt(file, index);
  const followsBlankLine = isFirst || /\n\r?\n$/.test(file.slice(Math.max(0, index - 3), index));
  const hasHeader = startsHeader(withLineFeeds(file.slice(next, next + 200)), 0);
  if (!line.startsWith("From ")) return false;
  if (DATED.test(line.slice(0, 300))) return followsBlankLine || hasHeader;
  return followsBlankLine && hasHeader && /^From \S+ *$/.test(line);
}

/** Runs of NUL, ^C or ^Z may stand between a line's end and the separator. */
const LINE_START = "\n[\0\x03\x1a]*";
const FROM_LINE = new RegExp(`${LINE_START}From `, "g");
const TO_QUOTE = new RegExp(`(^|${LINE_START})(>*From )`, "g");
const QUOTED = new RegExp(`(^|${LINE_START})>(>*From )`, "g");

function nextSeparator(file: Octets, start: number): number {
  FROM_LINE.lastIndex = start;
  while (FROM_LINE.test(file)) {
    const index = FROM_LINE.lastIndex - "From ".length;
    if (isSeparator(file, index, false)) return index;
  }
  return -1;
}

/** Some mailers quote nothing, and state the length of the body. It counts if it leads to a separator, or to the end. */
function startAfterStatedLength(file: Octets, start: number): number | undefined {
  const head = file.slice(start, start + 20_000);
  const blank = /\n\r?\n/.exec(head);
  const stated = blank && /\ncontent-length: *(\d+)/i.exec(head.slice(0, blank.index));
  if (!blank || !stated) return undefined;
  const end = start + blank.index + blank[0].length + Number(stated[1]);
  const next = skipPadding(file, end);
  if (next === file.length) return -1;
  return next < file.length && startsLine(file, next) && isSeparator(file, next, true) ? next : undefined;
}

const isHeadless = (section: Octets): boolean => !section.startsWith("From ");

function envelopeFor(message: StoredMessage): Octets {
  const [sender] = message.addresses("from");
  const { weekday, month, day, clock, year } = dateParts(message.date?.instant ?? 0);
  const name = sender ? addressText(sender).replace(/[^!-~]/g, "_") : "MAILER-DAEMON";
  return `From ${name} ${weekday} ${month} ${day.padStart(2)} ${clock} ${year}`;
}

/** The Unix format: each message comes after a "From " line, and such a line in a body is quoted with ">". */
export const MBOX: MailFormat = {
  name: "unix",
  preamble: "",
  recognizes: (file) => isSeparator(file, skipPadding(file, 0), true),
  *starts(file) {
    let start = skipPadding(file, 0);
    while (start >= 0) {
      yield start;
      start = startAfterStatedLength(file, start) ?? nextSeparator(file, start);
    }
  },
  isHeadless,
  labels: () => NO_LABELS,
  content(section) {
    if (isHeadless(section)) return { text: withLineFeeds(section), isDamaged: true };
    const { line, next } = lineAt(section, 0);
    const text = withLineFeeds(section.slice(next)).replace(/\n\n$/, "\n");
    return { envelope: line, text: text.replace(QUOTED, "$1$2") };
  },
  relabel: (section) => section,
  close: (section, lineEnd) => (/\n\r?\n$/.test(section.slice(-3)) ? section : endingLine(section, lineEnd) + lineEnd),
  compose(message, lineEnd) {
    const { envelope } = message.content;
    // A length that was stated for other bytes could swallow the messages that follow.
    const whole = withoutFields(endingLine(message.wholeText()), ["content-length"]);
    const text = whole.replace(TO_QUOTE, "$1>$2");
    return withLineEnd(`${envelope && DATED.test(envelope) ? envelope : envelopeFor(message)}\n${text}\n`, lineEnd);
  },
};
