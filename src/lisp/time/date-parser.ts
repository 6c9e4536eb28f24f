import { DAY, decode, encode, fullYear, type LocalTime, monthLength, weekdayOf } from "./calendar.ts";
import { badDate, type DateWord, dateWords, unitNamed } from "./date-words.ts";
import { MONTHS, WEEKDAYS, ZONES } from "./names.ts";

export interface DateRules {
  /** What is left out is taken from this universal time. */
  readonly baseTime: number;
  /** Whether a time or date that could be either is after the base time, not before it. */
  readonly prefersFuture: boolean;
  readonly mustNotBeEmpty?: boolean;
  readonly needsYear?: boolean;
  readonly needsSeconds?: boolean;
  readonly checksWeekday?: boolean;
}

const table = (entries: Record<string, number>): ReadonlyMap<string | undefined, number> =>
  new Map(Object.entries(entries));

const NOISE = ["the", "of", "at", "on", "in", "and"];
const DIRECTIONS = table({ after: 1, from: 1, hence: 1, later: 1, before: -1, ago: -1 });
const DAYS_AWAY = table({ today: 0, tomorrow: 1, yesterday: -1 });
const HALVES = table({ am: 0, pm: 12, noon: 12, n: 12, midnight: 0, m: 0 });

function indexAmong(names: Readonly<Record<string, string[]>>, word: string): number | undefined {
  const indexes = Object.values(names).map((list) => list.findIndex((name) => name.toLowerCase() === word));
  return indexes.find((index) => index >= 0);
}

/** One date being understood. */
class DateReading {
  /** The distance that "two days after" and the like add. */
  private readonly shift = { months: 0, days: 0, seconds: 0 };
  isRelative = false;
  private clock: number[] | undefined = undefined;
  private half: number | undefined = undefined;
  private zone: number | undefined = undefined;
  private month: number | undefined = undefined;
  private weekday: number | undefined = undefined;
  private daysAway: number | undefined = undefined;
  private readonly numbers: string[] = [];

  constructor(
    private readonly text: string,
    private readonly rules: DateRules,
  ) {
    const words = dateWords(text).filter((word) => !NOISE.includes(word.text));
    if (words.length === 0 && rules.mustNotBeEmpty) this.refuse("has no date or time");
    this.takeShifts(words);
    words.forEach((word, index) => this.classify(word, words[index + 1]));
  }

  time(): number {
    const { shift } = this;
    const start = this.unshiftedTime();
    const local = decode(start, this.zone);
    const moved = { ...local, month: local.month + shift.months, date: local.date + shift.days };
    const time = (shift.months || shift.days ? encode(moved, this.zone) : start) + shift.seconds;
    const { year } = decode(time, 0);
    return year >= 100 && year <= 9999 ? time : this.refuse("is too far from now");
  }

  private refuse(problem: string): never {
    throw badDate(this.text, problem);
  }

  private takeShifts(words: DateWord[]): void {
    for (let pending: [number, string][] = [], next = 0; ;) {
      const counted = words[next]?.kind === "Number" || ["a", "an"].includes(words[next]?.text);
      const name = words[next + Number(counted)]?.text ?? "";
      const unit = /^months?$/.test(name) ? "month" : name.length > 1 ? unitNamed(name)?.[1] : undefined;
      if (unit) {
        pending.push([words[next].kind === "Number" ? Number(words[next].text) : 1, unit]);
        next += counted ? 2 : 1;
        continue;
      }
      if (pending.length === 0) return;
      const direction = DIRECTIONS.get(words[next]?.text);
      if (direction === undefined && next < words.length) this.refuse('lacks a word such as "after" or "ago"');
      for (const [count, each] of pending) this.addShift(count * (direction ?? 1), each);
      words.splice(0, next + 1);
      [pending, next] = [[], 0];
    }
  }

  private addShift(count: number, unit: string): void {
    const seconds = unitNamed(unit)?.[0] ?? Infinity;
    if (seconds > 7 * DAY) this.shift.months += unit === "year" ? count * 12 : count;
    else if (seconds >= DAY) this.shift.days += (count * seconds) / DAY;
    else this.shift.seconds += count * seconds;
    this.isRelative = true;
  }

  private setClock(parts: number[]): void {
    if (this.clock) this.refuse("has two times of day");
    this.clock = parts;
  }

  private classify({ kind, text }: DateWord, next?: DateWord): void {
    if (kind === "Offset") this.zone = -(Number(text.slice(0, 3)) + Number(text[0] + text.slice(3)) / 60);
    else if (kind === "Clock") {
      this.setClock(
        text.split(/[:.]/).map((part, i) => Number(i > 0 && text.includes(".") ? part.padEnd(2, "0") : part)),
      );
    } else if (kind === "Word") this.classifyWord(text);
    else if (this.isHourBefore(text, next)) this.setClock([Number(text)]);
    else this.numbers.push(text);
  }

