// Variance forecasts for a step whose only state is a power of the deviation, as in APARCH. E h does not follow from
// the mean of the level, so the level's distribution is propagated on a grid, as a Markov chain. Each grid node and
// each quadrature node of the shock give a next level, which is spread over the four nearest nodes by cubic
// interpolation. That is exact for powers 1 and 2.
import { dot, type Matrix, zeros } from '../../math/cholesky.ts';
import { exp } from '../../math/elementary.ts';
import { shockNodes } from '../shocks/quadrature.ts';
import type { ModelAt } from '../state.ts';
import type { StepAt } from './at-parameters.ts';

/**
 * The nodes, in ln(h / usual variance). One more lies at h = 0. Beyond the last, functions are extrapolated linearly.
 */
const [LOWEST, HIGHEST, SPACING] = [-6, 10, 0.2];

/** Solves matrix x = right by Gaussian elimination. */
function solve(matrix: Matrix, right: number[]): number[] {
  const size = right.length;
  const rows = matrix.map((row, i) => [...row, right[i]]);
  for (let k = 0; k < size; k++) {
    const pivot = rows.reduce((best, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[best][k]) ? i : best), k);
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (let i = 0; i < size; i++) {
      const factor = i === k ? 0 : rows[i][k] / rows[k][k];
      for (let j = k; factor !== 0 && j <= size; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, k) => row[size] / row[k]);
}

export class LevelGrid {
  readonly #levels: number[];
  readonly #transitions: Matrix;
  /** Entry k holds E h, k days on, from each node. */
  readonly #expected: number[][];

  constructor(model: ModelAt, step: StepAt, usualVariance: number) {
    const count = (HIGHEST - LOWEST) / SPACING + 1;
    const variances = [0, ...Array.from({ length: count }, (_, k) => usualVariance * exp(LOWEST + k * SPACING))];
    const shocks = shockNodes(model.spec.distribution, model.parameters);
    this.#levels = variances.map((variance) => step.levelAt(variance));
    this.#expected = [variances];
    this.#transitions = variances.map((variance, node) => {
      const row = zeros(variances.length);
      for (const { z, weight } of shocks) {
        this.#spread(step.next([this.#levels[node]], step.newsOf(variance, z))[0], weight, row);
      }
      return row;
    });
  }

  /** E h on each of the next days, the first of which has this level. */
  forecast(level: number, days: number): number[] {
    const expected = this.#expected;
    while (expected.length < days) expected.push(this.#transitions.map((row) => dot(row, expected.at(-1)!)));
    const weights = this.#spread(level, 1, zeros(this.#levels.length));
    return expected.slice(0, days).map((variances) => dot(weights, variances));
  }

  /** E h under the stationary distribution. */
  longRun(): number {
    const balance = this.#levels.map((_, i) =>
      this.#transitions.map((row, j) => (i === 0 ? 1 : row[i] - Number(i === j))),
    );
    const shares = solve(balance, zeros(balance.length).with(0, 1));
    return dot(shares, this.#expected[0]);
  }

  /** Adds to `row` the nodes' interpolation weights at `level`, times `weight`. */
  #spread(level: number, weight: number, row: number[]): number[] {
    const levels = this.#levels;
    let below = 0;
    for (let above = levels.length - 1; above - below > 1;) {
      const middle = (below + above) >> 1;
      if (levels[middle] <= level) below = middle;
      else above = middle;
    }
    const reach = below < 2 || below === levels.length - 2 ? 0 : 1;
    for (let i = below - reach; i <= below + 1 + reach; i++) {
      let share = weight;
      for (let j = below - reach; j <= below + 1 + reach; j++) {
        if (j !== i) share *= (level - levels[j]) / (levels[i] - levels[j]);
      }
      row[i] += share;
    }
    return row;
  }
}
