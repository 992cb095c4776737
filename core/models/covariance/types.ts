import type { IsoDate } from '../../market/types.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { Fit } from '../types.ts';

export type CovarianceKind = 'moving-window' | 'ewma' | 'common-garch' | 'vech' | 'ccc' | 'dcc';

export interface CovarianceSpec {
  kind: CovarianceKind;
  /** Returns in the moving window: 90 unless given. */
  window?: number;
  /** The EWMA's decay: 0.94 unless given. */
  lambda?: number;
}

/** One index and its own fit. All the fits are on the same dates. */
export interface FittedIndex {
  name: string;
  fit: Fit;
}

/** Symmetric and positive (semi)definite, with rows and columns in the order of the indices. */
export type SquareMatrix = number[][];

/**
 * The state from which a simulation continues. `o` multiplies element by element.
 * ccc:  the standardised shocks z have the correlation matrix R on every day.
 * dcc:  Q = (1 - a - b) Qbar + a z_1 z_1' + b Q_1, and R_ij = Q_ij / sqrt(Q_ii Q_jj).
 * vech: S = W + A o u_1 u_1' + B o S_1 is the covariance of the residuals u, in percent squared. A_ii + B_ii < 1, and S
 *       reverts to W_ij / (1 - A_ij - B_ij).
 */
export type Dependence =
  | { kind: 'ccc'; R: SquareMatrix }
  | { kind: 'dcc'; a: number; b: number; Qbar: SquareMatrix; nextQ: SquareMatrix }
  | { kind: 'vech'; W: SquareMatrix; A: SquareMatrix; B: SquareMatrix; nextS: SquareMatrix };

/** Plain JSON. */
export interface CovarianceSummary {
  kind: CovarianceKind;
  indices: string[];
  observations: number;
  /**
   * window; lambda; omega, alpha, beta; a, b; or a matrix's elements, counted from 1, such as `A(1,2)` and `R(1,2)`.
   */
  parameters: Record<string, number>;
  /** Joint normal, of the residuals in percent. Null for a moving window. */
  logLikelihood: number | null;
  converged: boolean;
  /** For the day after the last return. */
  correlation: SquareMatrix;
  /**
   * Each pair's correlation as known at the close of each date, ending on `correlation`. Null where a series stood
   * still.
   */
  history: { dates: IsoDate[]; pairs: { first: string; second: string; values: (number | null)[] }[] };
  warnings: Warning[];
}

export interface CovarianceFit {
  summary: CovarianceSummary;
  /** Null for the kinds that cannot be simulated: moving-window, ewma and common-garch. */
  dependence: Dependence | null;
}
