// Turns the rows of a dated table into observations, and accounts for each row that gives none.
import { InputError, type Warning } from '../../runtime/problems.ts';
import { type Cell, filledWidth, isEmpty, isMissing, rowText, shortened, type Table, textOf } from '../tables/cells.ts';
import { describeColumn } from '../tables/columns.ts';
import { readDates } from '../dates/date-column.ts';
import type { DateColumn } from '../dates/date-numbers.ts';
import { clockMinutes, splitStamp } from '../dates/date-text.ts';
import { isTotalLabel } from '../tables/headings.ts';
import {
  decimalMarkOf,
  hasRateMark,
  looksLikeNumber,
  looseNumber,
  parseNumber,
  timesPowerOfTen,
} from '../tables/numbers.ts';
import type { SeriesColumns } from './series-columns.ts';
import { shortRows } from './short-rows.ts';
import { describeRows, SkipLog } from '../tables/skipped.ts';
import type { Survey, SurveyedColumn } from './survey.ts';
import type { TickerChoice } from './tickers.ts';
import type { DecimalMark, ReadOptions, SeriesKind, SkippedRows } from '../types.ts';

/** With a greater share of faulty rows, the format has been misjudged and the rest cannot be trusted. */
const MOST_FAULTY_SHARE = 0.1;

/** In the order of the file. */
export interface Observations {
  days: Float64Array;
  minutes: Float64Array;
  values: Float64Array;
  rows: Uint32Array;
}

interface ReadRows {
  observations: Observations;
  dates: DateColumn;
  decimal: DecimalMark;
  percent: boolean;
  skipped: SkipLog;
  warnings: Warning[];
}

/** A time may also be a fraction of a day, or digits run together: 930 or 093000. */
function timeReader({ sample, type }: SurveyedColumn): (cell: Cell) => number {
  if (type === 'date') return (cell) => splitStamp(cell).minutes;
  if (type !== 'number') return clockMinutes;
  const largest = Math.max(...sample.map(looseNumber).filter(Number.isFinite));
  if (largest < 1) return (cell) => Math.round(looseNumber(cell) * 86_400) / 60;
  const digits = largest > 2400 ? 6 : 4;
  return (cell) =>
    clockMinutes(
      textOf(cell)
        .padStart(digits, '0')
        .replace(/\d\d(?!$)/g, '$&:'),
    );
}

function remembered(read: (cell: Cell) => number): (cell: Cell) => number {
  const known = new Map<Cell, number>();
  return (cell) => known.get(cell) ?? (known.set(cell, read(cell)).get(cell) as number);
}

/** Detects an unquoted number such as 21,294.94, which splits into two CSV fields and shifts the later ones. */
function isSplitNumber(row: Cell[], valueColumn: number, headerWidth: number): boolean {
  if (row.length <= headerWidth || row.slice(headerWidth).every(isEmpty)) return false;
  return row.slice(0, valueColumn + 1).some((cell, index) => {
    const pair = `${textOf(cell)},${textOf(row[index + 1])}`;
    return (
      /^-?\d{1,3},\d{3}(\.\d+)?$/.test(pair) ||
      (index === valueColumn && /^-?[\d.]*\d,\d{1,6}$/.test(pair) && !/\.\d\d?,/.test(pair))
    );
  });
}

