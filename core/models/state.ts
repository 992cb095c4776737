// What a forecast or a simulation starts from: one view of every daily model, and where the sample left it.
import { mean, sum } from '../math/sample.ts';
import { fixed } from '../runtime/format.ts';
import { lagNames, numberedNames } from './parts/parameter.ts';
import { withImplied } from './parts/variance.ts';
import { armaOrder, varianceOrder } from './spec.ts';
import type { Fit, Sample } from './types.ts';

export { stepsPerYear } from './spec.ts';

/**
 * Every model but the two-regime one, for percent returns. Index 0 of a list is lag 1; an absent term is 0.
 *   r = mu + explanatoryMean + sum ar_i r_i + sum ma_j e_j + delta h + gammaInMean x_1 + e,   e = sqrt(h) z
 *   h = omega + sum alpha_i u_i^2 + theta u_1^2 [u_1 < 0] + sum beta_j h_j + gammaInVariance x_1
 * where u is e, or r under `spec.squaredReturns`. When `logarithmic` (EGARCH, which takes neither of those options):
 *   ln h = omega + sum alpha_i (|z_i| - E|z|) + theta z_1 + sum beta_j ln h_j
 * EWMA appears as omega = 0, alpha = [1 - lambda], beta = [lambda], and the lognormal model as omega alone.
 */
export interface Coefficients {
  logarithmic: boolean;
  mu: number;
  /** The explanatory series' part of the mean, with each held at its average. */
  explanatoryMean: number;
  ar: number[];
  ma: number[];
  delta: number;
  gammaInMean: number;
  omega: number;
  alpha: number[];
  theta: number;
  beta: number[];
  gammaInVariance: number;
}

/** The eve of the first projected day. Index 0 of a list is the last day of the sample. */
export interface EndState {
  returns: number[];
  residuals: number[];
  variances: number[];
  /** h and the mean of the first projected day. */
  nextVariance: number;
  nextMean: number;
}

export type ModelAt = Pick<Fit, 'spec' | 'parameters' | 'tradingDaysPerYear' | 'sample'>;

export function coefficientsOf(model: ModelAt): Coefficients {
  const { spec } = model;
  const parameters = withImplied(model, model.parameters);
  const pick = (names: string[]): number[] => names.map((name) => parameters[name]);
  const { ar, ma } = armaOrder(spec);
  const { p, q } = varianceOrder(spec);
  const explanatory = model.sample?.explanatory ?? [];
  return {
    logarithmic: spec.variance === 'egarch',
    mu: parameters.mu ?? 0,
    explanatoryMean: sum(explanatory.map(({ values }, index) => parameters[`x${index + 1}`] * mean(values))),
    ar: pick(numberedNames('ar', ar)),
    ma: pick(numberedNames('ma', ma)),
    delta: parameters.delta ?? 0,
    gammaInMean: spec.regressor?.in === 'mean' ? parameters.gamma : 0,
    omega: parameters.omega,
    alpha: pick(lagNames('alpha', p)),
    theta: parameters.theta ?? 0,
    beta: pick(lagNames('beta', q)),
    gammaInVariance: spec.regressor?.in === 'variance' ? parameters.gamma : 0,
  };
}

/**
 * The last `days` days, 30 by default: as many as historical variance needs. A model without data has a past in which
 * each return was the mean, each variance the next one, and each residual 0. Its shock terms beyond the first
 * lag should take their expectation, not those residuals.
 */
export function endState(fit: Fit, days = 30): EndState {
  const last = (values: ArrayLike<number>, otherwise: number): number[] =>
    Array.from({ length: days }, (_, lag) => values[values.length - 1 - lag] ?? otherwise);
  return {
    returns: last(fit.sample?.returns ?? [], fit.nextMean),
    residuals: last(fit.residuals, 0),
    variances: last(fit.variances, fit.nextVariance),
    nextVariance: fit.nextVariance,
    nextMean: fit.nextMean,
  };
}

/** The mean of x / h: each day's regressor over the same day's fitted variance. */
export function meanRegressorRatio(sample: Sample, variances: Float64Array): number {
  const { lagged, next } = sample.regressor!;
  return mean(variances.map((variance, t) => (t + 1 < lagged.length ? lagged[t + 1] : next) / variance));
}

/** For a fit that `hasUnitPersistence`. A realized or implied regressor can take it past 1. */
export function unitPersistenceInWords({ persistence }: Pick<Fit, 'persistence'>): string {
  return persistence! < 1 + 1e-6 ? '1' : `above 1 (${fixed(persistence, 4)})`;
}

/** EWMA, IGARCH, and any fit on or past the bound of 1: the variance has no level to return to. */
export function hasUnitPersistence({ persistence }: Pick<Fit, 'persistence'>): boolean {
  return persistence !== null && persistence > 1 - 1e-6;
}
