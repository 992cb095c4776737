// Where a dated table starts, what its headings are and what each column holds.
import {
  type Cell,
  filledCells,
  filledWidth,
  isEmpty,
  isMissing,
  spreadSample,
  type Table,
  textOf,
  widthOf,
} from '../tables/cells.ts';
import { WrongTable } from '../tables/choices.ts';
import { type Column, columnsUnder, rowsAbove } from '../tables/columns.ts';
import { couldBeDateNumber, earlyUnixTicks, isYearFirstDigits } from '../dates/date-numbers.ts';
import { clockMinutes, looksLikeDate } from '../dates/date-text.ts';
import { disorderOf } from '../dates/days.ts';
import { keyOf, type Role, roleOf } from '../tables/headings.ts';
import { looksLikeNumber, looseNumber } from '../tables/numbers.ts';
import type { PreviewColumn } from '../types.ts';

const SAMPLE_ROWS = 40;
const TITLE_ROWS = 60;

export interface SurveyedColumn extends Column {
  role: Role;
  type: PreviewColumn['type'];
  /** A sample of the column's values, from the start, middle and end. */
  sample: Cell[];
}

export interface Survey {
  table: Table;
  /** Indices into the table's rows. */
  headerRow: number | undefined;
  firstData: number;
  columns: SurveyedColumn[];
}

function mostly(cells: Cell[], test: (cell: Cell) => boolean, share = 0.5): boolean {
  return cells.length > 0 && cells.filter(test).length >= share * cells.length;
}

export function typeOf(sample: Cell[]): PreviewColumn['type'] {
  if (sample.length === 0) return 'empty';
  if (mostly(sample, looksLikeDate)) return 'date';
  if (mostly(sample, looksLikeNumber)) return 'number';
  return mostly(sample, (cell) => !Number.isNaN(clockMinutes(cell))) ? 'time' : 'text';
}

function couldBeDate(cell: Cell): boolean {
  return looksLikeDate(cell) || couldBeDateNumber(cell);
}

function hasNumberBeside(row: Cell[], column: number): boolean {
  return row.some((cell, index) => index !== column && looksLikeNumber(cell));
}

/** The row of headings (-1 for none), and the columns of the year, month and day (-1 for none). */
function datePartColumns({ rows }: Table): number[] | undefined {
  const parts = [/^(year|yyyy|jahr|annee|年份?)$/, /^(month|mon|mm|monat|mois|月份?)$/, /^(day|dd|tag|jour|日)$/];
  for (const [headerRow, header] of rows.slice(0, 10).entries()) {
    const keys = header.map((cell) => keyOf(textOf(cell)));
    const [year, month, day] = parts.map((part) => keys.findIndex((key) => part.test(key)));
    const hasWholeDate = header.some((cell, at) => at !== month && at !== day && roleOf(textOf(cell)) === 'date');
    if (year >= 0 && month >= 0 && !hasWholeDate && !rows[headerRow + 1]?.some(looksLikeDate))
      return [headerRow, year, month, day];
  }
  const startsWithDate = (row: Cell[]): boolean =>
    row.length > 3 && /^(19|20)\d\d,(0?[1-9]|1[0-2]),[0-3]?\d$/.test(row.slice(0, 3).map(textOf).join());
  return spreadSample(rows, 10).every(startsWithDate) ? [-1, 0, 1, 2] : undefined;
}

/** If year, month and day are in separate columns, puts the full date in the year's column. */
function withJoinedDates(table: Table): Table {
  const found = datePartColumns(table);
  if (!found) return table;
  const [headerRow, year, month, day] = found;
  const rows = table.rows.map((row, index) => {
    if (index < headerRow || (index > headerRow && !looksLikeNumber(row[year]))) return row;
    const date = index === headerRow ? 'Date' : [row[year], row[month], row[day]].map(textOf).filter(Boolean).join('-');
    return row.map((cell, column) => (column === year ? date : column === month || column === day ? '' : cell));
  });
  return { ...table, rows };
}