function whyUndated(
  row: Cell[],
  survey: Survey,
  { date, value }: SeriesColumns,
  amidData: boolean,
): SkippedRows['code'] {
  const text = textOf(row[date.index]);
  const hasValue = looksLikeNumber(row[value.index]);
  if (text !== '' && date.labels.includes(text)) return 'repeated-header';
  if (row.some((cell) => isTotalLabel(textOf(cell)))) return 'total';
  if (/^\d+[-/.]\d/.test(text) || (hasValue && (amidData || /^(\d|#|$)/.test(text)))) return 'unreadable-date';
  const othersGoOn = text === '' && survey.columns.some(({ type, index }) => type === 'date' && !isEmpty(row[index]));
  return othersGoOn ? 'other-ticker' : 'footer';
}

function faultWarnings(table: Table, columns: SeriesColumns, read: ReadRows, kind: SeriesKind): Warning[] {
  const { skipped, observations } = read;
  const value = describeColumn(columns.value);
  const faults: [SkippedRows['code'], string, string][] = [
    [
      'unreadable-date',
      `a date in ${describeColumn(columns.date)} that cannot be read as ${read.dates.format}`,
      'Correct the dates, or choose another date column or order.',
    ],
    [
      'unreadable-value',
      `no readable number in ${value}`,
      'Correct them, with quotation marks round any number that holds the separator, or choose another column or decimal mark.',
    ],
    [
      'not-positive',
      `a value of zero or less in ${value}`,
      `Choose a column of ${kind === 'prices' ? 'prices, not of returns or changes' : 'volatilities'}.`,
    ],
    ['short-row', 'a field missing, which puts the values under the wrong headings', 'Complete them.'],
    ['no-value', `no value in ${value}`, 'Choose another column.'],
  ];
  const count = observations.rows.length;
  return faults.flatMap(([code, fault, remedy]) => {
    const group = skipped.get(code);
    if (!group) return [];
    const message = `${table.place} has ${describeRows(group)} with ${fault}.`;
    // Vendors write zero for a holiday, but never a negative price.
    const serious =
      code === 'no-value'
        ? 0
        : code === 'not-positive' && group.examples.every((text) => looseNumber(text) === 0)
          ? 0
          : group.count;
    if (count === 0 || (serious > 2 && serious > MOST_FAULTY_SHARE * (count + serious)))
      throw new InputError(`${message} ${remedy}`);
    return [{ code, message: `${message} ${group.count === 1 ? 'It was' : 'They were'} left out.` }];
  });
}

export function readRows(
  survey: Survey,
  columns: SeriesColumns,
  ticker: TickerChoice,
  options: ReadOptions,
  kind: SeriesKind,
): ReadRows {
  const { table, firstData, headerRow } = survey;
  const [dateAt, valueAt] = [columns.date.index, columns.value.index];
  const skipped = new SkipLog();
  // Preallocated typed arrays avoid the garbage that growing arrays would leave on a million rows.
  const candidates = new Uint32Array(table.rows.length);
  let count = 0;
  table.rows.forEach((row, index) => {
    if (index === headerRow) return;
    if (row.every(isEmpty)) skipped.add('blank', index + 1);
    else if (index < firstData) skipped.add('title', index + 1, rowText(row));
    else if (!ticker.belongs(row)) skipped.add('other-ticker', index + 1);
    else candidates[count++] = index + 1;
  });
  const numbers = candidates.subarray(0, count);
  const cellsOf = (column: number): Cell[] =>
    Array.from({ length: count }, (_, index) => table.rows[numbers[index] - 1][column]);
  const dates = readDates(cellsOf(dateAt), numbers, table, options);
  const cells = cellsOf(valueAt);
  const decimal = decimalMarkOf(
    cells.map((cell, index) => (Number.isNaN(dates.days[index]) ? undefined : cell)),
    table,
    options,
  );
  const percent = columns.value.sample.filter(hasRateMark).length > columns.value.sample.length / 2;
  if (percent && kind === 'prices') {
    throw new InputError(
      `In ${table.place}, ${describeColumn(columns.value)} holds percentages. Choose a column of prices.`,
    );
  }

  const readTime = columns.time && remembered(timeReader(columns.time));
  const headerWidth =
    table.source.separator === ',' && headerRow !== undefined ? filledWidth(table.rows[headerRow]) : Infinity;
  const short = shortRows(survey, columns.value, decimal);
  const lastDated = dates.days.findLastIndex(Number.isFinite);
  const faultOf = (row: Cell[], index: number, value: number, minutes: number): SkippedRows['code'] | undefined => {
    if (Number.isNaN(dates.days[index])) return whyUndated(row, survey, columns, index < lastDated);
    if (Number.isNaN(minutes)) return 'unreadable-date';
    if (isSplitNumber(row, valueAt, headerWidth)) return 'unreadable-value';
    if (Number.isNaN(value)) return isMissing(row[valueAt]) ? 'no-value' : 'unreadable-value';
    if (short.shifted.has(numbers[index])) return 'short-row';
    if (kind === 'explanatory') return undefined;
    if (value <= 0) return 'not-positive';
    return percent === hasRateMark(row[valueAt]) ? undefined : 'unreadable-value';
  };

  const [days, times, values] = [0, 1, 2].map(() => new Float64Array(count));
  const rows = new Uint32Array(count);
  let kept = 0;
  numbers.forEach((number, index) => {
    const row = table.rows[number - 1];
    const cell = cells[index];
    const value = parseNumber(cell, decimal);
    const timeCell = columns.time && row[columns.time.index];
    const minutes = readTime && !isEmpty(timeCell) ? readTime(timeCell) : dates.minutes[index];
    const fault = faultOf(row, index, value, minutes);
    if (fault) {
      const isAboutValue =
        fault !== 'short-row' &&
        !Number.isNaN(dates.days[index] + minutes) &&
        !isSplitNumber(row, valueAt, headerWidth);
      skipped.add(fault, number, isAboutValue ? shortened(textOf(cell)) : rowText(row));
    } else {
      days[kept] = dates.days[index];
      times[kept] = minutes;
      values[kept] = percent && kind === 'implied' ? timesPowerOfTen(value, 2) : value;
      rows[kept++] = number;
    }
  });
  const observations: Observations = {
    days: days.subarray(0, kept),
    minutes: times.subarray(0, kept),
    values: values.subarray(0, kept),
    rows: rows.subarray(0, kept),
  };
  const read: ReadRows = { observations, dates, decimal, percent, skipped, warnings: [] };
  read.warnings = [...dates.warnings, ...short.warnings, ...faultWarnings(table, columns, read, kind)];
  return read;
}
