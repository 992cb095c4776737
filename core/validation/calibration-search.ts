// The smallest change of drift and volatility scale that passes a table, worked out from one run of paths.
//
// A path's log factor after T years is c(T) + shift T + scale X, where c is the path with no volatility and X the
// random part. Each percentile has the same form. At a given scale, each limit therefore bounds the shift from one
// side.
import { setImmediate as pause } from 'node:timers/promises';
import { log, pow } from '../math/elementary.ts';
import { mean, sampleDeviation } from '../math/sample.ts';
import type { PathSettings } from '../simulation/types.ts';
import type { CalibrationRun } from './calibration-grid.ts';
import type { Interval } from './types.ts';

export type Change = Pick<PathSettings, 'driftShift' | 'volatilityScale'>;

/** The ranges that a study accepts. */
export const LARGEST_SHIFT = 0.5;
export const LARGEST_SCALE = 5;

/** Round figures: a shift in tenths of a point a year, and a scale in hundredths. */
const SHIFT_STEPS = 1000;
const SCALE_STEPS = 100;
/** A margin on the drift shift, so that a change that passes here cannot fail a rerun by rounding. */
const MARGIN = 1e-10;

/** The Euclidean distance between two settings, from the changes in annual drift and in annual volatility. */
export function changeDistance(from: Change, to: Change, annualVolatility: number): number {
  return Math.sqrt(
    (to.driftShift - from.driftShift) ** 2 + (annualVolatility * (to.volatilityScale - from.volatilityScale)) ** 2,
  );
}

/** The deviation of the one-year log factor, at a scale of 1. */
export function unscaledVolatility({ oneYear, settings }: CalibrationRun): number {
  return sampleDeviation(oneYear.factors.map(log)) / settings.volatilityScale;
}

function shiftsPassingPoints({ grid, calmFactors, settings }: CalibrationRun, scale: number): Interval {
  const shifts = { low: -LARGEST_SHIFT, high: LARGEST_SHIFT };
  grid.points.forEach(({ years, limit, factor, bound }, point) => {
    const spread = (log(factor / calmFactors[point]) * scale) / settings.volatilityScale;
    const edge = settings.driftShift + (log(limit / calmFactors[point]) - spread) / years;
    if (bound === 'maximum') shifts.high = Math.min(shifts.high, edge - MARGIN);
    else shifts.low = Math.max(shifts.low, edge + MARGIN);
  });
  return shifts;
}

/** A shift multiplies the one-year mean and deviation alike, by exp(shift). */
function narrowedByMoments(shifts: Interval, { grid, oneYear, settings }: CalibrationRun, scale: number): Interval {
  const power = scale / settings.volatilityScale;
  const factors = oneYear.factors.map((factor) => oneYear.calm * pow(factor / oneYear.calm, power));
  return grid.moments.reduce(({ low, high }, { statistic, minimum, maximum }) => {
    const value = statistic === 'mean' ? mean(factors) : sampleDeviation(factors);
    const edge = (limit: number): number => settings.driftShift + log(limit / value);
    return { low: Math.max(low, edge(minimum) + MARGIN), high: Math.min(high, edge(maximum ?? Infinity) - MARGIN) };
  }, shifts);
}

/** The study's own shift where that passes, or else the nearest round one. */
function nearestChange(from: Change, { low, high }: Interval, volatilityScale: number): Change | null {
  let { driftShift } = from;
  // Adding 0 turns a negative zero into a plain one.
  if (driftShift < low) driftShift = Math.ceil(low * SHIFT_STEPS) / SHIFT_STEPS + 0;
  else if (driftShift > high) driftShift = Math.floor(high * SHIFT_STEPS) / SHIFT_STEPS;
  return driftShift >= low && driftShift <= high ? { driftShift, volatilityScale } : null;
}

/** The passing change nearest to `from`, as predicted from `run`. Null where there is none. */
export async function smallestChange(
  run: CalibrationRun,
  from: Change,
  annualVolatility: number,
  signal?: AbortSignal,
): Promise<Change | null> {
  const distance = (to: Change | null): number => (to ? changeDistance(from, to, annualVolatility) : Infinity);
  const roundScales = Array.from({ length: LARGEST_SCALE * SCALE_STEPS }, (_, step) => (step + 1) / SCALE_STEPS);
  const candidates = [from.volatilityScale, ...roundScales]
    .map((scale) => {
      const shifts = shiftsPassingPoints(run, scale);
      return { scale, shifts, change: nearestChange(from, shifts, scale) };
    })
    .filter(({ change }) => change)
    .sort((a, b) => distance(a.change) - distance(b.change));
  if (run.grid.moments.length === 0) return candidates[0]?.change ?? null;

  // Checking the moments takes a pass over every path, and can only increase a candidate's distance. So candidates are
  // checked nearest first, until none can beat the best.
  let best: Change | null = null;
  for (const { scale, shifts, change } of candidates) {
    if (distance(change) >= distance(best)) break;
    await pause(undefined, { signal });
    const narrowed = nearestChange(from, narrowedByMoments(shifts, run, scale), scale);
    if (distance(narrowed) < distance(best)) best = narrowed;
  }
  return best;
}