  /** The 11 of "11 pm" and the 12 of "12 noon", but not the 4 of "July 4 noon". */
  private isHourBefore(digits: string, next?: DateWord): boolean {
    return digits.length <= 2 && HALVES.has(next?.text) && (digits === "12" || /^[ap]m$/.test(next?.text ?? ""));
  }

  private classifyWord(word: string): void {
    const zone = ZONES.find(([, ...names]) => names.includes(word.toUpperCase()));
    const [month, weekday] = [indexAmong(MONTHS, word), indexAmong(WEEKDAYS, word)];
    if (zone) this.zone ??= zone[0] - Number(zone[2] === word.toUpperCase());
    else if (HALVES.has(word)) {
      this.half = HALVES.get(word);
      if (!["am", "pm"].includes(word)) this.clock ??= [12, 0, 0];
    } else if (month !== undefined && this.month === undefined) this.month = month + 1;
    else if (weekday !== undefined && this.weekday === undefined) this.weekday = weekday;
    else if (word === "now" || DAYS_AWAY.has(word)) {
      this.daysAway = DAYS_AWAY.get(word);
      this.isRelative = true;
    } else this.refuse(`is not a date or a time: "${word}" has no place in it`);
  }

  /** Sorts the bare numbers into a date, and perhaps a time written as 1130 or 113000. */
  private writtenDate(): { year?: number; month: number; date: number } | undefined {
    const short = this.numbers.filter((text) => text.length <= 2).map(Number);
    const long = this.numbers.filter((text) => text.length > 2);
    const needed = this.month === undefined ? 2 : 1;
    const lacksYear = short.length === needed || (this.month !== undefined && short.length === 0);
    const longYear = lacksYear && /^(19|2\d)\d\d$/.test(long[0]) ? Number(long.shift()) : undefined;
    for (const text of long)
      this.setClock((text.padStart(text.length + (text.length % 2), "0").match(/../g) ?? []).map(Number));
    if (this.month === undefined && short.length === 0) return undefined;

    if (short.length > needed + 1 || (this.month === undefined && short.length === 1))
      this.refuse("is not a date or a time");
    if (short.length > needed && short[0] > 31) short.push(short.shift() as number);
    const [first, date = 1, year] = this.month === undefined ? short : [this.month, ...short];
    const isDayFirst = first > 12;
    return {
      year: longYear ?? (year === undefined ? undefined : fullYear(year)),
      month: isDayFirst ? date : first,
      date: isDayFirst ? first : date,
    };
  }

  private timeOfDay(): Pick<LocalTime, "hours" | "minutes" | "seconds"> {
    const { clock, half } = this;
    const [hours, minutes = 0, seconds = 0] = clock ?? [0];
    if (hours > (half === undefined ? 23 : 12) || minutes > 59 || seconds > 59 || (clock?.length ?? 0) > 3) {
      this.refuse("has a time that no clock shows");
    }
    if (this.rules.needsSeconds && clock && clock.length < 3) this.refuse("does not give the seconds");
    return { hours: half === undefined ? hours : (hours % 12) + half, minutes, seconds };
  }

  private unshiftedTime(): number {
    const { baseTime, prefersFuture, needsYear, checksWeekday } = this.rules;
    const { zone, weekday, daysAway } = this;
    const written = this.writtenDate();
    const base = decode(baseTime, zone);
    const today = { ...base, ...this.timeOfDay() };
    const onDay = (days: number): number => encode({ ...today, date: today.date + days }, zone);
    const step = prefersFuture ? 1 : -1;

    if (!written) {
      if (daysAway !== undefined) return onDay(daysAway);
      if (weekday !== undefined) return onDay(step * (((weekday - base.weekday) * step + 7) % 7));
      if (!this.clock) return baseTime;
      return onDay((onDay(0) - baseTime) * step < 0 ? step : 0);
    }
    const { month, date } = written;
    if (needsYear && written.year === undefined) this.refuse("does not give the year");
    const isWrongSide = (month * 32 + date - (base.month * 32 + base.date)) * step < 0;
    const year = written.year ?? base.year + (isWrongSide ? step : 0);
    if (month < 1 || month > 12 || date < 1 || date > monthLength(month, year))
      this.refuse("is not a day of the calendar");
    const actual = weekdayOf(date, month, year);
    if (checksWeekday && (weekday ?? actual) !== actual) this.refuse(`is a ${WEEKDAYS.LONG[actual]}`);
    return encode({ ...today, year, month, date }, zone);
  }
}

/** The universal time that English text names, and whether it did so relative to another. */
export function parseDate(text: string, rules: DateRules): { time: number; isRelative: boolean } {
  const reading = new DateReading(text, rules);
  return { time: reading.time(), isRelative: reading.isRelative };
}
