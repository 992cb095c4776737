// The variance equation run forwards, with each unknown term replaced by its expectation.
import { HISTORICAL_WINDOW } from '../market/measures.ts';
import { dot } from '../math/cholesky.ts';
import { exp, log, pow } from '../math/elementary.ts';
import { RegimeLikelihood, regimeMixture, stationaryCalmShare } from './likelihood/regimes.ts';
import { expectedNews, logShockFactors, returnWeights } from './moments.ts';
import { shockDistribution } from './shocks/index.ts';
import { coefficientsOf, endState, meanRegressorRatio, stepsPerYear, type Coefficients } from './state.ts';
import type { Fit } from './types.ts';

/** An explosive model's forecast stops at this multiple of the next day's variance. */
const LARGEST_GROWTH = 1e6;

/** Makes `value` lag 1 of a list whose length stays the same. */
function advance(recent: number[], value: number): void {
  recent.unshift(value);
  recent.pop();
}

function regimeForecast(fit: Fit, steps: number): number[] {
  const { parameters, sample } = fit;
  const stationary = stationaryCalmShare(parameters);
  let calm = stationary;
  if (sample) calm = new RegimeLikelihood(sample.returns).chances(parameters).predicted[sample.returns.length];
  const memory = 1 - parameters.p12 - parameters.p21;
  return Array.from(
    { length: steps },
    (_, k) => regimeMixture(parameters, stationary + pow(memory, k) * (calm - stationary)).variance,
  );
}

/** E h is exp(the known part of ln h) times one factor for each unknown shock, since those are independent. */
function logarithmicForecast(fit: Fit, coefficients: Coefficients, steps: number): number[] {
  const { omega, alpha, beta } = coefficients;
  const shocks = shockDistribution(fit.spec.distribution, fit.parameters);
  const { residuals, variances } = endState(fit);
  const sizes = residuals.map((residual, lag) =>
    lag < fit.observations ? Math.abs(residual) / Math.sqrt(variances[lag]) - shocks.meanAbsolute : 0,
  );
  const levels = variances.map(log);
  const factors = logShockFactors(coefficients, shocks);
  const forecast = [fit.nextVariance];
  for (let level = log(fit.nextVariance), logFactor = 0; forecast.length < steps;) {
    advance(levels, level);
    advance(sizes, 0);
    level = omega + dot(alpha, sizes) + dot(beta, levels);
    logFactor += factors.next().value ?? 0;
    forecast.push(Math.min(exp(level + logFactor), LARGEST_GROWTH * fit.nextVariance));
  }
  return forecast;
}

/** The expected sample variance of uncorrelated returns with these means and variances. */
function expectedSampleVariance(means: number[], variances: number[]): number {
  const n = means.length;
  const centre = means.reduce((total, value) => total + value) / n;
  return means.reduce((total, value, lag) => total + (value - centre) ** 2 / (n - 1) + variances[lag] / n, 0);
}

function linearForecast(fit: Fit, coefficients: Coefficients, steps: number): number[] {
  const { mu, explanatoryMean, ar, ma, delta, gammaInMean, omega, alpha, theta, beta, gammaInVariance } = coefficients;
  const { regressor, squaredReturns, distribution } = fit.spec;
  const shocks = shockDistribution(distribution, fit.parameters);
  const { returns, residuals, variances } = endState(fit, HISTORICAL_WINDOW);
  const sizes = (squaredReturns ? returns : residuals).map((news, lag) =>
    lag < fit.observations ? news ** 2 : variances[lag],
  );
  const returnVariances = returns.map(() => 0);
  const squaredWeights = returnWeights(coefficients).map((weight) => weight ** 2);
  const unknownVariances = squaredWeights.map(() => 0);
  const ratio = regressor ? meanRegressorRatio(fit.sample!, fit.variances) : 0;
  const forecast = [fit.nextVariance];
  for (let variance = fit.nextVariance, mean = fit.nextMean; forecast.length < steps;) {
    advance(variances, variance);
    advance(unknownVariances, variance);
    advance(returns, mean);
    advance(residuals, 0);
    advance(returnVariances, dot(squaredWeights, unknownVariances));
    const news = squaredReturns ? expectedNews(shocks, mean, returnVariances[0]) : expectedNews(shocks, 0, variance);
    advance(sizes, news.size);
    const measure =
      regressor?.kind === 'historical' ? expectedSampleVariance(returns, returnVariances) : ratio * variance;
    variance = omega + dot(alpha, sizes) + theta * news.lean + dot(beta, variances) + gammaInVariance * measure;
    if (!(variance < LARGEST_GROWTH * fit.nextVariance)) variance = LARGEST_GROWTH * fit.nextVariance;
    mean = mu + explanatoryMean + dot(ar, returns) + dot(ma, residuals) + delta * variance + gammaInMean * measure;
    forecast.push(variance);
  }
  return forecast;
}

/** E h for each of the next `steps` days (months, for a monthly model), in percent squared. */
export function forecastVariance(fit: Fit, steps: number): number[] {
  if (steps < 1) return [];
  if (fit.spec.variance === 'rsln') return regimeForecast(fit, steps);
  const coefficients = coefficientsOf(fit);
  return (coefficients.logarithmic ? logarithmicForecast : linearForecast)(fit, coefficients, steps);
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
