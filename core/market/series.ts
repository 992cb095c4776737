// Selecting from dated series and lining them up.
import type { DatedSeries, IsoDate } from './types.ts';

export function pickRows(series: DatedSeries, rows: number[]): DatedSeries {
  return { dates: rows.map((row) => series.dates[row]), values: Float64Array.from(rows, (row) => series.values[row]) };
}

function onDates(series: DatedSeries, wanted: (date: IsoDate) => boolean): DatedSeries {
  return pickRows(
    series,
    [...series.dates.keys()].filter((row) => wanted(series.dates[row])),
  );
}

/** Both ends are included, and either may be left open. */
export function between(series: DatedSeries, from?: IsoDate, to?: IsoDate): DatedSeries {
  return onDates(series, (date) => (!from || date >= from) && (!to || date <= to));
}

/** Each series on the dates that all of them have. Line up prices, not returns, so that no day's move is lost. */
export function onSharedDates(all: DatedSeries[]): DatedSeries[] {
  const calendars = all.map((series) => new Set(series.dates));
  return all.map((series) => onDates(series, (date) => calendars.every((calendar) => calendar.has(date))));
}
