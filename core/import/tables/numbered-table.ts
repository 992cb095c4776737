// A table of rates down a column of whole numbers: ages, or terms.
import { InputError } from '../../runtime/problems.ts';
import { type Cell, filledCells, isEmpty, isMissing, quoted, type Table, textOf, widthOf } from './cells.ts';
import { type Column, columnsUnder, rowsAbove } from './columns.ts';
import { decimalMarkOf, hasRateMark, looksLikeNumber, parseNumber, timesPowerOfTen } from './numbers.ts';
import type { ReadOptions } from '../types.ts';

export interface Entry {
  row: number;
  cells: Cell[];
}

export interface NumberedTable {
  table: Table;
  columns: Column[];
  /** Indices into the table's rows. */
  headingRows: number[];
  /** The text of the rows above the headings. */
  titles: string[];
  /** The rows from the first of data on, without the empty ones. */
  body: Entry[];
}

export function numberedTable(table: Table, firstData: number): NumberedTable {
  const { rows } = table;
  const run = rowsAbove(rows, firstData);
  const isTitle = (index: number): boolean =>
    index !== run.at(-1) && filledCells(rows[index]).length === 1 && !isEmpty(rows[index][0]);
  const block = run.filter((index) => !isTitle(index));
  const headerRow = block.findLast((index) => filledCells(rows[index]).some((cell) => /\p{L}/u.test(textOf(cell))));
  return {
    table,
    columns: columnsUnder(rows, block, headerRow, widthOf(rows)),
    headingRows: block,
    titles: rows
      .slice(0, firstData)
      .flatMap((row, index) => (block.includes(index) ? [] : filledCells(row).map(textOf))),
    body: rows.flatMap((cells, index) =>
      index >= firstData && !cells.every(isEmpty) ? [{ row: index + 1, cells }] : [],
    ),
  };
}

export function holdsNumbers({ body }: NumberedTable, { index }: Column): boolean {
  const cells = body.map(({ cells }) => cells[index]).filter((cell) => !isMissing(cell));
  return cells.length > 0 && cells.filter(looksLikeNumber).length >= cells.length / 2;
}

/** The power of ten that a heading such as "q (‰)" or "Rate, %" asks for, or undefined. */
export function statedPower(heading: string): number | undefined {
  // "20% margin" and "radix 100,000" are figures, not units.
  const text = heading.replace(
    /(?<![\p{L}\d.])(?!(19|20)\d\d\b)\d+([.,]\d+)? ?([%％]|per ?cent|pct)|(radix|l_?0)\D{0,4}[\d, .]+/giu,
    '',
  );
  if (/100[, .]?000|十[万萬]/.test(text)) return -5;
  if (/\bbps?\b|basis points|per 10[, .]?000/i.test(text)) return -4;
  if (/‰|per[ _-]?(mille|thousand)|(per|[x×*])[ _]?1[, .]?000|1[, .]?000[ _*×]*q|千分|每千/i.test(text)) return -3;
  return /[%％]|per ?cent|pct|百分/i.test(text) ? -2 : undefined;
}

/** An unquoted decimal comma splits a number in two, and leaves more cells than headings. */
export function checkRowWidths({ table, body, columns }: NumberedTable): void {
  const headed = columns.findLastIndex(({ labels }) => labels.some(Boolean)) + 1;
  if (table.source.separator !== ',' || headed === 0) return;
  const split = body.find(({ cells }) => looksLikeNumber(cells[headed - 1]) && looksLikeNumber(cells[headed]));
  if (!split) return;
  throw new InputError(
    `Row ${split.row} of ${table.place} has more cells than there are headings. Put quotation marks round numbers that hold a comma.`,
  );
}

export interface PlacedCell {
  row: number;
  cell: Cell;
}

/** The cells as numbers. A cell with its own mark, such as %, becomes a decimal. `place` names the column in errors. */
export function numbersOf(table: Table, cells: PlacedCell[], place: string, options: ReadOptions): number[] {
  const decimal = decimalMarkOf(
    cells.map(({ cell }) => cell),
    table,
    options,
  );
  return cells.map(({ row, cell }) => {
    const value = parseNumber(cell, decimal);
    if (!Number.isNaN(value)) return value;
    const found = isEmpty(cell) ? 'no rate' : `${quoted(cell)}, which is not a rate,`;
    throw new InputError(`Row ${row} of ${table.place} has ${found} in ${place}. Enter the rate.`);
  });
}

/** The numbers as decimals, scaled by 10^power. A cell with its own mark, such as %, is not scaled again. */
export function inUnit(numbers: number[], cells: PlacedCell[], power: number): number[] {
  return numbers.map((value, at) => (hasRateMark(cells[at].cell) ? value : timesPowerOfTen(value, power)));
}
