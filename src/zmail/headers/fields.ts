import { trimmed } from "../formats/octets.ts";

export interface Field {
  /** In lower case. */
  readonly name: string;
  /** With its lines joined by "\n", and no outer space. */
  readonly value: string;
}

export interface Header {
  readonly fields: readonly Field[];
  /** Where the header stops, before any blank line. */
  readonly end: number;
  readonly bodyStart: number;
  /** Whether it has a line in the style of ITS. */
  readonly isOneLine: boolean;
  /** Whether there is no header, or it has a line that is not a field. */
  readonly isDamaged: boolean;
}

export const ADDRESS_FIELD = /^(?:(?:resent|remailed|redistributed|not-sent)-)?(?:from|to|cc|bcc|by|sender|reply-to)$/;

const FIELD = /([A-Za-z][\w.$+-]{0,75}(?: [A-Za-z]{1,20})?)[ \t]*:[ \t]*([^\n]*(?:\n[ \t]+[^ \t\n][^\n]*)*)(?:\n|$)/y;
/** USER@HOST 08/05/78 05:48:56 Re: subject */
const ITS_LINE =
  /([^\s@:]+(?:(?:@| at )[^\s:]+)?)(?: \((.*?)\))? +(\d\d?\/\d\d?\/\d\d +\d\d?:\d\d(?::\d\d)?)(?: +Re: *(.*)|.*)(?:\n|$)/y;
/** After such a line, text begins with no blank line before it, so only these count as fields. */
const ITS_FIELDS = ["to", "cc", "subject", "re", "sender", "reply-to", "expiration-date"];
/** Each machine that passed a message on by UUCP left one of these. */
const RELAY_LINES = /\n*(?:>?From \S+ .*\d\d:\d\d.*\n)*/y;
/** What other mailers called a field. ITS began an announcement with DISTRIB and EXPIRES. */
const USUAL_NAMES = new Map([
  ["re", "subject"],
  ["expires", "expiration-date"],
]);

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

const afterRelayLines = (text: string, index: number): number =>
  index + (matchAt(RELAY_LINES, text, index) as RegExpExecArray)[0].length;

/** Whether a message could begin at `index`. */
export function startsHeader(text: string, index: number): boolean {
  const start = text[index] === ">" ? afterRelayLines(text, index) : index;
  return matchAt(FIELD, text, start) !== null || matchAt(ITS_LINE, text, start) !== null;
}

function itsFields([, sender, comment, date, subject]: RegExpExecArray): Field[] {
  return [
    { name: "from", value: comment ? `${sender} (${comment})` : sender },
    { name: "date", value: date },
    ...(subject ? [{ name: "subject", value: trimmed(subject) }] : []),
  ];
}

/** The header at the start of a message whose lines end in "\n". It never fails. */
export function parseHeader(text: string): Header {
  const fields: Field[] = [];
  const firstLine = afterRelayLines(text, 0);
  let end = startsHeader(text, firstLine) ? firstLine : 0;
  let [isOneLine, isDamaged] = [false, false];
  for (;;) {
    const field = matchAt(FIELD, text, end);
    const name = field?.[1].toLowerCase() ?? "";
    if (field && (!isOneLine || ITS_FIELDS.includes(name))) {
      fields.push({ name: USUAL_NAMES.get(name) ?? name, value: trimmed(field[2]) });
      end += field[0].length;
      continue;
    }
    const blank = matchAt(/[ \t]*(?:\n|$)/y, text, end);
    if (blank) return { fields, end, bodyStart: end + blank[0].length, isOneLine, isDamaged: isDamaged || !end };
    const its = fields.some((each) => each.name === "from") ? null : matchAt(ITS_LINE, text, end);
    if (its) {
      fields.push(...itsFields(its));
      isOneLine = true;
      end += its[0].length;
      continue;
    }
    isDamaged ||= !isOneLine;
    // One stray line, such as a continuation that lost its indentation, does not hide the fields after it.
    const next = text.indexOf("\n", end) + 1;
    if (isOneLine || fields.length === 0 || next === 0 || !matchAt(FIELD, text, next)) {
      return { fields, end, bodyStart: end, isOneLine, isDamaged };
    }
    end = next;
  }
}

/** The text of each field of a header, with its continuation lines and its line end. */
export const fieldLines = (header: string): string[] => (header ? header.split(/(?<=\n)(?![ \t])/) : []);

export const nameOfField = (lines: string): string => lines.slice(0, lines.indexOf(":")).trimEnd().toLowerCase();

/** A message, or a header, without the fields that have one of the names or match one of the patterns. */
export function withoutFields(text: string, names: readonly (string | RegExp)[]): string {
  const { end } = parseHeader(text);
  const isKept = (name: string): boolean =>
    !names.some((each) => (typeof each === "string" ? each === name : each.test(name)));
  const kept = fieldLines(text.slice(0, end)).filter((lines) => isKept(nameOfField(lines)));
  return kept.join("") + text.slice(end);
}
