// Finds the paths on a sheet: one in each row, one in each column, or a long table with a row for each path and month.
import { looksLikeDate } from '../dates/date-text.ts';
import { type Cell, columnLetter, filledCells, filledWidth, isEmpty, type Table, textOf } from '../tables/cells.ts';
import { WrongTable } from '../tables/choices.ts';
import { keyOf } from '../tables/headings.ts';
import type { Entry } from '../tables/numbered-table.ts';
import { looksLikeNumber, looseNumber } from '../tables/numbers.ts';
import type { ReadOptions } from '../types.ts';
import { checkMonthly, type Grid, LAYOUT, numberIn, ofOneAsset, PATH_HEADING, TIME_HEADING, timesOf } from './grid.ts';
import { longGrid } from './long-table.ts';

/** Reads a path from each column. Requires times in the first column, or the same starting value in every path. */
function gridOfColumns(table: Table, headings: Cell[], body: Entry[], options: ReadOptions): Grid | undefined {
  const [first, second] = body.map(({ cells }) => cells.slice(0, filledWidth(cells)));
  if (!second || first.length < 3) return undefined;
  const isConstant = (cells: Cell[]): boolean => cells.every((cell) => textOf(cell) === textOf(cells[0]));
  const isTimed = TIME_HEADING.test(keyOf(textOf(headings[0]))) || looksLikeDate(first[0]);
  const start = isTimed || !isConstant(first) ? 1 : 0;
  // A constant first or second column is the starting value of paths in rows, so the paths are not in columns.
  const isInRows = [0, 1].some((at) => isConstant(body.map(({ cells }) => cells[at])));
  if (isInRows || !(isTimed || isConstant(first.slice(start)))) return undefined;
  if (start === 1) {
    const { times, areDays } = timesOf(table, body, 0, options);
    checkMonthly(table, times, textOf(headings[0]), areDays);
  }
  const paths = first
    .slice(start)
    .map((_, at) => Float64Array.from(body, (entry) => numberIn(table, entry, start + at, options)));
  return { paths, placeOf: (at) => `Column ${columnLetter(start + at)}`, layout: 'A column for each path' };
}

function gridOfRows(table: Table, headings: Cell[], all: Entry[], options: ReadOptions): Grid {
  const isWord = (cell: Cell): boolean => /^\p{L}/u.test(textOf(cell));
  const front = [0, 1, 2].filter((at) => all.every(({ cells }) => isWord(cells[at])));
  const assetAt = front.find((at) => new Set(all.map(({ cells }) => cells[at])).size < all.length);
  const body = assetAt === undefined ? all : ofOneAsset(table, all, assetAt, options.column);
  const isLabel = (at: number): boolean => {
    if (front.includes(at) || PATH_HEADING.test(keyOf(textOf(headings[at])))) return true;
    const first = looseNumber(body[0].cells[at]);
    return (
      body.length > 1 &&
      Number.isInteger(first) &&
      body.every(({ cells }, path) => looseNumber(cells[at]) === first + path)
    );
  };
  const start = [0, 1, 2, 3].find((at) => !isLabel(at)) ?? 0;
  const dates = headings.slice(start).filter(looksLikeDate);
  if (dates.length > 2) {
    const asRows = dates.map((date) => ({ row: body[0].row - 1, cells: [date] }));
    checkMonthly(table, timesOf(table, asRows, 0, options).times, '', true);
  }
  const times = headings.slice(start).filter((cell) => /\d/.test(textOf(cell)) && !looksLikeDate(cell));
  const numbers = times.map((cell) => Number(/[\d.]+/.exec(textOf(cell))![0]));
  if (numbers.length > 2) checkMonthly(table, numbers, textOf(times[1]));
  const paths = body.map((entry) => {
    const row = new Float64Array(Math.max(0, filledWidth(entry.cells) - start));
    for (let at = 0; at < row.length; at++) row[at] = numberIn(table, entry, start + at, options);
    return row;
  });
  const heading = assetAt === undefined ? undefined : textOf(body[0].cells[assetAt]);
  return {
    paths,
    placeOf: (at) => `Row ${body[at].row}`,
    layout: `A row for each path${heading ? ` of "${heading}"` : ''}`,
    heading,
  };
}

/** Headings are words, dates, or the months' numbers. */
function isHeading(cells: Cell[]): boolean {
  const numbers = cells.map(looseNumber).filter(Number.isFinite);
  const step = numbers[1] - numbers[0];
  const countsUp = numbers.every((value, at) => Math.abs(value - numbers[0] - at * step) < 0.01) && step > 0.05;
  const isTitle = numbers.length === 1 && filledCells(cells).length > 1 && /^\p{L}.*:$/u.test(textOf(cells[0]));
  const isCount =
    countsUp &&
    (numbers[0] === 0 ? numbers.length > 2 || step === 1 : numbers[0] === 1 && step === 1 && numbers.length > 2);
  return numbers.length === 0 || isTitle || isCount;
}

export function gridOf(table: Table, options: ReadOptions): Grid {
  const { rows } = table;
  const isLongHeading = (row: Cell[]): boolean =>
    [PATH_HEADING, TIME_HEADING].every((pattern) => row.some((cell) => pattern.test(keyOf(textOf(cell)))));
  const long = rows.slice(0, 30).findIndex(isLongHeading);
  const firstData = rows.findIndex((row, index) =>
    long >= 0 ? index > long && row.some(looksLikeNumber) : !isHeading(row),
  );
  if (firstData < 0) throw new WrongTable(`There are no paths in ${table.place}. ${LAYOUT}`);
  const end = rows.findLastIndex((row) => row.some(looksLikeNumber));
  const body = rows.flatMap((cells, index) =>
    index >= firstData && index <= end && !cells.every(isEmpty) ? [{ row: index + 1, cells }] : [],
  );
  const headings = rows.slice(0, firstData).findLast((row) => filledCells(row).length > 1) ?? [];
  if (long >= 0) return longGrid(table, long, body, options);
  return gridOfColumns(table, headings, body, options) ?? gridOfRows(table, headings, body, options);
}
