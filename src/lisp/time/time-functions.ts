import { bool } from "../data/standard-packages.ts";
import { type Value, values } from "../data/value.ts";
import { now } from "../processes/clock.ts";
import { arg, type ArgumentType, argumentType } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { alias, constant, primitive, type Returned } from "../runtime/primitive.ts";
import { sourceOfText, textArgument } from "../streams/string-streams.ts";
import {
  currentTime,
  decode,
  type DecodedTime,
  encode,
  fullYear,
  monthLength,
  timebase,
  toZone,
  weekdayOf,
  zoneToLisp,
} from "./calendar.ts";
import { parseDate } from "./date-parser.ts";
import { intervalText, parseInterval } from "./date-words.ts";
import { MONTHS, WEEKDAYS, zoneName } from "./names.ts";

const between = (what: string, least: number, most: number): ArgumentType<number> =>
  argumentType(`${what}, from ${least} to ${most}`, (x) =>
    typeof x === "number" && x >= least && x <= most ? x : undefined,
  );

const time = between("a universal time", -(10 ** 10), 10 ** 12);
const zone = arg.optional(argumentType("a time zone, in hours west of Greenwich", toZone));
const year = between("a year", 0, 9999);
const month = between("a month", 1, 12);
const date = between("a day of the month", 1, 31);
const weekday = between("a day of the week", 0, 6);
const hour = between("an hour", 0, 24);
const sixtieth = between("a minute or a second", 0, 60);
const flag = arg.optional(arg.boolean);
const index = arg.optional(arg.index);

function partsOf({ seconds, minutes, hours, date, month, year, weekday, isSummer }: DecodedTime): Value[] {
  return [seconds, minutes, hours, date, month, year, weekday, bool(isSummer)];
}

function decodedValues(universal: number, givenZone?: number): Returned {
  const decoded = decode(universal, givenZone);
  return values(...partsOf(decoded), zoneToLisp(decoded.zone));
}

primitive("get-universal-time", "", [], "The seconds since the start of 1900, in Greenwich.", currentTime);
primitive("get-decoded-time", "", [], "The time now, as DECODE-UNIVERSAL-TIME gives it.", () =>
  decodedValues(currentTime()),
);
alias("time:get-time", "get-decoded-time");

primitive(
  "decode-universal-time",
  "universal-time &optional timezone",
  [time, zone],
  `The seconds, minutes, hours, date, month, year, day of the week (0 is Monday), whether it is summer time, and the
zone. A TIMEZONE that is given has no summer time.`,
  decodedValues,
);

primitive(
  "encode-universal-time",
  "seconds minutes hours date month year &optional timezone",
  [sixtieth, sixtieth, hour, date, month, year, zone],
  "The universal time of a local time. A TIMEZONE that is given has no summer time.",
  (seconds, minutes, hours, date, month, year, givenZone) =>
    encode({ seconds, minutes, hours, date, month, year: fullYear(year) }, givenZone),
);

primitive(
  "time:set-timebase",
  "universal-time",
  [time],
  "Makes it UNIVERSAL-TIME now, in the machine only.",
  (wanted) => {
    timebase.offset += wanted - currentTime();
  },
);
primitive("time:initialize-timebase", "", [], "Takes the time from the host again.", () => void (timebase.offset = 0));

primitive("time:daylight-savings-p", "", [], "Whether it is summer time now.", () => decode(currentTime()).isSummer);
primitive(
  "time:daylight-savings-time-p",
  "hours date month year",
  [hour, date, month, year],
  "Whether summer time is in force at that hour.",
  (hours, date, month, year) =>
    decode(encode({ seconds: 0, minutes: 0, hours, date, month, year: fullYear(year) })).isSummer,
);

primitive("time:month-length", "month year", [month, year], "The days in MONTH.", (which, when) =>
  monthLength(which, fullYear(when)),
);
primitive(
  "time:leap-year-p",
  "year",
  [year],
  "Whether YEAR has 366 days.",
  (when) => monthLength(2, fullYear(when)) === 29,
);

