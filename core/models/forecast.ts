// Variance forecasts: the model's step is iterated with each future day's news (its shock terms) replaced by the
// expectation.
import { HISTORICAL_WINDOW } from '../market/measures.ts';
import { dot } from '../math/cholesky.ts';
import { exp, pow } from '../math/elementary.ts';
import { mean } from '../math/sample.ts';
import { filterRows } from './likelihood/filter.ts';
import { RegimeLikelihood, regimeMixture, stationaryCalmShare } from './likelihood/regimes.ts';
import { buildModel } from './model.ts';
import { returnWeights } from './moments.ts';
import { shockDistribution } from './shocks/index.ts';
import { stepsPerYear } from './spec.ts';
import { nextState } from './next-state.ts';
import { latest, meanCoefficientsOf, meanRegressorRatio } from './state.ts';
import { StepAt } from './step/at-parameters.ts';
import { LevelGrid } from './step/level-grid.ts';
import { logShockFactors } from './step/log-moments.ts';
import type { Fit, Sample } from './types.ts';

/** An explosive model's forecast stops at this multiple of the next day's variance. */
const LARGEST_GROWTH = 1e6;

/** All that is known on the eve of a forecast's first day. Index 0 of `returns` and `residuals` is the latest day. */
interface Origin {
  state: number[];
  variance: number;
  mean: number;
  returns: number[];
  residuals: number[];
}

/** E h on each of the days after the first. */
type Method = (origin: Origin, days: number) => number[];

/** Makes `value` lag 1 of a list whose length stays the same. */
function advance(recent: number[], value: number): void {
  recent.unshift(value);
  recent.pop();
}

/** The expected sample variance of uncorrelated returns with these means and variances. */
function expectedSampleVariance(means: number[], variances: number[]): number {
  const n = means.length;
  const centre = means.reduce((total, value) => total + value) / n;
  return means.reduce((total, value, lag) => total + (value - centre) ** 2 / (n - 1) + variances[lag] / n, 0);
}

/** For a recursion on the variance itself. Returns are forecast too where the news or the regressor depends on them. */
function varianceMethod(fit: Fit, step: StepAt): Method {
  if (!fit.spec.regressor && !fit.spec.squaredReturns) return stateMethod(step);
  const coefficients = meanCoefficientsOf(fit);
  const { mu, explanatoryMean, ar, ma, delta, gammaInMean } = coefficients;
  const { regressor } = fit.spec;
  const squaredWeights = returnWeights(coefficients).map((weight) => weight ** 2);
  const ratio = regressor ? meanRegressorRatio(fit.sample!, fit.variances) : 0;
  return (origin, days) => {
    const [returns, residuals] = [[...origin.returns], [...origin.residuals]];
    const [returnVariances, unknownVariances] = [returns.map(() => 0), squaredWeights.map(() => 0)];
    let { state, variance, mean } = origin;
    return Array.from({ length: days }, () => {
      advance(unknownVariances, variance);
      advance(returns, mean);
      advance(residuals, 0);
      advance(returnVariances, dot(squaredWeights, unknownVariances));
      const measure =
        regressor?.kind === 'historical' ? expectedSampleVariance(returns, returnVariances) : ratio * variance;
      state = step.next(state, step.expectedNews(variance, mean, returnVariances[0]), measure);
      variance = state[step.place];
      if (!(variance < LARGEST_GROWTH * origin.variance))
        state[step.place] = variance = LARGEST_GROWTH * origin.variance;
      mean = mu + explanatoryMean + dot(ar, returns) + dot(ma, residuals) + delta * variance + gammaInMean * measure;
      return variance;
    });
  };
}

/** Where the news depends on the residual alone and there is no regressor, only the state is iterated. */
function stateMethod(step: StepAt): Method {
  return (origin, days) => {
    const [variances, most] = [[] as number[], LARGEST_GROWTH * origin.variance];
    for (let { state, variance } = origin; variances.length < days; variances.push(variance)) {
      state = step.next(state, step.expectedNews(variance));
      variance = state[step.place] = state[step.place] < most ? state[step.place] : most;
    }
    return variances;
  };
}

