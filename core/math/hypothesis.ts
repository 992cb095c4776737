// Tests on a series. Each gives null where the series is too short or too flat for it.
import { chiSquaredTail, fTail } from './distributions.ts';
import { nestedResidualSums } from './least-squares.ts';
import { autocorrelations, excessKurtosis, skewness, sum, varies } from './sample.ts';

export interface TestResult {
  statistic: number;
  pValue: number;
}

export interface LaggedTest extends TestResult {
  lags: number;
}

/** The chi-squared form of the test, with the F form, which is more reliable in a short sample, under `f`. */
export interface ArchTest extends LaggedTest {
  f: TestResult & { numeratorDegrees: number; denominatorDegrees: number };
}

const FEWEST_FOR_NORMALITY = 8;

/** n (S^2 + K^2 / 4) / 6, with skewness S and excess kurtosis K: chi-squared with 2 degrees under normality. */
export function jarqueBera(values: ArrayLike<number>): TestResult | null {
  if (values.length < FEWEST_FOR_NORMALITY || !varies(values)) return null;
  const statistic = (values.length / 6) * (skewness(values) ** 2 + excessKurtosis(values) ** 2 / 4);
  return { statistic, pValue: chiSquaredTail(statistic, 2) };
}

/** n (n + 2) sum rho_k^2 / (n - k). For a model's residuals, each fitted ARMA term costs a degree of freedom. */
export function ljungBox(values: ArrayLike<number>, lags: number, fittedTerms = 0): LaggedTest | null {
  const n = values.length;
  if (lags <= fittedTerms || lags >= n - 1 || !varies(values)) return null;
  const statistic = n * (n + 2) * sum(autocorrelations(values, lags).map((rho, k) => rho ** 2 / (n - k - 1)));
  return { statistic, pValue: chiSquaredTail(statistic, lags - fittedTerms), lags };
}

/** Engle's test: regresses squared residuals on a constant and their own lags. LM = rows × R². */
export function archLm(residuals: ArrayLike<number>, lags: number): ArchTest | null {
  const squares = Float64Array.from(residuals).map((residual) => residual * residual);
  const rows = squares.length - lags;
  const denominatorDegrees = rows - lags - 1;
  const explained = squares.subarray(lags);
  if (lags < 1 || denominatorDegrees < 1 || !varies(explained)) return null;
  const lagged = Array.from({ length: lags }, (_, k) => squares.subarray(k, k + rows));
  const sums = nestedResidualSums(explained, [new Float64Array(rows).fill(1), ...lagged]);
  const unexplained = sums[lags] / sums[0];
  if (!(unexplained > 1e-18)) return null;
  const rSquared = Math.max(0, 1 - unexplained);
  const f = (rSquared / unexplained) * (denominatorDegrees / lags);
  return {
    statistic: rows * rSquared,
    pValue: chiSquaredTail(rows * rSquared, lags),
    lags,
    f: { statistic: f, pValue: fTail(f, lags, denominatorDegrees), numeratorDegrees: lags, denominatorDegrees },
  };
}
