// What a forecast or a simulation starts from: the mean equation, and where the sample left the model.
import { mean, sum } from '../math/sample.ts';
import { fixed } from '../runtime/format.ts';
import { numberedNames } from './parts/parameter.ts';
import { armaOrder } from './spec.ts';
import type { Fit, Sample } from './types.ts';

/**
 * The mean of every model but the two-regime one, for percent returns. Index 0 of a list is lag 1; an absent term is 0.
 *   r = mu + explanatoryMean + sum ar_i r_i + sum ma_j e_j + delta h + gammaInMean x_1 + e
 */
export interface MeanCoefficients {
  mu: number;
  /** The explanatory series' part of the mean, with each held at its average. */
  explanatoryMean: number;
  ar: number[];
  ma: number[];
  delta: number;
  gammaInMean: number;
}

export type ModelAt = Pick<Fit, 'spec' | 'parameters' | 'tradingDaysPerYear' | 'sample'>;

export function meanCoefficientsOf({ spec, parameters, sample }: ModelAt): MeanCoefficients {
  const pick = (names: string[]): number[] => names.map((name) => parameters[name]);
  const { ar, ma } = armaOrder(spec);
  const explanatory = sample?.explanatory ?? [];
  return {
    mu: parameters.mu ?? 0,
    explanatoryMean: sum(explanatory.map(({ values }, index) => parameters[`x${index + 1}`] * mean(values))),
    ar: pick(numberedNames('ar', ar)),
    ma: pick(numberedNames('ma', ma)),
    delta: parameters.delta ?? 0,
    gammaInMean: spec.regressor?.in === 'mean' ? parameters.gamma : 0,
  };
}

/** The last `days` values, the latest first. Days before the first take `otherwise`. */
export function latest(values: ArrayLike<number>, days: number, otherwise: number): number[] {
  return Array.from({ length: days }, (_, lag) => values[values.length - 1 - lag] ?? otherwise);
}

/** The mean of x / h: each day's regressor over the same day's fitted variance. */
export function meanRegressorRatio(sample: Sample, variances: Float64Array): number {
  const { lagged, next } = sample.regressor!;
  return mean(variances.map((variance, t) => (t + 1 < lagged.length ? lagged[t + 1] : next) / variance));
}

/** The persistence as text, for a fit that `hasUnitPersistence`. A realized or implied regressor can take it past 1. */
export function unitPersistenceInWords({ persistence }: Pick<Fit, 'persistence'>): string {
  return persistence! < 1 + 1e-6 ? '1' : `above 1 (${fixed(persistence, 4)})`;
}

/** EWMA, IGARCH, and any fit on or past the bound of 1: the variance has no level to return to. */
export function hasUnitPersistence({ persistence }: Pick<Fit, 'persistence'>): boolean {
  return persistence !== null && persistence > 1 - 1e-6;
}
