import { amount, atMostDigits } from '../../core/runtime/format.ts';
import type { Axis } from './types.ts';

const UNITS = [
  [1e9, 'bn'],
  [1e6, 'm'],
] as const;

/** All in the unit of the largest, unless they span so much, as on a log axis, that the smallest would be lost in it. */
export function amountTicks(values: readonly number[]): string[] {
  const largest = scaleOf(values);
  const sharesUnit = values.every((value) => value === 0 || Math.abs(value) >= largest / 100);
  return values.map((value) => {
    const size = sharesUnit && value !== 0 ? largest : Math.abs(value);
    const [unit, suffix] = UNITS.find(([least]) => size >= least) ?? [1, ''];
    return atMostDigits(value / unit, 6) + suffix;
  });
}

/** An axis of money. Its ticks shorten millions, and its tooltips do not. */
export function amountAxis(title: string): Axis {
  return { title, formatTicks: amountTicks, detail: (value) => amount(value) };
}

/** For bars at years 1, 2 and so on. Over a few years, plain ticks would fall between them. */
export function yearAxis(years: number): Axis {
  const categories = years <= 10 ? ['', ...Array.from({ length: years }, (_, year) => String(year + 1))] : undefined;
  return { title: 'Year', categories, min: 0.5, max: years + 0.5 };
}

/** The largest absolute value, from which `amount` chooses the decimals for a whole column. */
export function scaleOf(values: readonly number[]): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}

export function signed(change: number, format: (value: number) => string): string {
  return change > 0 ? `+${format(change)}` : format(change);
}

/** A cell's background in a heat map. The deepest shade, at `scale`, still leaves the text its contrast. */
export function shade(value: number, scale: number): string {
  const depth = 42 * Math.min(1, Math.abs(value) / (scale || 1));
  return `color-mix(in srgb, var(--series-${value < 0 ? 1 : 0}) ${depth}%, var(--surface))`;
}