function firstDataRow(rows: Cell[][], dateColumns: number[], isDate: (cell: Cell) => boolean): number {
  const isData = (row: Cell[]): boolean =>
    dateColumns.some((column) => isDate(row[column]) && hasNumberBeside(row, column));
  const isHeader = (row: Cell[]): boolean => dateColumns.some((column) => roleOf(textOf(row[column])) === 'date');
  // A title may also hold a date and a number, so look for the headings first.
  const header = rows.slice(0, TITLE_ROWS).findIndex(isHeader);
  const isDated = (row: Cell[]): boolean =>
    dateColumns.some((column) => looksLikeDate(row[column]) === looksLikeDate(rows[header + 1]?.[column]));
  const from = rows.slice(0, Math.max(0, header)).filter(isData).filter(isDated).length <= 3 ? header + 1 : 0;
  let first = rows.findIndex((row, index) => index >= from && isData(row));
  if (first < 0) first = rows.findIndex(isData);
  // The rows just above may be data with no value, or with a faulty date.
  for (let index = first - 1; index >= 0; index--) {
    const row = rows[index];
    const faulty = (column: number): boolean =>
      hasNumberBeside(row, column) && (/\d|^#/.test(textOf(row[column])) || (from > 0 && index >= from));
    if (dateColumns.some((column) => isDate(row[column]) || faulty(column))) first = index;
    else if (filledCells(row).length > 0) break;
  }
  return first;
}

function headerRowOf(rows: Cell[][], block: number[], numeric: number[]): number | undefined {
  const candidates = block.filter((index) => numeric.some((column) => !isEmpty(rows[index][column])));
  const score = (index: number): number => {
    const texts = filledCells(rows[index]).map(textOf);
    const known = texts.filter((text) => roleOf(text) !== 'unknown').length;
    const namesSeries = /^(指标名称|name)$/.test(keyOf(texts[0]));
    return namesSeries ? 1.5 + known : known + Math.min(new Set(texts).size, 99) / 1000;
  };
  return candidates.sort((a, b) => score(b) - score(a))[0];
}

/** R leaves the first column, of row names, out of the headings. */
function withAlignedHeader(table: Table, headerRow: number | undefined, body: Cell[][]): Table {
  if (headerRow === undefined || table.source.format !== 'text') return table;
  const header = table.rows[headerRow];
  // Some files use extra tabs only to align the headings on screen.
  const filled = filledCells(header);
  if (filled.length < filledWidth(header) && body.every((row) => row.length === filled.length && !row.some(isEmpty)))
    return { ...table, rows: table.rows.with(headerRow, filled) };
  const oneShort = body.every((row) => row.length === header.length + 1 && !isEmpty(row.at(-1)));
  const dateHeading = header.findIndex((cell) => roleOf(textOf(cell)) === 'date');
  const misplaced =
    dateHeading < 0
      ? roleOf(textOf(header[0])) !== 'time' && looksLikeDate(body[0][0]) && header[0] !== ''
      : !looksLikeDate(body[0][dateHeading]) && looksLikeDate(body[0][dateHeading + 1]);
  if (oneShort && misplaced && !(clockMinutes(body[0][1]) >= 0))
    return { ...table, rows: table.rows.with(headerRow, ['', ...header]) };
  // In a space-separated file, a heading or date of two words shifts every later heading to the wrong column.
  if (oneShort && table.source.separator === ' ' && looksLikeDate(body[0][0]) && clockMinutes(body[0][1]) >= 0)
    return { ...table, rows: table.rows.with(headerRow, header.toSpliced(1, 0, 'Time')) };
  const outOfStep = table.source.separator === ' ' && body.every((row) => row.length !== header.length);
  return outOfStep ? { ...table, rows: table.rows.with(headerRow, [header.join(' ')]) } : table;
}

/**
 * A price of 25,000 could be a serial date, and a volume a Unix time, so the heading or a steady order must confirm
 * dates.
 */
function holdsDateNumbers(column: SurveyedColumn, anotherHoldsDates: boolean): boolean {
  const { sample, role, type } = column;
  if (type !== 'number' || !mostly(sample, couldBeDateNumber, 0.8)) return false;
  if (!['date', 'time', 'unknown', 'level'].includes(role) || (role === 'time' && anotherHoldsDates)) return false;
  if (mostly(sample, isYearFirstDigits, 0.9) || (!anotherHoldsDates && (role === 'date' || role === 'time')))
    return true;
  const values = sample.map(looseNumber).filter(Number.isFinite);
  const ordered = disorderOf(values) <= values.length / 50 && new Set(values).size > values.length / 2;
  return ordered && (!anotherHoldsDates || role === 'date' || (values.length >= 10 && values.every(Number.isInteger)));
}

/** The column of Unix times that start before 1973, or -1. */
function earlyUnixColumn({ rows }: Table): number {
  const sample = spreadSample(rows, SAMPLE_ROWS).filter((row) => row.filter(looksLikeNumber).length > 1);
  return (sample[0] ?? []).findIndex((_, column) => earlyUnixTicks(sample.map((row) => row[column])));
}

export function surveyTable(source: Table): Survey {
  let table = withJoinedDates(source);
  const earlyUnix = earlyUnixColumn(table);
  const isEarlyUnix = (cell: Cell, column: number): boolean =>
    column === earlyUnix && Number.isInteger(looseNumber(cell));
  const isBody = (row: Cell[]): boolean =>
    row.some((cell, column) => (couldBeDate(cell) || isEarlyUnix(cell, column)) && hasNumberBeside(row, column));
  let body = spreadSample(table.rows, SAMPLE_ROWS).filter(isBody);
  if (body.length === 0) body = table.rows.slice(0, 20_000).filter(isBody).slice(0, SAMPLE_ROWS);
  const width = widthOf(body);
  const samples = Array.from({ length: width }, (_, column) =>
    body.map((row) => row[column]).filter((cell) => !isMissing(cell)),
  );
  const types = samples.map(typeOf);
  const where = (test: (column: number) => boolean): number[] => [...types.keys()].filter(test);
  const textDates = where((column) => types[column] === 'date');
  const numberDates = where((column) => column === earlyUnix || mostly(samples[column], couldBeDate, 0.8));
  if (
    textDates.length === 0 &&
    table.rows.slice(0, TITLE_ROWS).some((row) => row.length > 5 && row.slice(-5).every(looksLikeDate))
  ) {
    throw new WrongTable(
      `The dates in ${table.place} run across a row. Transpose the table, so that each date has a row.`,
    );
  }
  if (numberDates.length + textDates.length === 0) {
    throw new WrongTable(
      `${table.place} has no rows with a date and a number. It needs a column of dates, such as 2024-01-31, and a column of values.`,
    );
  }
  const dateColumns = textDates.length > 0 ? textDates : numberDates;
  const firstData = firstDataRow(
    table.rows,
    dateColumns,
    textDates.length > 0
      ? (cell) => looksLikeDate(cell) || /^\d{5}$/.test(textOf(cell))
      : (cell) => couldBeDate(cell) || (earlyUnix >= 0 && isEarlyUnix(cell, earlyUnix)),
  );
  const block = rowsAbove(table.rows, firstData);
  const headerRow = headerRowOf(
    table.rows,
    block,
    where((column) => types[column] === 'number' || width <= 2),
  );
  table = withAlignedHeader(table, headerRow, body);

  const { rows } = table;
  const sampled = spreadSample(rows.slice(firstData), SAMPLE_ROWS).filter(isBody);
  const columns = columnsUnder(rows, block, headerRow, widthOf(rows)).map((column): SurveyedColumn => {
    let sample = sampled.map((row) => row[column.index]).filter((cell) => !isMissing(cell));
    // The sample can miss every value of a sparse column, so scan the rows for some.
    for (
      let row = firstData, sparse = sample.length === 0;
      sparse && row < rows.length && sample.length < SAMPLE_ROWS;
      row++
    ) {
      if (!isMissing(rows[row][column.index]) && isBody(rows[row])) sample = [...sample, rows[row][column.index]];
    }
    const type = column.index === earlyUnix && textDates.length === 0 ? 'date' : typeOf(sample);
    return { ...column, sample, role: roleOf(column.header), type };
  });
  const headedFirst = columns.toSorted((a, b) => Number(b.role === 'date') - Number(a.role === 'date'));
  for (const column of headedFirst) {
    if (
      holdsDateNumbers(
        column,
        columns.some(({ type }) => type === 'date'),
      )
    )
      column.type = 'date';
  }
  return { table, headerRow, firstData, columns };
}
