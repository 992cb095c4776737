import { amount, atMostDigits } from '../../core/runtime/format.ts';
import type { Axis } from './types.ts';

const UNITS = [
  [1e9, 'bn'],
  [1e6, 'm'],
] as const;

/** An axis of money. Its ticks shorten millions, and its tooltips do not. */
export function amountAxis(title: string): Axis {
  function format(value: number): string {
    const [size, suffix] = UNITS.find(([unit]) => Math.abs(value) >= unit) ?? [1, ''];
    return atMostDigits(value / size, 6) + suffix;
  }
  return { title, format, detail: (value) => amount(value) };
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
