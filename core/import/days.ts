// Dates as days since 1970, with NaN for one that does not exist: the form in which whole columns are compared.
import { dayNumber, isoDate, monthEnd } from '../market/calendar.ts';
import type { DateSystem } from './types.ts';

/** The 1900 system counts a 29 February 1900 that never was, so this holds from March 1900. */
const SERIAL_OF_1970: Record<DateSystem, number> = { 1900: 25_569, 1904: 24_107 };

export function dayOf(year: number, month: number, day: number): number {
  const date = isoDate(year, month, day);
  return date ? dayNumber(date) : NaN;
}

export function lastDayOf(year: number, month: number): number {
  const date = isoDate(year, month, 1);
  return date ? dayNumber(monthEnd(date)) : NaN;
}

export function dayOfSerial(serial: number, system: DateSystem): number {
  return serial - SERIAL_OF_1970[system];
}

/** Day 2 was a Saturday. */
export function isWeekendDay(day: number): boolean {
  return (((day - 2) % 7) + 7) % 7 < 2;
}

/** The steps from each item to the next. */
export function stepsOf(days: ArrayLike<number>): number[] {
  return Array.from({ length: Math.max(0, days.length - 1) }, (_, index) => days[index + 1] - days[index]);
}

/** How many steps go against the direction that most of them take. */
export function disorderOf(days: ArrayLike<number>): number {
  const steps = stepsOf(days);
  return Math.min(steps.filter((step) => step > 0).length, steps.filter((step) => step < 0).length);
}
