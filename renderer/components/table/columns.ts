import type { Snippet } from 'svelte';

export type CellValue = string | number | null | undefined;

export interface Column<Row> {
  label: string;
  /** What is sorted and copied, at full precision. */
  value: (row: Row) => CellValue;
  /** Writes a number for the screen, and aligns the column to the right. */
  format?: (value: number, row: Row) => string;
  unit?: string;
  /** Shown when the pointer rests on the heading. */
  hint?: string;
  /** Neighbours with the same group share a heading above their own. */
  group?: string;
  /** Columns that share a snippet can tell themselves apart by its second argument. */
  cell?: Snippet<[Row]> | Snippet<[row: Row, column: number]>;
  /** The cell as text to edit, in a table that takes edits. */
  editText?: (row: Row) => string;
  /** Lets long text run over several lines. */
  wrap?: boolean;
  /** A column of buttons: no visible heading, no sorting, and left out of a copy. */
  controls?: boolean;
}

export interface CellEdit<Row> {
  row: Row;
  column: number;
  text: string;
  isPasted: boolean;
}

export interface Sort {
  column: number;
  descending?: boolean;
}

// The first collator takes some 30 ms to make, which a screen that sorts nothing should not wait for.
let collator: Intl.Collator | undefined;

/** In dictionary order, with "9" before "10". */
export function compareText(a: string, b: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b);
}

export function isAbsent(value: CellValue): boolean {
  return typeof value === 'number' ? !Number.isFinite(value) : !value;
}

/** A stable sort that leaves empty cells last in either direction. */
export function sortRows<Row>(rows: readonly Row[], value: (row: Row) => CellValue, descending = false): Row[] {
  const keyed = rows.map((row) => ({ row, key: value(row) }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (isAbsent(a) || isAbsent(b)) return Number(isAbsent(a)) - Number(isAbsent(b));
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : compareText(String(a), String(b));
    return descending ? -order : order;
  });
  return keyed.map(({ row }) => row);
}
