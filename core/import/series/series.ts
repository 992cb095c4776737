import { InputError, type Warning } from '../../runtime/problems.ts';
import { type Cell, picked, type Table, textOf } from '../tables/cells.ts';
import { type Attempt, attemptSheets, namedTables, onlyResult, WrongTable } from '../tables/choices.ts';
import { chronologyOf } from './chronology.ts';
import { type Column, nameOf } from '../tables/columns.ts';
import { isoDatesOf } from '../dates/days.ts';
import { readBars } from './open-high-low.ts';
import { assessSeries } from './quality.ts';
import { chooseColumns } from './series-columns.ts';
import { readRows } from './series-rows.ts';
import { surveyTable } from './survey.ts';
import { openTables } from '../tables/tables.ts';
import { chooseTicker } from './tickers.ts';
import type { DecimalMark, InputFile, ReadOptions, SeriesKind, SeriesReading } from '../types.ts';

/** A sheet with fewer dated rows than this is treated as notes, if another sheet has more. */
const FEWEST_ROWS_OF_A_SHEET = 3;

/**
 * Warns that 110.643 may mean 110,643, with a point for thousands. The returns would be the same, but not the level.
 */
function thousandsWarning(table: Table, { index }: Column, rows: Uint32Array, decimal: DecimalMark): Warning[] {
  const pattern = decimal === 'point' ? /^[1-9]\d{0,2}\.\d{3}$/ : /^[1-9]\d{0,2},\d{3}$/;
  const cellAt = (row: number): Cell => table.rows[row - 1][index];
  if (!rows.every((row) => typeof cellAt(row) === 'string' && pattern.test(textOf(cellAt(row))))) return [];
  const example = textOf(cellAt(rows[0]));
  const message =
    `Every price in ${table.place} has three digits after its mark, as ${example} has. They were read as decimals. ` +
    `If ${example} means ${example.replace(/[.,]/, '')}, choose the decimal ${decimal === 'point' ? 'comma' : 'point'}.`;
  return [{ code: 'decimal-or-thousands', message }];
}

function readSeriesTable(name: string, source: Table, options: ReadOptions, kind: SeriesKind): SeriesReading {
  const survey = surveyTable(source);
  const { table } = survey;
  const columns = chooseColumns(survey, options, kind);
  const ticker = chooseTicker(survey, columns, options.ticker);
  const { observations, dates, decimal, percent, skipped, ...read } = readRows(survey, columns, ticker, options, kind);
  const { days, minutes, values, rows } = observations;
  if (days.length === 0) throw new WrongTable(`${table.place} has no row with both a date and a value.`);

  const { order, intraday, newestFirst, duplicates, ...sorted } = chronologyOf(observations, table.place, skipped);
  const series = {
    name,
    kind,
    dates: isoDatesOf(picked(days, order)),
    values: picked(values, order),
    minutes: intraday ? picked(minutes, order) : null,
    sourceRows: new Uint32Array(picked(rows, order)),
  };
  const quality = assessSeries(series);
  const bars = kind === 'prices' && !intraday && readBars(survey, columns.value, series, decimal);
  return {
    ...series,
    ...(bars && { bars }),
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
      duplicates,
      warnings: [
        ...[columns, ticker, read, sorted, quality].flatMap(({ warnings }) => warnings),
        ...(kind === 'prices' && !options.decimal ? thousandsWarning(table, columns.value, rows, decimal) : []),
      ],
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

/** Reads one dated series from any table. Anything ambiguous throws an InputError with a question. */
export async function readSeries(file: InputFile, options: ReadOptions, kind: SeriesKind): Promise<SeriesReading> {
  const tables = namedTables(file.name, await openTables(file, options), options);
  return onlyResult(file.name, attemptSeries(file.name, tables, options, kind), sameSeries);
}
