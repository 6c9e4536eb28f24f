import { createToken, Lexer, type TokenType } from "chevrotain";

export interface MailDate {
  /** Milliseconds since 1970. */
  readonly instant: number;
  /** The writer's calendar and clock, to be read with the UTC methods. */
  readonly written: Date;
}

export const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** Hours east of Greenwich. */
const ZONES = new Map(
  Object.entries({
    ...{ ut: 0, utc: 0, gmt: 0, z: 0, wet: 0, bst: 1, met: 1, cet: 1, mez: 1, cest: 2, mest: 2, eet: 2, jst: 9 },
    ...{ ast: -4, adt: -3, est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, hst: -10 },
  }),
);

interface Parts {
  year?: number;
  month?: number;
  day?: number;
  seconds?: number;
  zone?: number;
  meridiem?: string;
}

const numbersIn = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);

// Mailers put the pieces of a date in every order, so each token says what it adds, wherever it stands.
const TOKENS: [name: string, pattern: RegExp, read: (parts: Parts, text: string) => void][] = [
  ["Comment", /\([^)\n]*\)/, () => {}],
  ["IsoDate", /\d{4}-\d\d-\d\d/, (parts, text) => ([parts.year, parts.month, parts.day] = numbersIn(text))],
  ["SlashDate", /\d\d?\/\d\d?\/\d{2,4}/, (parts, text) => ([parts.month, parts.day, parts.year] = numbersIn(text))],
  ["Clock", /\d\d?:\d\d(?::\d\d(?:\.\d+)?)?/, (parts, text) => readClock(parts, numbersIn(text))],
  ["Offset", /[+-]\d\d:?\d\d/, readOffset],
  ["Number", /\d+/, readNumber],
  ["Word", /[A-Za-z]+/, readWord],
  ["Punctuation", /[^\dA-Za-z]/, () => {}],
];

function readClock(parts: Parts, [hours, minutes, seconds = 0]: number[]): void {
  if (hours < 24 && minutes < 60) parts.seconds ??= hours * 3600 + minutes * 60 + seconds;
}

function readOffset(parts: Parts, text: string): void {
  // The year of 10-Mar-1983 looks the same, but comes before the clock.
  if (parts.seconds === undefined) return readNumber(parts, text.slice(1));
  parts.zone = (text[0] === "-" ? -1 : 1) * (Number(text.slice(1, 3)) + Number(text.slice(-2)) / 60);
}

function readNumber(parts: Parts, text: string): void {
  const number = Number(text);
  if (parts.day === undefined && number <= 31 && text.length <= 2) parts.day = number;
  else if (parts.year === undefined) parts.year = number;
  else if (text.length >= 3) readClock(parts, [Math.floor(number / 100), number % 100]);
}

function readWord(parts: Parts, text: string): void {
  const word = text.toLowerCase();
  const month = MONTHS.findIndex((name) => word.startsWith(name.toLowerCase()));
  if (month >= 0) parts.month ??= month + 1;
  else if (word === "am" || word === "pm") parts.meridiem = word;
  else parts.zone ??= ZONES.get(word);
}

let grammar: { lexer: Lexer; readers: Map<TokenType, (typeof TOKENS)[number][2]> } | undefined;

function makeGrammar(): NonNullable<typeof grammar> {
  const readers = new Map(
    TOKENS.map(([name, pattern, read]) => [createToken({ name, pattern, line_breaks: false }), read]),
  );
  return { lexer: new Lexer([...readers.keys()], { positionTracking: "onlyOffset" }), readers };
}

/** A date as any mailer since 1970 wrote it, or `undefined`. Without a zone it is taken as Greenwich time. */
export function parseMailDate(text: string): MailDate | undefined {
  const { lexer, readers } = (grammar ??= makeGrammar());
  const parts: Parts = {};
  for (const { tokenType, image } of lexer.tokenize(text.slice(0, 100)).tokens) readers.get(tokenType)?.(parts, image);
  const { year, month, day, meridiem, zone = 0 } = parts;
  if (year === undefined || month === undefined || day === undefined || year > 9999) return undefined;
  const midnight = new Date(Date.UTC(year < 60 ? year + 2000 : year < 200 ? year + 1900 : year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1) return undefined;
  let seconds = parts.seconds ?? 0;
  if (meridiem) seconds = (seconds % 43200) + (meridiem === "pm" ? 43200 : 0);
  const written = new Date(midnight.getTime() + seconds * 1000);
  return { instant: written.getTime() - zone * 3_600_000, written };
}

/** The parts of an instant in Greenwich time, as headers spell them. */
export function dateParts(instant: number): Record<"weekday" | "day" | "month" | "year" | "clock", string> {
  const [weekday, day, month, year, clock] = new Date(instant).toUTCString().split(/,? /);
  return { weekday, day: String(Number(day)), month, year, clock };
}
