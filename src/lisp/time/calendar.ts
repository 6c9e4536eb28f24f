import { Ratio } from "../data/numbers.ts";
import type { Value } from "../data/value.ts";
import { isReal, toDouble } from "../library/numbers/kinds.ts";
import { now } from "../processes/clock.ts";
import { WrongType } from "../runtime/errors.ts";
import { variable } from "../runtime/primitive.ts";

const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;
export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** Universal time counts seconds from the start of 1900, in Greenwich. */
export const universalTime = (milliseconds: number): number =>
  Math.floor(milliseconds / 1000) + SECONDS_FROM_1900_TO_1970;

export const millisecondsOf = (time: number): number => (time - SECONDS_FROM_1900_TO_1970) * 1000;

/** How far `time:set-local-time` has put the machine's clock ahead of the host's, in seconds. */
export const timebase = { offset: 0 };

export const currentTime = (): number => universalTime(now()) + timebase.offset;

/** A date and a time of day, as a wall clock shows them. */
export interface LocalTime {
  readonly year: number;
  readonly month: number;
  readonly date: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: number;
}

export interface DecodedTime extends LocalTime {
  /** 0 is Monday. */
  readonly weekday: number;
  readonly isSummer: boolean;
  /** Hours west of Greenwich, in winter. */
  readonly zone: number;
}

const hostHoursWest = (milliseconds: number): number => new Date(milliseconds).getTimezoneOffset() / 60;

const hostZoneIn = (year: number): number =>
  Math.max(hostHoursWest(Date.UTC(year, 0)), hostHoursWest(Date.UTC(year, 6)));

const HOST_ZONE = hostZoneIn(new Date(now()).getUTCFullYear());

export const zoneToLisp = (zone: number): Value => Ratio.of(BigInt(Math.round(zone * 60)), 60n);

const TIMEZONE = variable(
  "time:*timezone*",
  zoneToLisp(HOST_ZONE),
  "How many hours west of Greenwich it is, in winter.",
);

export function toZone(value: Value): number | undefined {
  return isReal(value) && Math.abs(toDouble(value)) <= 24 ? toDouble(value) : undefined;
}

function localZone(): number {
  const zone = toZone(TIMEZONE.value ?? null);
  if (zone === undefined) throw new WrongType(TIMEZONE.value ?? null, "a time zone");
  return zone;
}

/** A year below 100 stands for the one within fifty years of now. */
export function fullYear(year: number): number {
  if (year >= 100) return year;
  const earliest = decode(currentTime(), 0).year - 50;
  return earliest + ((((year - earliest) % 100) + 100) % 100);
}

export const monthLength = (month: number, year: number): number => new Date(Date.UTC(year, month, 0)).getUTCDate();

export const weekdayOf = (date: number, month: number, year: number): number =>
  (new Date(Date.UTC(year, month - 1, date)).getUTCDay() + 6) % 7;

/** Summer time by the law of the United States, for one of its zones that is not the host's. */
function isAmericanSummer(time: number, zone: number): boolean {
  const { year } = decode(time, zone);
  const sundayFrom = (month: number, date: number, hours: number): number =>
    encode({ year, month, date: date + 6 - weekdayOf(date, month, year), hours, minutes: 0, seconds: 0 }, zone);
  const start = year >= 2007 ? sundayFrom(3, 8, 2) : sundayFrom(4, year >= 1987 ? 1 : 24, 2);
  const end = year >= 2007 ? sundayFrom(11, 1, 1) : sundayFrom(10, 25, 1);
  return year >= 1967 && time >= start && time < end;
}

function isSummer(time: number, zone: number): boolean {
  if (zone !== HOST_ZONE) return zone >= 4 && zone <= 9 && isAmericanSummer(time, zone);
  return hostHoursWest(millisecondsOf(time)) < Math.min(zone, hostZoneIn(decode(time, 0).year));
}

/** A zone that is given has no summer time; the local one may. */
export function decode(time: number, givenZone?: number): DecodedTime {
  const zone = givenZone ?? localZone();
  const summer = givenZone === undefined && isSummer(time, zone);
  const clock = new Date(millisecondsOf(time - Math.round(zone * HOUR) + (summer ? HOUR : 0)));
  return {
    year: clock.getUTCFullYear(),
    month: clock.getUTCMonth() + 1,
    date: clock.getUTCDate(),
    hours: clock.getUTCHours(),
    minutes: clock.getUTCMinutes(),
    seconds: clock.getUTCSeconds(),
    weekday: (clock.getUTCDay() + 6) % 7,
    isSummer: summer,
    zone,
  };
}

/** A part beyond its range carries into the next. */
export function encode({ year, month, date, hours, minutes, seconds }: LocalTime, givenZone?: number): number {
  const zone = givenZone ?? localZone();
  const time = universalTime(Date.UTC(year, month - 1, date, hours, minutes, seconds)) + Math.round(zone * HOUR);
  return givenZone === undefined && isSummer(time - HOUR, zone) ? time - HOUR : time;
}
