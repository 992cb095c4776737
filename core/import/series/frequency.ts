import { fromDayNumber } from '../../market/calendar.ts';
import type { Frequency, IsoDate } from '../../market/types.ts';
import { quantileSorted, sortedCopy } from '../../math/sample.ts';
import { indicesWhere } from '../tables/cells.ts';
import { stepsOf } from '../dates/days.ts';
import type { Gap } from '../types.ts';

/** The longest step, in calendar days, that holidays explain. Lunar New Year can close a market for over a week. */
const LONGEST_USUAL_STEP = { daily: 13, weekly: 17, monthly: 45 };
const GAPS_KEPT = 20;

export interface Spacing {
  frequency: Frequency;
  dailyFrom: IsoDate | null;
  gaps: { count: number; longest: Gap[] };
}

/** A span of dates, as the indices of its first and last. */
type Stretch = [start: number, end: number];

/** The spans in which at least `length` successive steps lie between `low` and `high`. */
function runsOf(steps: number[], length: number, low: number, high = Infinity): Stretch[] {
  const runs: Stretch[] = [];
  for (let start = 0, end = 0; end <= steps.length; end++) {
    if (end < steps.length && steps[end] >= low && steps[end] <= high) continue;
    if (end - start >= length) runs.push([start, end]);
    start = end + 1;
  }
  return runs;
}

/**
 * The spans of weekly or monthly data within daily prices. A few sparse weeks in a long history count only as a gap.
 */
function lowFrequencySpans(steps: number[]): Stretch[] {
  const thinWeeks = ([start, end]: Stretch): boolean =>
    end - start < Math.min(8, steps.length / 50) && runsOf(steps.slice(start, end), 3, 25).length === 0;
  return runsOf(steps, 3, 6).filter((run) => !thinWeeks(run));
}

function frequencyOf(steps: number[]): Frequency {
  if (steps.length === 0) return 'daily';
  const typical = quantileSorted(sortedCopy(steps), 0.5);
  const hasRun = (length: number, low: number, high?: number): boolean => runsOf(steps, length, low, high).length > 0;
  if (typical <= (steps.length < 10 ? 4 : 1.5)) return lowFrequencySpans(steps).length > 0 ? 'mixed' : 'daily';
  if (hasRun(4, 1, 3)) return 'mixed';
  if (typical >= 5 && typical <= 9) return hasRun(3, 25) ? 'mixed' : 'weekly';
  return typical >= 26 && typical <= 35 && !hasRun(3, 1, 15) && !hasRun(3, 80) ? 'monthly' : 'mixed';
}

function gapsOf(steps: number[], frequency: Frequency): Stretch[] {
  if (frequency === 'mixed' || frequency === 'intraday') return [];
  const thin = frequency === 'daily' ? runsOf(steps, 3, 6) : [];
  const long = indicesWhere(steps.length, (t) => steps[t] > LONGEST_USUAL_STEP[frequency]);
  return [
    ...thin,
    ...long.filter((t) => !thin.some(([start, end]) => t >= start && t < end)).map((t): Stretch => [t, t + 1]),
  ];
}

/**
 * The frequency and gaps of distinct, ascending day numbers. In a mixed series, only the daily part is searched for
 * gaps.
 */
export function spacingOf(days: ArrayLike<number>): Spacing {
  const steps = stepsOf(days);
  const frequency = frequencyOf(steps);
  const start = frequency === 'mixed' ? (lowFrequencySpans(steps).at(-1)?.[1] ?? 0) : 0;
  const rest = steps.slice(start);
  const endsDaily = start > 0 && rest.length >= 5 && frequencyOf(rest) === 'daily';
  const gaps = gapsOf(rest, endsDaily ? 'daily' : frequency).map(([from, to]) => ({
    from: fromDayNumber(days[start + from]),
    to: fromDayNumber(days[start + to]),
    calendarDays: days[start + to] - days[start + from],
  }));
  return {
    frequency,
    dailyFrom: endsDaily ? fromDayNumber(days[start]) : null,
    gaps: { count: gaps.length, longest: gaps.sort((a, b) => b.calendarDays - a.calendarDays).slice(0, GAPS_KEPT) },
  };
}
