// What the estimators of the several models have in common.
import { type Minimum, minimise, type Objective } from '../../math/optimiser.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { Coefficients, Shocks } from './recursion.ts';
import type { Packed } from './matrices.ts';
import type { Dependence } from './types.ts';

export interface RecursiveModel {
  coefficients: Coefficients;
  shocks: Shocks;
  parameters: Record<string, number>;
  converged: boolean;
  warnings: Warning[];
  /** The state to simulate from, given the next day's matrix. Absent for a model that cannot be simulated. */
  dependence?: (next: Packed) => Dependence;
}

/** Kept under 1, so that a simulation has a long-run matrix to revert to. */
export const MOST_PERSISTENCE = 0.9999;

export function bestMinimum(objective: Objective, starts: number[][]): Minimum {
  const isBetter = (candidate: Minimum, best: Minimum): boolean =>
    candidate.value < best.value + (candidate.converged && !best.converged ? 1e-6 : -1e-6);
  return starts
    .map((start) => minimise(objective, start))
    .reduce((best, candidate) => (isBetter(candidate, best) ? candidate : best));
}

export function persistenceWarnings(persistence: number, subject: string): Warning[] {
  if (persistence < MOST_PERSISTENCE - 1e-8) return [];
  const message =
    `The persistence of ${subject} is on its upper bound of ${MOST_PERSISTENCE}, so the data say little about the ` +
    'long-run level. Compare the result with constant correlation.';
  return [{ code: 'covariance-persistence-bound', message }];
}

/** Names such as `A(1,2)`, counted from 1. */
export function namedElements(letter: string, matrix: number[][], withDiagonal: boolean): Record<string, number> {
  const entries = matrix.flatMap((row, i) =>
    row.map((value, j) => [`${letter}(${i + 1},${j + 1})`, value] as const).slice(withDiagonal ? i : i + 1),
  );
  return Object.fromEntries(entries);
}
