import type { Parsed } from './number-text.ts';

/** Only year-month-day is taken, since any other order would need a guess. */
export function parseDate(typed: string, { min, max }: { min?: string; max?: string }): Parsed<string> {
  const date = typed.trim();
  if (!/^\d{4}-\d{2}-\d{2}$/.test(date)) return { problem: 'Enter year-month-day, as in 2020-12-31.' };
  if (new Date(date).toJSON()?.slice(0, 10) !== date) return { problem: 'The calendar has no such day.' };
  if (min && date < min) return { problem: `Enter ${min} or later.` };
  if (max && date > max) return { problem: `Enter ${max} or earlier.` };
  return { value: date };
}