primitive(
  "time:verify-date",
  "date month year day-of-the-week",
  [date, month, year, weekday],
  "NIL if the date falls on DAY-OF-THE-WEEK, and otherwise a sentence that says it does not.",
  (date, month, year, claimed) => {
    const actual = weekdayOf(date, month, fullYear(year));
    const [isDay, notDay] = [WEEKDAYS.LONG[actual], WEEKDAYS.LONG[claimed]];
    return actual === claimed
      ? null
      : `${MONTHS.LONG[month - 1]} ${date}, ${fullYear(year)} is a ${isDay}, not a ${notDay}.`;
  },
);

function nameIn(names: typeof MONTHS, position: number, mode = "LONG"): string {
  if (!Object.hasOwn(names, mode)) throw new LispError(`The mode must be one of :${Object.keys(names).join(", :")}.`);
  return names[mode][position];
}

const mode = arg.optional(argumentType("a keyword", (value) => (value === null ? undefined : arg.text.convert(value))));

primitive(
  "time:day-of-the-week-string",
  "day-of-the-week &optional mode",
  [weekday, mode],
  "The name of a day; 0 is Monday. MODE is :LONG, :SHORT, :MEDIUM, :FRENCH, :GERMAN or :ITALIAN.",
  (day, style) => nameIn(WEEKDAYS, day, style),
);

primitive(
  "time:month-string",
  "month &optional mode",
  [month, mode],
  "The name of a month; 1 is January. MODE is :LONG, :SHORT, :MEDIUM, :ROMAN, :FRENCH, :GERMAN or :ITALIAN.",
  (which, style) => nameIn(MONTHS, which - 1, style),
);

primitive(
  "time:timezone-string",
  "&optional timezone daylight-savings-p",
  [zone, flag],
  "A zone's abbreviation.",
  (given, summer) => {
    const local = decode(currentTime());
    return zoneName(given ?? local.zone, summer ?? local.isSummer);
  },
);

function defineParser(name: string, documentation: string, result: (universal: number) => Value[]): void {
  primitive(
    name,
    `string &optional start end futurep base-time must-have-time date-must-have-year time-must-have-second
     day-must-be-valid`,
    [textArgument, index, index, flag, arg.optional(time), flag, flag, flag, flag],
    documentation,
    (string, start, end, prefersFuture = true, baseTime = currentTime(), ...demands) => {
      const [mustNotBeEmpty, needsYear, needsSeconds, checksWeekday = true] = demands;
      const rules = { baseTime, prefersFuture, mustNotBeEmpty, needsYear, needsSeconds, checksWeekday };
      const parsed = parseDate(sourceOfText(string, start, end).remainingText, rules);
      return values(...result(parsed.time), bool(parsed.isRelative));
    },
  );
}

defineParser(
  "time:parse-universal-time",
  'The universal time that STRING names, as in "March 15, 1984 3:00 pm" or "two days ago"; and whether it is relative.',
  (universal) => [universal],
);
defineParser(
  "time:parse",
  "Like PARSE-UNIVERSAL-TIME, but gives the parts of the time, from seconds up.",
  (universal) => partsOf(decode(universal)),
);

primitive(
  "time:parse-interval-or-never",
  "string &optional start end",
  [textArgument, index, index],
  'The seconds in an interval such as "5 mins 23 secs", or NIL for "never".',
  (string, start, end) => parseInterval(sourceOfText(string, start, end).remainingText),
);
primitive(
  "time:interval-string",
  "seconds",
  [arg.index],
  'An interval in words, as in "1 hour 5 seconds".',
  intervalText,
);

let origin: number | undefined;
const elapsed = (): number => {
  origin ??= now();
  return now() - origin;
};

constant("internal-time-units-per-second", 60, "How many units of GET-INTERNAL-REAL-TIME make a second.");
primitive("get-internal-real-time", "", [], "A count of sixtieths of a second that never wraps around.", () =>
  Math.floor((elapsed() * 60) / 1000),
);
alias("get-internal-run-time", "get-internal-real-time");

const microseconds = (bits: number): number => Math.floor(elapsed() * 1000) % 2 ** bits;

primitive("time:microsecond-time", "", [], "A count of microseconds, of 32 bits.", () => microseconds(32));
primitive("time:fixnum-microsecond-time", "", [], "A count of microseconds, of 23 bits.", () => microseconds(23));
