// Arithmetic on calendar dates. Only UTC is used, so the computer's time zone cannot move a date.
import type { IsoDate } from './types.ts';

const MILLISECONDS_PER_DAY = 86_400_000;

function partsOf(date: IsoDate): [year: number, month: number, day: number] {
  return [Number(date.slice(0, 4)), Number(date.slice(5, 7)), Number(date.slice(8, 10))];
}

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

function written(year: number, month: number, day: number): IsoDate {
  return `${String(year).padStart(4, '0')}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}

/** The date, with months counted from 1, or null where the calendar has no such day. Years have four digits. */
export function isoDate(year: number, month: number, day: number): IsoDate | null {
  const within = (value: number, low: number, high: number): boolean =>
    Number.isInteger(value) && value >= low && value <= high;
  const exists = within(year, 1000, 9999) && within(month, 1, 12) && within(day, 1, daysInMonth(year, month));
  return exists ? written(year, month, day) : null;
}

/** Days since 1970-01-01. */
export function dayNumber(date: IsoDate): number {
  const [year, month, day] = partsOf(date);
  return Date.UTC(year, month - 1, day) / MILLISECONDS_PER_DAY;
}

export function fromDayNumber(days: number): IsoDate {
  const instant = new Date(days * MILLISECONDS_PER_DAY);
  return written(instant.getUTCFullYear(), instant.getUTCMonth() + 1, instant.getUTCDate());
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return dayNumber(to) - dayNumber(from);
}

/** 0 for Sunday to 6 for Saturday. */
export function weekday(date: IsoDate): number {
  return (((dayNumber(date) + 4) % 7) + 7) % 7;
}

export function isWeekend(date: IsoDate): boolean {
  return weekday(date) % 6 === 0;
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return fromDayNumber(dayNumber(date) + days);
}

/** Months since January of the year 0. */
export function monthNumber(date: IsoDate): number {
  const [year, month] = partsOf(date);
  return 12 * year + month - 1;
}

/** The same day of a later or earlier month, or that month's last day where it is shorter. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  const target = monthNumber(date) + months;
  const year = Math.floor(target / 12);
  const month = target - 12 * year + 1;
  return written(year, month, Math.min(partsOf(date)[2], daysInMonth(year, month)));
}

/** The last calendar day of the date's month. */
export function monthEnd(date: IsoDate): IsoDate {
  const [year, month] = partsOf(date);
  return written(year, month, daysInMonth(year, month));
}

/** Market data further than this from the valuation date is not taken as that day's. */
export const STALE_DAYS = 7;
