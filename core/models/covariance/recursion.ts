// Every model but the moving window follows S = W + A o u_1 u_1' + B o S_1, where `o` multiplies element by element and
// _1 marks the day before.
import type { Matrix } from '../../math/cholesky.ts';
import { log } from '../../math/elementary.ts';
import { invertInto, type Packed, place } from './matrices.ts';

export interface Coefficients {
  W: Packed;
  A: Packed;
  B: Packed;
}

export interface Shocks {
  /** One array for each index. */
  series: Float64Array[];
  /** Both S and u u' before the sample. */
  start: Packed;
  /** The shocks have unit variance, and only the correlations of S enter their likelihood. */
  standardised: boolean;
}

/** Coefficients as a function of free parameters: a polynomial of degree 2 at most in each one. */
export type Parameterisation = (point: number[]) => Coefficients;

type Visitor = (day: number, current: Packed, previous: Packed, previousProducts: Packed) => void;

/**
 * Calls `visit` with S for days 0 to n, and returns day n's, which is the forecast. The arrays passed to `visit` are
 * reused.
 */
export function runRecursion({ W, A, B }: Coefficients, { series, start }: Shocks, visit: Visitor): Packed {
  const days = series[0].length;
  const [current, previous, products] = [start.slice(), start.slice(), start.slice()];
  for (let day = 0; ; day++) {
    for (let at = 0; at < current.length; at++) {
      previous[at] = current[at];
      current[at] = W[at] + A[at] * products[at] + B[at] * previous[at];
    }
    visit(day, current, previous, products);
    if (day === days) return current;
    for (let i = 0, at = 0; i < series.length; i++) {
      for (let j = 0; j <= i; j++) products[at++] = series[i][day] * series[j][day];
    }
  }
}

/**
 * A day's negative normal log-likelihood, (k ln 2 pi + ln |S| + y' S^-1 y) / 2, writing its slope in each element of S.
 * Standardised shocks take y_i = z_i sqrt(S_ii) and lose sum ln S_ii / 2, which is the same as using S's correlations.
 */
function dailyLoss({ series, standardised }: Shocks): (day: number, S: Packed, slope: Packed) => number {
  const size = series.length;
  const inverse = new Float64Array(size * size);
  const [y, solved] = [new Float64Array(size), new Float64Array(size)];
  const diagonal = Int32Array.from(series, (_, i) => place(i, i));
  return (day, S, slope) => {
    let loss = size * log(2 * Math.PI) + invertInto(inverse, S, size);
    for (let i = 0; i < size; i++) y[i] = standardised ? series[i][day] * Math.sqrt(S[diagonal[i]]) : series[i][day];
    for (let i = 0, at = 0; i < size; i++) {
      let total = 0;
      for (let j = 0; j < size; j++) total += inverse[i * size + j] * y[j];
      solved[i] = total;
      loss += total * y[i];
      for (let j = 0; j <= i; j++) slope[at++] = (i === j ? 0.5 : 1) * (inverse[i * size + j] - total * solved[j]);
      if (!standardised) continue;
      loss -= log(S[diagonal[i]]);
      slope[diagonal[i]] += (0.5 * (total * y[i] - 1)) / S[diagonal[i]];
    }
    return loss / 2;
  };
}

/** NaN where S is not positive definite on some day. */
export function logLikelihoodOf(coefficients: Coefficients, shocks: Shocks): number {
  const loss = dailyLoss(shocks);
  const slope = shocks.start.slice();
  let total = 0;
  runRecursion(coefficients, shocks, (day, S) => {
    if (day < shocks.series[0].length) total -= loss(day, S, slope);
  });
  return total;
}

/**
 * The non-zero derivatives of W, A and B (concatenated) in each parameter. Central differences are exact for a
 * quadratic.
 */
function coefficientSlopes(
  coefficientsAt: Parameterisation,
  point: number[],
): { parameter: number; element: number; slope: number }[] {
  return point.flatMap((value, parameter) => {
    const [above, below] = [value + 0.5, value - 0.5].map((moved) => {
      const { W, A, B } = coefficientsAt(point.with(parameter, moved));
      return [...W, ...A, ...B];
    });
    return above
      .map((high, element) => ({ parameter, element, slope: high - below[element] }))
      .filter(({ slope }) => slope !== 0);
  });
}

/** The negative log-likelihood for the optimiser, with its exact gradient and the outer product of the daily scores. */
export function lossFunction(
  coefficientsAt: Parameterisation,
  shocks: Shocks,
): (point: number[], gradient: number[], curvature?: Matrix) => number {
  const loss = dailyLoss(shocks);
  const days = shocks.series[0].length;
  const elements = shocks.start.length;
  return (point, gradient, curvature) => {
    const coefficients = coefficientsAt(point);
    const { B } = coefficients;
    const links = coefficientSlopes(coefficientsAt, point);
    const toParameters = (byElement: Float64Array, target: number[]): void => {
      target.fill(0);
      for (const { parameter, element, slope } of links) target[parameter] += slope * byElement[element];
    };
    const slope = new Float64Array(elements);
    // With respect to W, A and B (concatenated): the derivatives of S, the day's scores, and the scores' sums.
    const [derivatives, scores, totals] = [0, 1, 2].map(() => new Float64Array(3 * elements));
    const score = point.slice();
    curvature?.forEach((row) => row.fill(0));
    let total = 0;
    runRecursion(coefficients, shocks, (day, S, previous, products) => {
      if (day === days) return;
      total += loss(day, S, slope);
      for (let w = 0, a = elements, b = 2 * elements; w < elements; w++, a++, b++) {
        totals[w] += scores[w] = slope[w] * (derivatives[w] = 1 + B[w] * derivatives[w]);
        totals[a] += scores[a] = slope[w] * (derivatives[a] = products[w] + B[w] * derivatives[a]);
        totals[b] += scores[b] = slope[w] * (derivatives[b] = previous[w] + B[w] * derivatives[b]);
      }
      if (!curvature) return;
      toParameters(scores, score);
      for (let i = 0; i < score.length; i++) {
        for (let j = 0; j < score.length; j++) curvature[i][j] += score[i] * score[j];
      }
    });
    toParameters(totals, gradient);
    return Number.isFinite(total) ? total : Infinity;
  };
}
