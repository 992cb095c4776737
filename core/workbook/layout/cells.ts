import { SERIAL_OF_1970 } from '../../import/dates/days.ts';
import { dayNumber } from '../../market/calendar.ts';
import type { IsoDate } from '../../market/types.ts';
import type { Format } from '../../report/types.ts';
import { amount } from '../../runtime/format.ts';

/** Null is a figure that does not exist, and shows as a dash. Undefined leaves the cell empty. */
export type Value = string | number | null | undefined;

/** One column of a table, under its heading. */
export interface Range {
  sheet: { readonly name: string; readonly rows: (Cell | undefined)[][] };
  column: number;
  firstRow: number;
  count: number;
}

export type Look =
  | 'title'
  | 'note'
  | 'banner'
  | 'section'
  | 'heading'
  | 'body'
  | 'listed'
  | 'prose'
  | 'warning'
  | 'failed'
  | 'passed'
  | 'doubtful'
  | 'total'
  | 'headline'
  | 'strong'
  | 'link'
  | 'input'
  | 'pending'
  | 'status'
  | 'signature';

export interface Cell {
  /** With a formula, its cached value. */
  value: Value;
  /** Set only by the workbook's own code. A value never becomes a formula, whatever it starts with. */
  formula?: string;
  /** A cell with a number format is aligned right, and any other left. */
  format?: string;
  look?: Look;
  /** Columns merged into one. `rest` runs to the right-hand edge of the page. */
  span?: number | 'rest';
  /** The cell turns green when its text starts with `passed`, and red with `failed`. */
  outcomes?: { passed: string; failed: string };
}

export const DASH = '–';

export const FORMAT = {
  whole: '#,##0',
  serial: '0',
  one: '#,##0.0',
  two: '#,##0.00',
  four: '#,##0.0000',
  six: '#,##0.000000',
  level: '0.0###%',
  wholePercent: '0%',
  percent: '0.00%',
  finePercent: '0.0000%',
  pValue: '[<0.0001]"< 0.0001";0.0000',
  date: 'yyyy-mm-dd',
  instant: 'yyyy-mm-dd hh:mm "UTC"',
  /** Words that stand in a column of figures. */
  word: 'General',
} as const;

/** One format for amounts that are read together, with the decimals that the largest of them calls for. */
export function moneyFormat(amounts: (number | null | undefined)[]): string {
  const largest = amounts.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  return `#,##${amount(0, largest)}`;
}

/** A report's format as Excel's. */
export function excelFormat(format: Format): string {
  const places = (count: number): string => (count > 0 ? `.${'0'.repeat(count)}` : '');
  const withSign = (code: string): string => ('signed' in format && format.signed ? `+${code};-${code};${code}` : code);
  switch (format.kind) {
    case 'number':
      return withSign(`#,##0${places(format.decimals)}`);
    case 'amount':
      return withSign(format.scale === undefined ? FORMAT.two : moneyFormat([format.scale]));
    case 'percent':
      return withSign(format.decimals === undefined ? FORMAT.level : `0${places(format.decimals)}%`);
    case 'p-value':
      return FORMAT.pValue;
    case 'date':
      return FORMAT.date;
    case 'words':
      return FORMAT.word;
  }
}

/** For workings, which show the cents however large the amount. */
export function fineMoneyFormat(scale: number): string {
  return scale !== 0 && Math.abs(scale) < 1_000 ? FORMAT.four : FORMAT.two;
}

export function figure(value: Value, format: string, look?: Look): Cell {
  return { value, format, look };
}

/** Six decimals, or scientific notation for a tiny figure. */
export function estimate(value: number | null | undefined): Cell {
  const isTiny = typeof value === 'number' && value !== 0 && Math.abs(value) < 1e-4;
  return figure(value ?? null, isTiny ? '0.000E+00' : FORMAT.six);
}

/** Excel wrongly counts a 29 February 1900, and has no dates before 1900. */
const FIRST_VALID_DATE = '1900-03-01';

/** A serial number from the calendar alone, so that no time zone can move it. */
export function dateCell(date: IsoDate): Cell {
  const serial = dayNumber(date) + SERIAL_OF_1970[1900];
  return figure(date < FIRST_VALID_DATE ? date : serial, FORMAT.date);
}

export function instantCell(instant: Date): Cell {
  return figure(instant.getTime() / 86_400_000 + SERIAL_OF_1970[1900], FORMAT.instant);
}

export function toCell(content: Value | Cell): Cell {
  return typeof content === 'object' && content !== null ? content : { value: content };
}

/** Columns count from 0. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** Rows and columns count from 0: (0, 0) is A1. */
export function address(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** Pieces of at most `length` UTF-16 units that join up to the text. No character is cut in two. */
export function pieces(text: string, length: number): string[] {
  const parts: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = start + length - (/[\uD800-\uDBFF]/.test(text.charAt(start + length - 1)) ? 1 : 0);
    parts.push(text.slice(start, end));
    start = end;
  }
  return parts;
}
