import { dayNumber } from '../market/calendar.ts';
import type { Frequency, IsoDate } from '../market/types.ts';
import { quantileSorted, sortedCopy } from '../math/sample.ts';
import { stepsOf } from './days.ts';
import type { Gap } from './types.ts';

/** Calendar days without a price that holidays do not explain. Lunar New Year can close a market for over a week. */
const LONGEST_USUAL_STEP = { daily: 11, weekly: 17, monthly: 45 };
const GAPS_KEPT = 20;

export interface Spacing {
  frequency: Frequency;
  dailyFrom: IsoDate | null;
  gaps: { count: number; longest: Gap[] };
}

/** The index after the last run of `length` steps that pass the test, or 0 without one. */
function endOfLastRun(steps: number[], length: number, test: (step: number) => boolean): number {
  let [run, end] = [0, 0];
  steps.forEach((step, index) => {
    run = test(step) ? run + 1 : 0;
    if (run >= length) end = index + 1;
  });
  return end;
}

/** One long step is a holiday or a gap; three in a row are another frequency. */
function frequencyOf(steps: number[]): Frequency {
  if (steps.length === 0) return 'daily';
  const typical = quantileSorted(sortedCopy(steps), 0.5);
  const hasRun = (length: number, low: number, high: number): boolean =>
    endOfLastRun(steps, length, (step) => step >= low && step <= high) > 0;
  if (typical <= (steps.length < 10 ? 4 : 1.5)) return hasRun(3, 6, Infinity) ? 'mixed' : 'daily';
  if (hasRun(4, 1, 3)) return 'mixed';
  if (typical >= 5 && typical <= 9) return hasRun(3, 25, Infinity) ? 'mixed' : 'weekly';
  return typical >= 26 && typical <= 35 && !hasRun(3, 1, 15) && !hasRun(3, 80, Infinity) ? 'monthly' : 'mixed';
}

/** Of distinct dates in rising order. */
export function spacingOf(dates: IsoDate[]): Spacing {
  const steps = stepsOf(dates.map(dayNumber));
  const frequency = frequencyOf(steps);
  const start = frequency === 'mixed' ? endOfLastRun(steps, 3, (step) => step >= 6) : 0;
  const endsDaily = start > 0 && steps.length - start >= 5 && frequencyOf(steps.slice(start)) === 'daily';
  const longest =
    frequency === 'weekly' || frequency === 'monthly'
      ? LONGEST_USUAL_STEP[frequency]
      : frequency === 'daily' || endsDaily
        ? LONGEST_USUAL_STEP.daily
        : Infinity;
  const gaps = steps.flatMap((calendarDays, t) =>
    t >= start && calendarDays > longest ? [{ from: dates[t], to: dates[t + 1], calendarDays }] : [],
  );
  return {
    frequency,
    dailyFrom: endsDaily ? dates[start] : null,
    gaps: { count: gaps.length, longest: gaps.sort((a, b) => b.calendarDays - a.calendarDays).slice(0, GAPS_KEPT) },
  };
}
