import { addressText } from "../headers/addresses.ts";
import { dateParts } from "../headers/dates.ts";
import { startsHeader } from "../headers/fields.ts";
import { NO_LABELS, type StoredMessage } from "../messages/stored-message.ts";
import { cutAt, type MailFormat, withLineEnd } from "./format.ts";
import { endingLine, lineAt, type Octets, skipPadding, withLineFeeds } from "./octets.ts";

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
  split(file) {
    const starts = [skipPadding(file, 0)];
    for (let at = file.indexOf("\nFrom ", starts[0]); at >= 0; at = file.indexOf("\nFrom ", at + 1)) {
      if (isSeparator(file, at + 1, false)) starts.push(at + 1);
    }
    return cutAt(file, starts);
  },
  labels: () => NO_LABELS,
  content(section) {
    const { line, next } = lineAt(section, 0);
    const text = withLineFeeds(section.slice(next)).replace(/\n\n$/, "\n");
    return { envelope: line, text: text.replace(/(^|\n)>(>*From )/g, "$1$2") };
  },
  relabel: (section) => section,
  close: (section, lineEnd) => (/\n\r?\n$/.test(section.slice(-3)) ? section : endingLine(section, lineEnd) + lineEnd),
  compose(message, lineEnd) {
    const { envelope } = message.content;
    const text = endingLine(message.wholeText()).replace(/(^|\n)(>*From )/g, "$1>$2");
    return withLineEnd(`${envelope && DATED.test(envelope) ? envelope : envelopeFor(message)}\n${text}\n`, lineEnd);
  },
};
