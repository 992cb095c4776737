import type { Matrix } from '../../math/cholesky.ts';
import type { ModelParameters } from '../types.ts';

export interface Likelihood {
  /** The order of the gradient and of the information matrix. */
  names: string[];
  /** The information is minus the Hessian if this is set, and otherwise the outer product of the scores. */
  exact: boolean;
  /** The log-likelihood, which is not finite where the model breaks down. Overwrites its two other arguments. */
  evaluate(parameters: ModelParameters, gradient: number[], information?: Matrix): number;
}

/** A model run over its sample. */
export interface Filtered {
  logLikelihood: number;
  residuals: Float64Array;
  variances: Float64Array;
  nextMean: number;
  nextVariance: number;
}
