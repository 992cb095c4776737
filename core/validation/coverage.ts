// Tests of a record of VaR exceptions. All work in logarithms, so that no length of record overflows.
import { binomialCdf, chiSquaredTail, normalQuantile, studentCdf, twoSidedNormalP } from '../math/distributions.ts';
import { exp, log, log1p } from '../math/elementary.ts';
import { mean, sampleDeviation, varies } from '../math/sample.ts';
import { SIGNIFICANCE } from '../runtime/conventions.ts';
import type { CoverageTests, ShortfallTest, TrafficLight } from './types.ts';

const YELLOW_FROM = 0.95;
const RED_FROM = 0.9999;
const FEWEST_FOR_SHORTFALL = 3;

/** The log-likelihood of `hits` in `trials`, by default at their own rate, with 0 ln 0 = 0. */
function logLikelihood(hits: number, trials: number, rate = hits / trials): number {
  const misses = trials - hits;
  return (hits > 0 ? hits * log(rate) : 0) + (misses > 0 ? misses * log1p(-rate) : 0);
}

/** The probability of all the counts that are no likelier than the one seen, as in R's binom.test. */
function exactBinomialP(hits: number, trials: number, rate: number): number {
  const logOdds = log(rate / (1 - rate));
  const logMasses = new Float64Array(trials + 1);
  logMasses[0] = trials * log1p(-rate);
  for (let k = 0; k < trials; k++) logMasses[k + 1] = logMasses[k] + log((trials - k) / (k + 1)) + logOdds;
  // The margin stops rounding from separating two counts that are equally likely.
  const ceiling = logMasses[hits] + 1e-7;
  const total = logMasses.reduce((sum, logMass) => (logMass <= ceiling ? sum + exp(logMass) : sum), 0);
  return Math.min(1, total);
}

/**
 * Christoffersen's likelihood ratio: a single exception rate, against separate rates after days with and without an
 * exception.
 */
function independence(positions: number[], days: number): { consecutive: number; statistic: number } {
  const consecutive = positions.filter((day, index) => positions[index - 1] === day - 1).length;
  const transitions = days - 1;
  const intoException = positions.length - (positions[0] === 0 ? 1 : 0);
  const fromException = positions.length - (positions.at(-1) === days - 1 ? 1 : 0);
  const twoRates =
    logLikelihood(consecutive, fromException) + logLikelihood(intoException - consecutive, transitions - fromException);
  return { consecutive, statistic: Math.max(0, 2 * (twoRates - logLikelihood(intoException, transitions))) };
}

function trafficLight(exceptions: number, cumulativeProbability: number): TrafficLight {
  // In a very short record even no exception at all has a cumulative probability above 95%.
  if (exceptions === 0 || cumulativeProbability < YELLOW_FROM) return 'green';
  return cumulativeProbability < RED_FROM ? 'yellow' : 'red';
}

/** `positions` are the days of the exceptions, rising and counted from 0. */
export function coverageTests(positions: number[], days: number, confidence: number): CoverageTests {
  const exceptions = positions.length;
  const rate = 1 - confidence;
  const expected = days * rate;
  const deviation = Math.sqrt(expected * confidence);
  const margin = normalQuantile(1 - SIGNIFICANCE / 2) * deviation;
  const kupiec = Math.max(0, 2 * (logLikelihood(exceptions, days) - logLikelihood(exceptions, days, rate)));
  const { consecutive, statistic } = independence(positions, days);
  const cumulativeProbability = binomialCdf(exceptions, days, rate);
  return {
    days,
    exceptions,
    expectedExceptions: expected,
    acceptanceRange: { low: Math.max(0, expected - margin), high: Math.min(days, expected + margin) },
    binomialP: twoSidedNormalP((exceptions - expected) / deviation),
    exactBinomialP: exactBinomialP(exceptions, days, rate),
    kupiecStatistic: kupiec,
    kupiecP: chiSquaredTail(kupiec, 1),
    consecutiveExceptions: consecutive,
    independenceStatistic: statistic,
    independenceP: chiSquaredTail(statistic, 1),
    jointStatistic: kupiec + statistic,
    jointP: chiSquaredTail(kupiec + statistic, 2),
    cumulativeProbability,
    trafficLight: trafficLight(exceptions, cumulativeProbability),
  };
}

/**
 * McNeil and Frey's residuals, (expected shortfall - return) / forecast deviation on each exception day, have mean 0
 * if the shortfall is right. This is Student's one-sided test of that mean.
 */
export function shortfallTest(returns: number[], shortfalls: number[], deviations: number[]): ShortfallTest {
  const count = returns.length;
  const residuals = returns.map((value, day) => (shortfalls[day] - value) / deviations[day]);
  const testable = count >= FEWEST_FOR_SHORTFALL && varies(residuals);
  const statistic = testable ? (mean(residuals) * Math.sqrt(count)) / sampleDeviation(residuals) : null;
  return {
    meanExceptionReturn: count > 0 ? mean(returns) : null,
    meanExpectedShortfall: count > 0 ? mean(shortfalls) : null,
    shortfallStatistic: statistic,
    shortfallP: statistic === null ? null : studentCdf(-statistic, count - 1),
  };
}
