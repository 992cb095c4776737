import { amount, fixed, percent, pValue } from '../runtime/format.ts';
import type { Cell, Column, Format, Value } from './types.ts';

export const WHOLE: Format = { kind: 'number', decimals: 0 };
export const P_VALUE: Format = { kind: 'p-value' };
export const DATE: Format = { kind: 'date' };
export const WORDS: Format = { kind: 'words' };
/** 95%, 97.5%. */
export const LEVEL: Format = { kind: 'percent' };

export const decimals = (count: number): Format => ({ kind: 'number', decimals: count });
export const percentage = (count: number): Format => ({ kind: 'percent', decimals: count });

/** One format for amounts that are read together. */
export function money(amounts: readonly (number | null | undefined)[]): Format {
  return { kind: 'amount', scale: amounts.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0) };
}

/** For a change: a rise has its plus sign. */
export function signed(format: Format): Format {
  return { ...format, signed: true } as Format;
}

function figureText(value: number, format: Format): string {
  switch (format.kind) {
    case 'number':
      return fixed(value, format.decimals);
    case 'amount':
      return amount(value, format.scale);
    case 'percent':
      return percent(value, format.decimals);
    case 'p-value':
      return pValue(value);
    default:
      return String(value);
  }
}

export function written(value: Value, format: Format = WORDS): string {
  if (value === null) return fixed(null);
  if (typeof value !== 'number') return value ?? '';
  const text = figureText(value, format);
  return 'signed' in format && format.signed && value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** A cell as text, with its flag. */
export function cellText({ value, format, flag }: Cell, column: Column): string {
  return written(value, format ?? column.format) + (flag ? ` (${flag.text})` : '');
}

/** "10 to 20". */
export function range({ low, high }: { low: number; high: number }, format: Format): string {
  return `${written(low, format)} to ${written(high, format)}`;
}

/** A section's subtitle as a sentence. */
export function withFullStop(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}
