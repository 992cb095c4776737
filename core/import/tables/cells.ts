import { whole } from '../../runtime/format.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { InputError } from '../../runtime/problems.ts';
import type { DateSystem, TableSource } from '../types.ts';

/** A workbook number whose format carries meaning: a percentage, or leading zeros. */
interface FormattedNumber {
  value: number;
  text: string;
}

/** Text is trimmed, and an empty cell is '' or absent. A workbook's dates and times arrive as ISO text. */
export type Cell = string | number | FormattedNumber | undefined;

export interface Table {
  /** The file and sheet, for messages. */
  place: string;
  source: TableSource;
  /** Row n of the file, as Excel numbers it, is `rows[n - 1]`. */
  rows: Cell[][];
  /** Known only for a workbook. */
  dateSystem?: DateSystem;
  hidden?: boolean;
}

export function textOf(cell: Cell): string {
  return typeof cell === 'object' ? cell.text : String(cell ?? '');
}

export function isEmpty(cell: Cell): boolean {
  return cell === undefined || cell === '';
}

export function filledCells(row: Cell[]): Cell[] {
  return row.filter((cell) => !isEmpty(cell));
}

/** Up to the last cell that is not empty. */
export function filledWidth(row: Cell[]): number {
  return row.findLastIndex((cell) => !isEmpty(cell)) + 1;
}

export function widthOf(rows: Cell[][]): number {
  return rows.reduce((width, row) => Math.max(width, row.length), 0);
}

const NO_VALUE =
  /^(null|nan|nat|none|nil|n\.?\/?a\.?|n\/?d|#n\/?a.*|#nv|<na>|\\n|missing|closed|holiday|休市|[无無]|[-–—.…*]+)?$/i;

/** Empty, or one of the marks by which vendors say that there is no value. */
export function isMissing(cell: Cell): boolean {
  return cell === undefined || (typeof cell === 'string' && NO_VALUE.test(cell));
}

/** 0 → "A", 26 → "AA". */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** The user's text, cut to a length that suits a message. */
export function shortened(text: string, length = 60): string {
  const line = text.slice(0, 4 * length).replace(/\s+/g, ' ');
  return line.length > length ? `${line.slice(0, length - 1)}…` : line;
}

export function quoted(cell: Cell): string {
  return `"${shortened(textOf(cell))}"`;
}

export function rowText(row: Cell[]): string {
  return shortened(filledCells(row).slice(0, 20).map(textOf).join(', '));
}

/** ["a", "b", "c"] → "a, b and c". `total` is the full count, if `items` holds only the first few. */
export function listed(items: (string | number)[], total = items.length, most = 5): string {
  const shown = items.slice(0, most).map(String);
  if (total > shown.length) shown.push(`${whole(total - shown.length)} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** The indices below `length` that pass the test. A plain loop, since there may be millions. */
export function indicesWhere(length: number, test: (index: number) => boolean): number[] {
  const indices: number[] = [];
  for (let index = 0; index < length; index++) if (test(index)) indices.push(index);
  return indices;
}

export function picked(values: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  const result = new Float64Array(indices.length);
  for (let at = 0; at < indices.length; at++) result[at] = values[indices[at]];
  return result;
}

/** The first and last `count` items, and as many spread between them, in their order. */
export function spreadSample<Item>(items: Item[], count: number): Item[] {
  if (items.length <= 3 * count) return items;
  const stride = (items.length - 2 * count) / count;
  const middle = Array.from({ length: count }, (_, index) => items[count + Math.floor(index * stride)]);
  return [...items.slice(0, count), ...middle, ...items.slice(-count)];
}

export function checkTableSize(name: string, what: 'rows' | 'columns', count: number): void {
  if (count <= LIMITS[what]) return;
  throw new InputError(`${name} has more than ${whole(LIMITS[what])} ${what}, the most that can be read. Remove some.`);
}
