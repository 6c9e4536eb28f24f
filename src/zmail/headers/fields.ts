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
  /** Whether it begins with a line in the style of ITS. */
  readonly isOneLine: boolean;
  /** Whether there is no header, or it has a line that is not a field. */
  readonly isDamaged: boolean;
}

const FIELD = /([A-Za-z][\w-]{0,75}(?: [A-Za-z]{1,20})?)[ \t]*:[ \t]*(.*(?:\n[ \t].*\S.*)*)(?:\n|$)/y;
/** USER@HOST 08/05/78 05:48:56 Re: subject */
const ITS_LINE =
  /([^\s@:]+(?:(?:@| at )[^\s:]+)?)(?: \((.*?)\))? +(\d\d?\/\d\d?\/\d\d +\d\d?:\d\d(?::\d\d)?)(?: +Re: *(.*)|.*)(?:\n|$)/y;
/** After such a line, text begins with no blank line before it, so only these count as fields. */
const ITS_FIELDS = ["to", "cc", "subject", "re", "sender", "reply-to"];

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Whether a message could begin at `index`. */
export const startsHeader = (text: string, index: number): boolean =>
  matchAt(FIELD, text, index) !== null || matchAt(ITS_LINE, text, index) !== null;

/** The header at the start of a message whose lines end in "\n". It never fails. */
export function parseHeader(text: string): Header {
  const fields: Field[] = [];
  const firstLine = text.search(/[^\n]|$/);
  let end = startsHeader(text, firstLine) ? firstLine : 0;
  const its = matchAt(ITS_LINE, text, end);
  if (its) {
    const [line, sender, comment, date, subject] = its;
    fields.push({ name: "from", value: comment ? `${sender} (${comment})` : sender }, { name: "date", value: date });
    if (subject) fields.push({ name: "subject", value: subject.trim() });
    end += line.length;
  }
  let isDamaged = false;
  for (;;) {
    const field = matchAt(FIELD, text, end);
    if (field && (!its || ITS_FIELDS.includes(field[1].toLowerCase()))) {
      const name = field[1].toLowerCase();
      fields.push({ name: name === "re" ? "subject" : name, value: field[2].trim() });
      end += field[0].length;
      continue;
    }
    const blank = matchAt(/[ \t]*(?:\n|$)/y, text, end);
    if (blank) return { fields, end, bodyStart: end + blank[0].length, isOneLine: !!its, isDamaged: isDamaged || !end };
    isDamaged ||= !its;
    // One stray line, such as a continuation that lost its indentation, does not hide the fields after it.
    const next = text.indexOf("\n", end) + 1;
    if (its || fields.length === 0 || next === 0 || !matchAt(FIELD, text, next)) {
      return { fields, end, bodyStart: end, isOneLine: !!its, isDamaged };
    }
    end = next;
  }
}
