// A model's persistence, long-run mean and long-run variance.
import { exp } from '../math/elementary.ts';
import { mean, sum } from '../math/sample.ts';
import type { Part, Setting } from './parts/types.ts';
import { shockDistribution } from './shocks/index.ts';
import { type MeanCoefficients, meanCoefficientsOf, meanRegressorRatio, type ModelAt } from './state.ts';
import { StepAt } from './step/at-parameters.ts';
import { LevelGrid } from './step/level-grid.ts';
import { totalLogShockFactor } from './step/log-moments.ts';
import type { ModelParameters } from './types.ts';

/** For a model with a recursion. Realized or implied variance adds gamma times the mean of x / h. */
export function persistenceOf(
  model: Setting & Part,
  parameters: ModelParameters,
  variances: () => Float64Array,
): number {
  const { regressor } = model.spec;
  const own = model.persistence!(parameters).value;
  if (regressor?.in !== 'variance' || regressor.kind === 'historical') return own;
  return own + parameters.gamma * meanRegressorRatio(model.sample!, variances());
}

/** The MA(∞) weights of an ARMA return, lag 0 first, until they are negligible. */
export function returnWeights({ ar, ma }: MeanCoefficients): number[] {
  const weights = [1];
  const recent = (): number[] => weights.slice(-Math.max(1, ar.length));
  while (
    weights.length <= ma.length ||
    (ar.length > 0 && weights.length < 500 && recent().some((weight) => Math.abs(weight) > 1e-6))
  ) {
    const k = weights.length;
    weights.push(ar.reduce((total, weight, i) => total + weight * (weights[k - 1 - i] ?? 0), ma[k - 1] ?? 0));
  }
  return weights;
}

/** The mean return while the variance stays at a level, with any regressor at its average. */
export function steadyMean(model: ModelAt, variance: number): number {
  const { mu, explanatoryMean, delta, gammaInMean, ar } = meanCoefficientsOf(model);
  const regressor = gammaInMean === 0 ? 0 : gammaInMean * mean(model.sample!.regressor!.lagged);
  return (mu + explanatoryMean + delta * variance + regressor) / (1 - sum(ar));
}

/**
 * The long-run variance under `squaredReturns`, by fixed-point iteration, since E r^2 - E e^2 itself depends on the
 * variance. NaN if it does not converge.
 */
function withSquaredReturns(model: ModelAt, step: StepAt, persistence: number, start: number): number {
  const spread = sum(returnWeights(meanCoefficientsOf(model)).map((weight) => weight ** 2));
  let variance = start;
  for (let round = 0, previous = 0; Math.abs(variance - previous) > 1e-13 * variance; round++) {
    if (round === 1000) return NaN;
    previous = variance;
    variance = (variance + step.steadyLevel(persistence, variance, steadyMean(model, variance), spread * variance)) / 2;
  }
  return variance;
}

/** The limit of the variance forecast, for a persistence below 1. Null where it has none. */
export function steadyVariance(model: ModelAt, persistence: number): number | null {
  const step = new StepAt(model);
  const level = step.steadyLevel(persistence, 1);
  const variance = {
    variance: () => (model.spec.squaredReturns ? withSquaredReturns(model, step, persistence, level) : level),
    logarithm: () =>
      exp(level + totalLogShockFactor(step, shockDistribution(model.spec.distribution, model.parameters))),
    power: () => new LevelGrid(model, step, step.varianceAt(level)).longRun(),
  }[step.step.scale.kind]();
  return variance > 0 && variance < Infinity ? variance : null;
}
