// Finds rows that may not be real prices: carried-forward values and one-day spikes.
import type { DatedSeries } from '../../market/types.ts';
import { mean } from '../../math/sample.ts';
import { indicesWhere, picked } from '../tables/cells.ts';
import { dayOfIso } from '../dates/date-text.ts';
import { isWeekendDay } from '../dates/days.ts';
import type { SeriesKind, Spike } from '../types.ts';

/**
 * The smaller of a spike's two log moves must exceed `SMALLEST_SPIKE`, and also a multiple of the mean move on nearby
 * days.
 */
const SMALLEST_SPIKE = { daily: 0.05, intraday: 0.02, implied: 0.7 };
const SPIKE_MULTIPLE = 7;
const NEIGHBOURS = 10;
/** Larger moves nearby are probably bad ticks too, and must not inflate the mean move. */
const LARGEST_USUAL_MOVE = 0.5;
/** The most of a spike that may remain a day later, as a share of its smaller move. */
const MOST_LEFT = 0.35;

export interface SourcedSeries extends DatedSeries {
  sourceRows: Uint32Array;
}

/** One value a date, with the dates as day numbers too. */
export interface DailySeries extends SourcedSeries {
  days: Float64Array;
}

function rowsAt({ dates, values, sourceRows }: SourcedSeries, kept: number[]): SourcedSeries {
  return {
    dates: kept.map((t) => dates[t]),
    values: picked(values, kept),
    sourceRows: new Uint32Array(picked(sourceRows, kept)),
  };
}

export function subset(series: DailySeries, keep: (t: number) => boolean): DailySeries {
  const kept = indicesWhere(series.dates.length, keep);
  return kept.length === series.dates.length ? series : { ...rowsAt(series, kept), days: picked(series.days, kept) };
}

export function lastOfEachDay(series: SourcedSeries): DailySeries {
  const { dates, values, sourceRows } = series;
  const kept = indicesWhere(dates.length, (t) => t === dates.length - 1 || dates[t] !== dates[t + 1]);
  const daily = kept.length === dates.length ? { dates, values, sourceRows } : rowsAt(series, kept);
  return { ...daily, days: new Float64Array(daily.dates.map(dayOfIso)) };
}

export function isCarriedForward({ values }: DatedSeries, t: number): boolean {
  return t > 0 && values[t] === values[t - 1];
}

/** Whether the file carries prices through weekends as a rule, and not just on one or two. */
export function isCalendarDayFile(series: DailySeries): boolean {
  const weekends = indicesWhere(series.days.length, (t) => isWeekendDay(series.days[t]));
  const carried = weekends.filter((t) => isCarriedForward(series, t)).length;
  return carried >= 2 && carried >= weekends.length / 2 && (carried >= 20 || carried >= series.dates.length / 10);
}

/**
 * Finds one-day spikes. A crash that is not reversed the next day does not count, nor does a rebound in a very volatile
 * period.
 */
export function findSpikes({ dates, values, sourceRows }: SourcedSeries, kind: SeriesKind, intraday = false): Spike[] {
  if (kind !== 'prices' && kind !== 'implied') return [];
  const smallest = SMALLEST_SPIKE[kind === 'implied' ? kind : intraday ? 'intraday' : 'daily'];
  const moves = values.map((value, t) => (t === 0 ? 0 : Math.log(value / values[t - 1])));
  const spikes: Spike[] = [];
  for (let t = 1; t < values.length - 1; t++) {
    const leg = Math.min(Math.abs(moves[t]), Math.abs(moves[t + 1]));
    if (leg < smallest || Math.abs(moves[t] + moves[t + 1]) > MOST_LEFT * leg) continue;
    // A correct price between two spikes would look like a third spike.
    if (spikes.at(-1)?.row === sourceRows[t - 1]) continue;
    const around = [...moves.subarray(Math.max(1, t - NEIGHBOURS), t), ...moves.subarray(t + 2, t + 2 + NEIGHBOURS)];
    const usual = around.map(Math.abs).filter((move) => move < LARGEST_USUAL_MOVE);
    if (usual.length > 0 && leg < SPIKE_MULTIPLE * mean(usual)) continue;
    spikes.push({ date: dates[t], row: sourceRows[t], before: values[t - 1], value: values[t], after: values[t + 1] });
  }
  return spikes;
}
