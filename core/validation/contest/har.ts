// The heterogeneous autoregression: f = exp(b0 + sum b_k ln(mean measure over the last k days)), with the b that
// minimise QLIKE at each horizon.
import { cholesky, choleskySolve, dot, zeroMatrix, zeros } from '../../math/cholesky.ts';
import { exp, log } from '../../math/elementary.ts';
import { mean } from '../../math/sample.ts';
import { LEAST_VARIANCE, windowMeans } from './losses.ts';
import type { DailyMeasures } from './types.ts';

const SPANS = [1, 5, 22, 250];
const LONGEST_SPAN = Math.max(...SPANS);
const FEWEST_ROWS = 250;
/**
 * A fit uses only the origins that share the current one's prevailing source, if there are at least this many.
 * Otherwise it uses all.
 */
const FEWEST_ROWS_OF_ONE_MEASURE = 500;
const MOST_STEPS = 50;

/** The sources of a day's variance measure, in order of preference. */
export const SOURCES = ['range', 'realized', 'squaredReturn'] as const;

export interface HarBlock {
  /** The returns and measures end on the eve of the block's last origin. */
  returns: Float64Array;
  measures: DailyMeasures;
  /** Adds the log of the last implied variance to the terms. */
  withImplied: boolean;
  days: number[];
  firstOrigin: number;
  refitEvery: number;
}

/** Each day's best measure of its variance, and its place in `SOURCES`. */
export function bestMeasures(
  returns: Float64Array,
  measures: DailyMeasures,
): { values: Float64Array; sources: number[] } {
  const all = [measures.range, measures.realized, returns.map((r) => r * r)];
  const sources = Array.from(returns, (_, t) => all.findIndex((values) => values && !Number.isNaN(values[t])));
  return { values: Float64Array.from(sources, (source, t) => all[source]![t]), sources };
}

/** For each origin, the most frequent source over the `LONGEST_SPAN` days before it. */
function prevailingSources(sources: number[]): number[] {
  const counts = zeros(SOURCES.length);
  return Array.from({ length: sources.length + 1 }, (_, origin) => {
    if (origin > 0) counts[sources[origin - 1]]++;
    if (origin > LONGEST_SPAN) counts[sources[origin - 1 - LONGEST_SPAN]]--;
    return counts.indexOf(Math.max(...counts));
  });
}

/** The loss, sum x / f + ln f, is convex in the coefficients. Newton's steps are halved until they lower it. */
export function minimiseQlike(terms: number[][], outcomes: number[]): number[] | undefined {
  const size = terms[0].length;
  const ratios = new Float64Array(terms.length);
  const lossAt = (coefficients: number[]): number => {
    let loss = 0;
    for (let row = 0; row < terms.length; row++) {
      const logForecast = dot(coefficients, terms[row]);
      loss += (ratios[row] = outcomes[row] * exp(-logForecast)) + logForecast;
    }
    return loss;
  };
  let coefficients = zeros(size).with(0, log(mean(outcomes)));
  let loss = lossAt(coefficients);
  for (let round = 0; round < MOST_STEPS; round++) {
    const [descent, hessian] = [zeros(size), zeroMatrix(size)];
    for (let row = 0; row < terms.length; row++) {
      const own = terms[row];
      for (let i = 0; i < size; i++) {
        descent[i] += (ratios[row] - 1) * own[i];
        for (let j = 0; j <= i; j++) hessian[i][j] += ratios[row] * own[i] * own[j];
      }
    }
    const factor = cholesky(hessian);
    if (!factor) return undefined;
    const step = choleskySolve(factor, descent);
    const gain = dot(step, descent);
    if (gain < 1e-12 * terms.length) return coefficients;
    const [start, before] = [coefficients, loss];
    for (let share = 1; share > 1e-9 && !(loss < before); share /= 2) {
      coefficients = start.map((value, i) => value + share * step[i]);
      loss = lossAt(coefficients);
    }
  }
  return undefined;
}

export function harBlock({ returns, measures, withImplied, days, firstOrigin, refitEvery }: HarBlock): Float64Array[] {
  const { values, sources } = bestMeasures(returns, measures);
  const prevailing = prevailingSources(sources);
  const means = SPANS.map((span) => windowMeans(values, span));
  const terms = prevailing.map((_, origin) => {
    if (origin < LONGEST_SPAN) return undefined;
    const own = [1, ...SPANS.map((span, k) => log(means[k][origin - span]))];
    if (withImplied) own.push(log(Math.max(LEAST_VARIANCE, measures.implied![origin - 1])));
    return own.some(Number.isNaN) ? undefined : own;
  });
  const squares = returns.map((r) => r * r);

  return days.map((horizon) => {
    const outcomes = windowMeans(squares, horizon);
    const fitAt = (refit: number): number[] | undefined => {
      // An origin counts only once its outcome is complete.
      const known = [...terms.keys()].filter((origin) => terms[origin] && origin + horizon <= refit);
      const alike = known.filter((origin) => prevailing[origin] === prevailing[refit]);
      const rows = alike.length >= FEWEST_ROWS_OF_ONE_MEASURE ? alike : known;
      if (rows.length < FEWEST_ROWS) return undefined;
      return minimiseQlike(
        rows.map((origin) => terms[origin]!),
        rows.map((origin) => outcomes[origin]),
      );
    };
    let coefficients: number[] | undefined;
    return Float64Array.from(terms.slice(firstOrigin), (own, day) => {
      if (day % refitEvery === 0) coefficients = fitAt(firstOrigin + day);
      return own && coefficients ? exp(dot(coefficients, own)) : NaN;
    });
  });
}
