import { fromDayNumber } from '../market/calendar.ts';
import { counted } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { listed, type Table } from './cells.ts';
import { type Attempt, attemptSheets, namedTables, onlyResult, WrongTable } from './choices.ts';
import { nameOf } from './columns.ts';
import { assessSeries } from './quality.ts';
import { chooseColumns } from './series-columns.ts';
import { type Observations, readRows } from './series-rows.ts';
import { describeRows, type SkipLog } from './skipped.ts';
import { surveyTable } from './survey.ts';
import { openTables } from './tables.ts';
import { chooseTicker } from './tickers.ts';
import type { InputFile, ReadOptions, SeriesKind, SeriesReading } from './types.ts';

/** A file is intraday where its days have at least this many times each, on average. */
const INTRADAY_TIMES_PER_DAY = 1.5;
/** A sheet with fewer dated rows is a note, if another has more. */
const FEWEST_ROWS_OF_A_SHEET = 3;

export function clockText(minutes: number): string {
  return new Date(Math.round(minutes * 60_000))
    .toISOString()
    .slice(11, 23)
    .replace(/(:00)?\.000$/, '');
}

/** The observations' indices in rising order of date and time, each stamp once. */
function chronological({ days, minutes, values, rows }: Observations, table: Table, skipped: SkipLog): number[] {
  const compare = (a: number, b: number): number => days[a] - days[b] || minutes[a] - minutes[b];
  const order: number[] = [];
  const conflicts: [number, number][] = [];
  for (const index of [...days.keys()].sort(compare)) {
    const previous = order.at(-1);
    if (previous === undefined || compare(previous, index) !== 0) order.push(index);
    else if (values[previous] === values[index]) skipped.add('duplicate', rows[index]);
    else conflicts.push([previous, index]);
  }
  if (conflicts.length === 0) return order;
  const [one, other] = conflicts[0];
  const stamp = `${fromDayNumber(days[one])}${minutes[one] === 0 ? '' : ` ${clockText(minutes[one])}`}`;
  const more = conflicts.length === 1 ? '' : `, and ${counted(conflicts.length - 1, 'more row')} in conflict`;
  throw new InputError(
    `${table.place} has two values for ${stamp}: ${values[one]} in row ${rows[one]} and ${values[other]} in ` +
      `row ${rows[other]}${more}. Keep one row for each date.`,
  );
}

/** In a file that is otherwise in order, a date out of its place is likely a slip of the keys. */
function strayDateWarnings({ days, rows }: Observations, newestFirst: boolean, table: Table): Warning[] {
  const against = [...days.keys()].filter(
    (t) => t > 0 && (newestFirst ? days[t] > days[t - 1] : days[t] < days[t - 1]),
  );
  if (against.length === 0 || against.length > Math.max(1, days.length / 100)) return [];
  const places = against
    .slice(0, 5)
    .map((t) => `row ${rows[t]} (${fromDayNumber(days[t])}, after ${fromDayNumber(days[t - 1])})`);
  const message = `The order of dates in ${table.place} breaks at ${listed(places, against.length)}. The rows were sorted; check those dates.`;
  return [{ code: 'dates-out-of-order', message }];
}

function readSeriesTable(name: string, source: Table, options: ReadOptions, kind: SeriesKind): SeriesReading {
  const survey = surveyTable(source);
  const { table } = survey;
  const columns = chooseColumns(survey, options, kind);
  const ticker = chooseTicker(survey, columns, options.ticker);
  const { observations, dates, decimal, percent, skipped, ...read } = readRows(survey, columns, ticker, options, kind);
  const { days, minutes, values, rows } = observations;
  if (days.length === 0) throw new WrongTable(`${table.place} has no row with both a date and a value.`);

  const newestFirst =
    days.filter((day, t) => day < days[t - 1]).length > days.filter((day, t) => day > days[t - 1]).length;
  const warnings = [
    ...columns.warnings,
    ...ticker.warnings,
    ...read.warnings,
    ...strayDateWarnings(observations, newestFirst, table),
  ];
  const stamps = chronological(observations, table, skipped);
  const duplicates = skipped.get('duplicate');
  const duplicateCount = duplicates?.count ?? 0;
  if (duplicates) {
    const message = `${table.place} repeats a date with the same value in ${describeRows(duplicates)}. Each date counts once.`;
    warnings.push({ code: 'duplicate-dates', message });
  }
  const lastOfDay = stamps.filter((index, at) => days[index] !== days[stamps[at + 1]]);
  const intraday = stamps.length >= INTRADAY_TIMES_PER_DAY * lastOfDay.length;
  const order = intraday ? stamps : lastOfDay;
  if (order.length < stamps.length) {
    const earlier = stamps.filter((index, at) => days[index] === days[stamps[at + 1]]);
    for (const index of earlier) skipped.add('duplicate', rows[index]);
    const where = listed(
      earlier.slice(0, 5).map((index) => `${fromDayNumber(days[index])} (row ${rows[index]})`),
      earlier.length,
    );
    warnings.push({
      code: 'several-times',
      message: `${table.place} has more than one time on ${where}. The latest of each day was kept.`,
    });
  }

  let date = '';
  const series = {
    name,
    kind,
    dates: order.map((index, at) => (days[index] === days[order[at - 1]] ? date : (date = fromDayNumber(days[index])))),
    values: Float64Array.from(order, (index) => values[index]),
    minutes: intraday ? Float64Array.from(order, (index) => minutes[index]) : null,
    sourceRows: Uint32Array.from(order, (index) => rows[index]),
  };
  const quality = assessSeries(series);
  return {
    ...series,
    layout: {
      ...table.source,
      headerRow: survey.headerRow === undefined ? null : survey.headerRow + 1,
      firstDataRow: survey.firstData + 1,
      dateColumn: nameOf(columns.date),
      timeColumn: columns.time ? nameOf(columns.time) : null,
      column: nameOf(columns.value),
      ticker: ticker.ticker,
      dateFormat: dates.format,
      dateOrder: dates.order ?? null,
      dateSystem: dates.system ?? null,
      decimal,
      percent,
      newestFirst,
    },
    quality: {
      ...quality,
      skipped: skipped.all(),
      duplicates: duplicateCount,
      warnings: [...warnings, ...quality.warnings],
    },
  };
}

export function attemptSeries(
  name: string,
  tables: Table[],
  options: ReadOptions,
  kind: SeriesKind,
): Attempt<SeriesReading>[] {
  const attempts = attemptSheets(tables, (table) => readSeriesTable(name, table, options, kind));
  const size = ({ table, outcome }: Attempt<SeriesReading>): number =>
    outcome instanceof InputError ? table.rows.length - 1 : outcome.dates.length;
  const sizeable = attempts.filter((attempt) => size(attempt) >= FEWEST_ROWS_OF_A_SHEET);
  return sizeable.length > 0 ? sizeable : attempts;
}

export function sameSeries(one: SeriesReading, other: SeriesReading): boolean {
  return (
    one.dates.length === other.dates.length &&
    one.dates.every((date, t) => date === other.dates[t] && one.values[t] === other.values[t])
  );
}

/** Reads one dated series from any table. What the file cannot settle is an InputError with a question. */
export async function readSeries(file: InputFile, options: ReadOptions, kind: SeriesKind): Promise<SeriesReading> {
  const tables = namedTables(file.name, await openTables(file, options), options);
  return onlyResult(file.name, attemptSeries(file.name, tables, options, kind), sameSeries);
}
