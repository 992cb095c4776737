import { InputError } from '../../runtime/problems.ts';
import { type Cell, filledCells, quoted, type Table, textOf } from '../tables/cells.ts';
import { ask, attemptSheets, namedTables, onlyResult, WrongTable } from '../tables/choices.ts';
import { type Column, columnChoices, columnsNamed } from '../tables/columns.ts';
import { isTotalLabel, wordsOf } from '../tables/headings.ts';
import { holdsNumbers, type NumberedTable, numberedTable, rateReader, statedPower } from '../tables/numbered-table.ts';
import { hasRateMark, looksLikeNumber, looseNumber, timesPowerOfTen } from '../tables/numbers.ts';
import { openTables } from '../tables/tables.ts';
import type { InputFile, ReadOptions } from '../types.ts';

const TERM_HEADING =
  /^(t|n)$|\b(years?|yrs?|terms?|tenor|maturity|duration|months?|laufzeit|jahre?)\b|期限|年[期限度]|^年$/;
const RATE_HEADING = /\b(spot|zero)\b|即期|零息/;
const NOT_SPOT = /\b(forward|fwd|par|factor|df|swap)\b|[远遠]期|因子/;
/** Unmarked rates are decimals up to the first, and percentages from the second. */
const [LARGEST_DECIMAL, SMALLEST_PERCENTAGE] = [0.2, 1];

/** "5", "5Y", "Year 5", "60M". */
function parseYears(cell: Cell, inMonths: boolean): number {
  const match =
    /^(?:year |第)?([\d.,]+) ?(?:(y|yrs?|years?|年期?)|(m|mo|mths?|months?|[个個]?月)|([dw]|days?|weeks?))?$/i.exec(
      textOf(cell),
    );
  if (!match) return NaN;
  if (match[4]) return 0;
  return looseNumber(match[1]) / (match[3] || (inMonths && !match[2]) ? 12 : 1);
}

function rateColumn(found: NumberedTable, term: Column | undefined, options: ReadOptions): Column {
  const { table, columns } = found;
  const numeric = columns.filter((column) => column !== term && holdsNumbers(found, column));
  if (numeric.length === 0)
    throw new WrongTable(`${table.place} has no column of rates. Give it the columns Year and Spot rate.`);
  const says = (pattern: RegExp) => (column: Column) => pattern.test(wordsOf(column.labels.join(' ')));
  const possible = numeric.filter((column) => !says(NOT_SPOT)(column));
  const spot = possible.filter(says(RATE_HEADING));
  const likely =
    options.column === undefined ? (spot.length > 0 ? spot : possible) : columnsNamed(numeric, options.column);
  if (likely.length === 1) return likely[0];
  const cause =
    likely.length > 1
      ? `has ${likely.length} columns of rates`
      : `has no column ${options.column === undefined ? 'of spot rates' : `"${options.column}"`}`;
  throw ask(
    'column',
    `${table.place} ${cause}.`,
    'Which holds the spot rates?',
    columnChoices(likely.length > 1 ? likely : numeric, columns),
  );
}

function readSheet(table: Table, options: ReadOptions): number[] {
  const isData = (row: Cell[]): boolean =>
    row.some(looksLikeNumber) &&
    (filledCells(row).length === 1 ||
      parseYears(filledCells(row)[0], false) === 1 ||
      filledCells(row).filter((cell) => looksLikeNumber(cell) || parseYears(cell, false) >= 0).length > 1);
  const firstData = table.rows.findIndex(isData);
  const found = numberedTable(table, firstData < 0 ? table.rows.length : firstData);
  const used = found.columns.filter(({ index }) =>
    found.body.some(({ cells }) => looksLikeNumber(cells[index]) || parseYears(cells[index], false) >= 0),
  );
  const namesTerm = (label: string): boolean =>
    TERM_HEADING.test(wordsOf(label)) && !statedPower(label) && !/rate|spot|利率/i.test(label);
  const term = used.find(({ labels }) => labels.some(namesTerm)) ?? (used.length > 1 ? used[0] : undefined);
  const column = rateColumn(found, term, options);
  const inMonths = /month|月/i.test(term?.labels.join() ?? '');

  const lastRate = found.body.findLastIndex(({ cells }) => looksLikeNumber(cells[column.index]));
  const points = found.body.flatMap((entry, at) => {
    if (entry.cells.some((cell) => isTotalLabel(textOf(cell)))) return [];
    const years = term ? parseYears(entry.cells[term.index], inMonths) : at <= lastRate ? entry.row - firstData : NaN;
    if (
      Number.isNaN(years) &&
      term &&
      looksLikeNumber(entry.cells[column.index]) &&
      !/^o\/?n$/i.test(textOf(entry.cells[term.index]))
    ) {
      throw new InputError(
        `Row ${entry.row} of ${table.place} has ${quoted(entry.cells[term.index])} for a term. Give it in years.`,
      );
    }
    // Terms between whole years are not needed.
    return Number.isInteger(years) && years > 0 ? [{ ...entry, years }] : [];
  });
  if (points.length === 0)
    throw new WrongTable(
      `${table.place} has no rate for a whole number of years. Give it the columns Year and Spot rate.`,
    );
  points.sort((a, b) => a.years - b.years);
  for (const [at, { years, row }] of points.entries()) {
    if (years === at)
      throw new InputError(
        `${table.place} gives year ${years} twice, in rows ${points[at - 1].row} and ${row}. Keep one.`,
      );
    if (years > at + 1)
      throw new InputError(
        `${table.place} has no rate for year ${at + 1}, before year ${years} in row ${row}. Give a rate for every year from 1.`,
      );
  }

  const power = column.labels.map(statedPower).findLast(Boolean);
  const rates = points.map(rateReader(found, column, power ?? 0, options));
  const unmarked = points.map(({ cells }) => power === undefined && !hasRateMark(cells[column.index]));
  const largest = Math.max(0, ...rates.filter((_, at) => unmarked[at]).map(Math.abs));
  const inPercent =
    rates.filter((rate) => Math.abs(rate) > LARGEST_DECIMAL).length > rates.length / 2 &&
    largest >= SMALLEST_PERCENTAGE &&
    largest <= 100 * LARGEST_DECIMAL;
  const decimals = inPercent ? rates.map((rate, at) => (unmarked[at] ? timesPowerOfTen(rate, -2) : rate)) : rates;
  const odd = decimals.findIndex((rate, at) => Math.abs(rate) > (unmarked[at] ? LARGEST_DECIMAL : 1));
  if (odd < 0) return decimals;
  throw new InputError(
    `Row ${points[odd].row} of ${table.place} has a rate of ${quoted(points[odd].cells[column.index])}, whose unit is in doubt. ` +
      'Write rates as 3.5%, or put % or bp in the heading.',
  );
}

export function spotCurveOf(name: string, tables: Table[], options: ReadOptions): number[] {
  return onlyResult(
    name,
    attemptSheets(tables, (table) => readSheet(table, options)),
  );
}

/** Annual effective spot rates, as decimals, for years 1, 2, ... */
export async function readSpotCurve(file: InputFile, options: ReadOptions): Promise<number[]> {
  return spotCurveOf(file.name, namedTables(file.name, await openTables(file, options), options), options);
}