function logarithmMethod(fit: Fit, step: StepAt): Method {
  const factors = logShockFactors(step, shockDistribution(fit.spec.distribution, fit.parameters));
  const totals = [0];
  return ({ state, variance }, days) => {
    while (totals.length <= days) totals.push(totals.at(-1)! + (factors.next().value ?? 0));
    const news = step.expectedNews(variance);
    return totals.slice(1, days + 1).map((total) => {
      state = step.next(state, news);
      return Math.min(exp(state[step.place] + total), LARGEST_GROWTH * variance);
    });
  };
}

function powerMethod(fit: Fit, step: StepAt): Method {
  const grid = new LevelGrid(fit, step, fit.sample ? mean(fit.variances) : fit.nextVariance);
  return ({ state }, days) => grid.forecast(state[0], days + 1).slice(1);
}

const METHODS = { variance: varianceMethod, logarithm: logarithmMethod, power: powerMethod };

function regimeForecast({ parameters }: Fit, calm: number, steps: number): number[] {
  const stationary = stationaryCalmShare(parameters);
  const memory = 1 - parameters.p12 - parameters.p21;
  return Array.from(
    { length: steps },
    (_, k) => regimeMixture(parameters, stationary + pow(memory, k) * (calm - stationary)).variance,
  );
}

/** E h for each of the next `steps` days (months, for a monthly model), in percent squared. */
export function forecastVariance(fit: Fit, steps: number): number[] {
  const { sample, nextVariance, nextMean } = fit;
  if (steps < 1) return [];
  if (fit.spec.variance === 'rsln') {
    return sample
      ? varianceForecaster(fit, sample)(fit.observations, steps)
      : regimeForecast(fit, stationaryCalmShare(fit.parameters), steps);
  }
  const step = new StepAt(fit);
  const origin = {
    state: nextState(fit, step),
    variance: nextVariance,
    mean: nextMean,
    returns: latest(sample?.returns ?? [], HISTORICAL_WINDOW, nextMean),
    residuals: latest(fit.residuals, HISTORICAL_WINDOW, 0),
  };
  return [nextVariance, ...METHODS[step.step.scale.kind](fit, step)(origin, steps - 1)];
}

/**
 * A forecaster at the fit's parameters, over a sample that starts with the fit's own and may run on. It gives E h for
 * `steps` returns from number `first`. For `first >= fit.observations` there is no look-ahead, except that AR terms
 * take the whole sample's mean as their pre-sample returns.
 */
export function varianceForecaster(fit: Fit, sample: Sample): (first: number, steps: number) => number[] {
  if (fit.spec.variance === 'rsln') {
    const { predicted } = new RegimeLikelihood(sample.returns).chances(fit.parameters);
    return (first, steps) => regimeForecast(fit, predicted[first], steps);
  }
  const step = new StepAt(fit);
  const method = METHODS[step.step.scale.kind](fit, step);
  const names = ['h', 'mean', 'e', ...step.step.state.map(({ name }) => name)];
  const setting = { ...buildModel(fit), sample };
  const [variances, means, residuals, ...state] = filterRows(setting, fit.parameters, names, fit.observations);
  return (first, steps) => {
    const origin = {
      state: state.map((row) => row[first]),
      variance: variances[first],
      mean: means[first],
      returns: latest(sample.returns.subarray(0, first), HISTORICAL_WINDOW, means[first]),
      residuals: latest(residuals.subarray(0, first), HISTORICAL_WINDOW, 0),
    };
    return [origin.variance, ...method(origin, steps - 1)];
  };
}

/** One step's variance in percent squared, as an annual decimal. */
export function annualVolatilityOf(fit: Fit, variance: number): number {
  return Math.sqrt(variance * stepsPerYear(fit)) / 100;
}

/** Entry k - 1 is the annual volatility, as a decimal, that the average variance over the next k steps amounts to. */
export function termStructure(fit: Fit, steps: number): number[] {
  let total = 0;
  return forecastVariance(fit, steps).map((variance, k) => annualVolatilityOf(fit, (total += variance) / (k + 1)));
}
