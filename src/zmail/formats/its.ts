import { parseHeader, startsHeader } from "../headers/fields.ts";
import { NO_LABELS } from "../messages/stored-message.ts";
import { END_OF_MESSAGE, withoutSeparators } from "./babyl.ts";
import { type MailFormat, withLineEnd } from "./format.ts";
import { endingLine, lineAt, type Octets, paddingStart, skipPadding, startsLine, withLineFeeds } from "./octets.ts";

/** RMAIL on ITS kept its one option on the first line. */
export const APPEND_OPTION = "*APPEND*";

const preambleLength = (file: Octets): number => (file.startsWith(APPEND_OPTION) ? lineAt(file, 0).next : 0);

const isClosed = (section: Octets): boolean => section[paddingStart(section) - 1] === END_OF_MESSAGE;

/** The format of ITS: each message ends with ^_. A lone message, as in an .eml file, is such a file too. */
export const ITS: MailFormat = {
  name: "rmail",
  preamble: "",
  recognizes(file) {
    const start = skipPadding(file, preambleLength(file));
    const { fields } = parseHeader(withLineFeeds(file.slice(start, start + 100_000)));
    const has = (name: string): boolean => fields.some((field) => field.name === name);
    if (preambleLength(file) > 0) return true;
    if (file.includes(END_OF_MESSAGE)) return ["from", "date", "to"].some(has);
    const isFromMailer = ["message-id", "mime-version", "received"].some(has);
    return (has("from") || isFromMailer) && ["date", "to", "subject"].some(has);
  },
  *starts(file) {
    const first = preambleLength(file);
    if (skipPadding(file, first) === file.length) return;
    yield first;
    for (let mark = file.indexOf(END_OF_MESSAGE); mark >= 0; mark = file.indexOf(END_OF_MESSAGE, mark + 1)) {
      let next = mark;
      while (file[next] === END_OF_MESSAGE) next = skipPadding(file, next + 1);
      if (next === file.length) break;
      const leadsToHeader =
        file.slice(mark, next).includes("\n") && startsHeader(withLineFeeds(file.slice(next, next + 200)), 0);
      if (startsLine(file, mark) || leadsToHeader) yield next;
      mark = next;
    }
  },
  labels: () => NO_LABELS,
  content(section) {
    const end = isClosed(section) ? paddingStart(section) - 1 : section.length;
    return { text: withLineFeeds(section.slice(skipPadding(section, 0), end)) };
  },
  relabel: (section) => section,
  close: (section, lineEnd) => (isClosed(section) ? section : endingLine(section, lineEnd) + END_OF_MESSAGE + lineEnd),
  compose: (message, lineEnd) =>
    withLineEnd(`${withoutSeparators(endingLine(message.textWithoutEnvelope()))}${END_OF_MESSAGE}\n`, lineEnd),
};
