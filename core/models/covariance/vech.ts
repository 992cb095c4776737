// Diagonal VECH, S = W + A o u_1 u_1' + B o S_1, by normal maximum likelihood.
//
// W = L L'. A_ii = a_i^2 and A_ij = c_A a_i a_j with c_A from 0 to 1, and B likewise. So W is positive definite, A and
// B are semidefinite, and by Schur's product theorem every S is positive definite.
import { cholesky } from '../../math/cholesky.ts';
import type { Constraint } from '../../math/optimiser.ts';
import { bestMinimum, MOST_PERSISTENCE, namedElements, persistenceWarnings, type RecursiveModel } from './estimate.ts';
import { meanProducts, pack, type Packed, place, toCorrelation, unpack } from './matrices.ts';
import { type Coefficients, lossFunction } from './recursion.ts';

/** Starting values of (A_ii, B_ii). */
const STARTS = [
  [0.04, 0.94],
  [0.12, 0.7],
];
/** The lower bound on the diagonal of L, for residuals scaled to unit variance. */
const SMALLEST_ROOT = 1e-4;

/** A point holds the a_i, c_A, the b_i, c_B, and then L, packed. */
function coefficientsOf(size: number, point: number[]): Coefficients {
  const weights = (from: number): Packed =>
    pack(size, (i, j) => point[from + i] * point[from + j] * (i === j ? 1 : point[from + size]));
  const L = point.slice(2 * size + 2);
  const W = pack(size, (i, j) => {
    let total = 0;
    for (let m = 0; m <= j; m++) total += L[place(i, m)] * L[place(j, m)];
    return total;
  });
  return { W, A: weights(0), B: weights(size + 1) };
}

function stationarity(size: number, index: number): Constraint {
  const [a, b] = [index, size + 1 + index];
  return (point, gradient) => {
    gradient[a] = -2 * point[a];
    gradient[b] = -2 * point[b];
    return MOST_PERSISTENCE - point[a] ** 2 - point[b] ** 2;
  };
}

export function diagonalVech(residuals: Float64Array[], names: string[]): RecursiveModel {
  const size = residuals.length;
  const start = meanProducts(residuals);
  // The search runs on residuals of unit variance, so that it does not depend on their scale.
  const scales = residuals.map((_, i) => Math.sqrt(start[place(i, i)]));
  const series = residuals.map((values, i) => values.map((value) => value / scales[i]));
  const scaled = { series, start: toCorrelation(start), standardised: false };
  const root = cholesky(unpack(scaled.start))!;
  const pointOf = (a: number, b: number, share: number, L: (i: number, j: number) => number): number[] => [
    ...[a, b].flatMap((weight) => [...scales.map(() => weight), share]),
    ...pack(size, L),
  ];
  const { point, converged } = bestMinimum(
    {
      evaluate: lossFunction((trial) => coefficientsOf(size, trial), scaled),
      lower: pointOf(0, 0, 0, (i, j) => (i === j ? SMALLEST_ROOT : -Infinity)),
      upper: pointOf(1, 1, 1, () => Infinity),
      constraints: scales.map((_, i) => stationarity(size, i)),
      curvature: 'approximate',
    },
    STARTS.map(([a, b]) => pointOf(Math.sqrt(a), Math.sqrt(b), 1, (i, j) => Math.sqrt(1 - a - b) * root[i][j])),
  );
  const fitted = coefficientsOf(size, point);
  const coefficients = { ...fitted, W: pack(size, (i, j) => fitted.W[place(i, j)] * scales[i] * scales[j]) };
  const [W, A, B] = [coefficients.W, coefficients.A, coefficients.B].map(unpack);
  return {
    coefficients,
    shocks: { series: residuals, start, standardised: false },
    parameters: { ...namedElements('W', W, true), ...namedElements('A', A, true), ...namedElements('B', B, true) },
    converged,
    warnings: names.flatMap((name, i) => persistenceWarnings(A[i][i] + B[i][i], `the variance of "${name}"`)),
    dependence: (next) => ({ kind: 'vech', W, A, B, nextS: unpack(next) }),
  };
}
