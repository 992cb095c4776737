// What a fitted variance equation implies about the long run.
import { dot, sandwich } from '../math/cholesky.ts';
import { twoSidedNormalP } from '../math/distributions.ts';
import { exp, log } from '../math/elementary.ts';
import { filterSample } from './likelihood/filter.ts';
import { regimeMixture, stationaryCalmShare } from './likelihood/regimes.ts';
import { changeParameters, type Model } from './model.ts';
import { persistenceOf } from './moments.ts';
import { shockDistribution, type ShockDistribution } from './shocks/index.ts';
import { hasUnitPersistence } from './state.ts';
import { StepAt } from './step/at-parameters.ts';
import { totalLogShockFactor } from './step/log-moments.ts';
import type { Fit } from './types.ts';
import { SQUARE } from './variance/shared.ts';

/** The hypothesis is a persistence of 1. The statistic is chi-squared with one degree of freedom. */
export interface WaldTest {
  standardError: number;
  statistic: number;
  pValue: number;
}

export interface Stationarity {
  /** Persistence is below 1, so the variance has a long-run level. */
  weak: boolean;
  /** Null where it is not known. */
  strict: boolean | null;
  /** E ln(alpha z^2 + beta), with theta's term: negative under strict stationarity. For order (1,1) only. */
  logMoment: number | null;
}

/** The residual's unconditional kurtosis (3 for a normal). `exists` is null where no formula settles it. */
export interface Kurtosis {
  exists: boolean | null;
  value: number | null;
}

/** By the delta method on the robust covariance. Null where the persistence was not estimated. */
export function persistenceTest(fit: Fit, model: Model): WaldTest | null {
  const { covariance, persistence } = fit;
  if (!covariance || persistence === null) return null;
  const slopes = fit.estimated.map((name, k) => {
    const step = 1e-3 * Math.sqrt(covariance[k][k]);
    const shifted = (by: number): number => {
      const parameters = changeParameters(model, fit.parameters, { [name]: fit.parameters[name] + by });
      return persistenceOf(model, parameters, () => filterSample(model, parameters).variances);
    };
    return step > 0 ? (shifted(step) - shifted(-step)) / (2 * step) : 0;
  });
  const standardError = Math.sqrt(sandwich([slopes], covariance)[0][0]);
  if (!(standardError > 0 && standardError < Infinity)) return null;
  const distance = (persistence - 1) / standardError;
  return { standardError, statistic: distance ** 2, pValue: twoSidedNormalP(distance) };
}

/** E f(z), by the midpoint rule in ln |z|, which copes with heavy tails and with a logarithm at 0. */
function expectation(shocks: ShockDistribution, f: (z: number) => number): number {
  const step = 0.01;
  let total = 0;
  for (let logSize = -30; logSize < 30; logSize += step) {
    const z = exp(logSize);
    total += z * (f(z) * shocks.density(z) + f(-z) * shocks.density(-z));
  }
  return total * step;
}

/** Whether the variance also depends on a regressor or, through squared returns, on the mean. */
function hasOtherInputs({ spec }: Fit, { form }: StepAt): boolean {
  return spec.squaredReturns || form.byRegressor.some(Boolean);
}

/** The multiplier in level = omega + multiplier(z_1) level_1. Null for models that do not have this form. */
function multiplierOf(fit: Fit, step: StepAt): ((z: number) => number) | null {
  const { byState, byNews } = step.form;
  if (step.step.scale.kind === 'logarithm' || byState.length > 1 || hasOtherInputs(fit, step)) return null;
  return (z) => dot(byNews[0], step.newsOf(1, z)) + byState[0][0];
}

export function stationarityOf(fit: Fit): Stationarity {
  if (fit.persistence === null) return { weak: true, strict: true, logMoment: null };
  const weak = !hasUnitPersistence(fit);
  const step = new StepAt(fit);
  const multiplier = multiplierOf(fit, step);
  if (!multiplier) return { weak, strict: weak || null, logMoment: null };
  const logMoment = expectation(shockDistribution(fit.spec.distribution, fit.parameters), (z) => log(multiplier(z)));
  // Without omega, as in EWMA, the variance only dies away.
  const strict = weak || (logMoment < 0 && step.form.constant[0] > 0);
  return { weak, strict, logMoment: Number.isFinite(logMoment) ? logMoment : null };
}

function regimeKurtosis({ parameters }: Fit): number {
  const calm = stationaryCalmShare(parameters);
  const { mean, variance } = regimeMixture(parameters, calm);
  const fourth = (mu: number, sigma: number): number => {
    const [gap, spread] = [(100 * mu - mean) ** 2, (100 * sigma) ** 2];
    return gap ** 2 + 6 * gap * spread + 3 * spread ** 2;
  };
  const { mu1, sigma1, mu2, sigma2 } = parameters;
  return (calm * fourth(mu1, sigma1) + (1 - calm) * fourth(mu2, sigma2)) / variance ** 2;
}

/**
 * Where the news is e^2 alone, h is a moving average of the innovations e^2 - h. Gives the sum of its squared weights.
 */
function squaredSurpriseWeights({ form: { byState, byNews }, place }: StepAt): number {
  let total = 0;
  let response = byNews.map(([bySquare]) => bySquare);
  while (dot(response, response) > 1e-20) {
    const weight = response[place];
    total += weight ** 2;
    if (total > 10) return Infinity;
    response = byState.map((row, i) => dot(row, response) + byNews[i][0] * weight);
  }
  return total;
}

/** E h^2 / (E h)^2: Infinity where it does not exist, and null where no formula gives it. */
function varianceSpread(fit: Fit, shocks: ShockDistribution): number | null {
  if (fit.persistence === null) return 1;
  const step = new StepAt(fit);
  const { scale, news } = step.step;
  if (scale.kind === 'logarithm') {
    if (fit.spec.distribution !== 'normal' && (fit.spec.distribution !== 'ged' || fit.parameters.nu <= 1))
      return Infinity;
    return exp(totalLogShockFactor(step, shocks, 2) - 2 * totalLogShockFactor(step, shocks));
  }
  if (scale.kind !== 'variance' || hasOtherInputs(fit, step)) return null;
  if (news[0].formula === SQUARE.formula && step.form.byNews.every((row) => !row.slice(1).some(Boolean))) {
    return 1 / Math.max(0, 1 - (shocks.kurtosis! - 1) * squaredSurpriseWeights(step));
  }
  const multiplier = multiplierOf(fit, step);
  if (!multiplier) return null;
  return (1 - fit.persistence ** 2) / Math.max(0, 1 - expectation(shocks, (z) => multiplier(z) ** 2));
}

export function kurtosisOf(fit: Fit): Kurtosis {
  if (fit.spec.variance === 'rsln') return { exists: true, value: regimeKurtosis(fit) };
  const shocks = shockDistribution(fit.spec.distribution, fit.parameters);
  if (shocks.kurtosis === null || hasUnitPersistence(fit)) return { exists: false, value: null };
  const spread = varianceSpread(fit, shocks);
  if (spread === null || Number.isNaN(spread)) return { exists: null, value: null };
  return spread < Infinity ? { exists: true, value: shocks.kurtosis * spread } : { exists: false, value: null };
}
