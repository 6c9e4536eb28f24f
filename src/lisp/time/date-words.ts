import { createToken, Lexer } from "chevrotain";
import { lispString } from "../data/strings.ts";
import { cardinal, ordinal } from "../format/number-words.ts";
import { LispError } from "../runtime/errors.ts";
import { DAY, HOUR } from "./calendar.ts";

/** A piece of a date or an interval, in lower case. A number in English arrives as digits. */
export interface DateWord {
  readonly kind: "Offset" | "Clock" | "Number" | "Word";
  readonly text: string;
}

export const badDate = (text: string, problem: string): LispError =>
  new LispError("~S ~A.", [lispString(text), lispString(problem)], "sys:parse-error");

let lexer: Lexer | undefined;
let englishNumbers: Map<string | undefined, number> | undefined;

const makeLexer = (): Lexer =>
  new Lexer(
    [
      createToken({ name: "Offset", pattern: /\s[+-]\d{4}\b/, line_breaks: true }),
      createToken({ name: "Clock", pattern: /\d\d?[:.]\d\d?(?:[:.]\d\d?)?(?![\d.]*\d)/ }),
      createToken({ name: "Number", pattern: /\d+(?:(?:st|nd|rd|th)\b)?/ }),
      createToken({ name: "Word", pattern: /[ap]\.m\.|[a-z]+/ }),
      createToken({ name: "Gap", pattern: /[\s,;/.()-]/, group: Lexer.SKIPPED, line_breaks: true }),
    ],
    { positionTracking: "onlyOffset", recoveryEnabled: false, skipValidations: true },
  );

function englishNumber(word: string): number | undefined {
  englishNumbers ??= new Map(
    Array.from({ length: 100 }, (_, n) => [cardinal(n), ordinal(n)].map((name) => [name, n] as const)).flat(),
  );
  return englishNumbers.get(word);
}

export function dateWords(text: string): DateWord[] {
  const { tokens, errors } = (lexer ??= makeLexer()).tokenize(text.toLowerCase());
  if (errors.length > 0) throw badDate(text, `cannot be understood from "${text.slice(errors[0].offset)}" on`);
  const words: DateWord[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const { image, tokenType } = tokens[i];
    // "Second" is a unit after a number, and a day of the month elsewhere.
    const isUnit = image === "second" && (words.at(-1)?.kind === "Number" || words.at(-1)?.text === "a");
    const compound = englishNumber(`${image}-${tokens[i + 1]?.image}`);
    const number = isUnit ? undefined : (compound ?? englishNumber(image));
    if (compound !== undefined) i++;
    if (number !== undefined) words.push({ kind: "Number", text: String(number) });
    else
      words.push({
        kind: tokenType.name as DateWord["kind"],
        text: image.replace(/(?<=\d)[a-z]+|(?<=[a-z])\./g, "").trim(),
      });
  }
  return words;
}

/** The units of an interval, longest first, with their spellings. */
const UNITS: readonly (readonly [seconds: number, ...names: string[]])[] = [
  [365 * DAY, "year", "yr", "y"],
  [7 * DAY, "week", "wk", "w"],
  [DAY, "day", "d"],
  [HOUR, "hour", "hr", "h"],
  [60, "minute", "min", "m"],
  [1, "second", "sec", "s"],
];

export const unitNamed = (word: string): (typeof UNITS)[number] | undefined =>
  UNITS.find(([, ...names]) => names.some((name) => word === name || (name.length > 1 && word === `${name}s`)));

export function intervalText(seconds: number): string {
  let rest = seconds;
  const parts = UNITS.flatMap(([size, name]) => {
    const count = Math.floor(rest / size);
    rest %= size;
    return count > 0 ? [`${count} ${name}${count === 1 ? "" : "s"}`] : [];
  });
  return parts.join(" ") || "0 seconds";
}

/** The seconds in "5 mins 23 secs", or `null` for "never". */
export function parseInterval(text: string): number | null {
  if (/^(never|not ever|no|none|nil|)$/i.test(text.trim())) return null;
  const words = dateWords(text).filter((word) => word.text !== "and");
  let total = 0;
  for (let i = 0; i < words.length; i += 2) {
    const unit = unitNamed(words[i + 1]?.text ?? "");
    if (words[i].kind !== "Number" || !unit) throw badDate(text, 'is not an interval, such as "5 minutes 23 seconds"');
    total += Number(words[i].text) * unit[0];
  }
  if (!Number.isSafeInteger(total)) throw badDate(text, "is too long an interval");
  return total;
}
