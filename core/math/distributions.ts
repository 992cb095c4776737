// Reference distributions for tests and intervals, accurate in the far tails.
import betainc from '@stdlib/math-base-special-betainc';
import betaincinv from '@stdlib/math-base-special-betaincinv';
import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import gammainc from '@stdlib/math-base-special-gammainc';
import { exp } from './elementary.ts';

export function normalDensity(x: number): number {
  return exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
}

export function normalCdf(x: number): number {
  return 0.5 * erfc(-x / Math.SQRT2);
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

/** P(|Z| > |z|). */
export function twoSidedNormalP(z: number): number {
  return erfc(Math.abs(z) / Math.SQRT2);
}

/** P(X > x) for a chi-squared X. */
export function chiSquaredTail(x: number, degrees: number): number {
  return x <= 0 ? 1 : gammainc(x / 2, degrees / 2, true, true);
}

/** P(X > x) for an F-distributed X. */
export function fTail(x: number, numeratorDegrees: number, denominatorDegrees: number): number {
  if (x <= 0) return 1;
  const share = denominatorDegrees / (denominatorDegrees + numeratorDegrees * x);
  return betainc(share, denominatorDegrees / 2, numeratorDegrees / 2, true, false);
}

/** Student's t with unit scale, not unit variance. */
export function studentCdf(x: number, degrees: number): number {
  const tail = 0.5 * betainc(degrees / (degrees + x * x), degrees / 2, 0.5, true, false);
  return x < 0 ? tail : 1 - tail;
}

export function studentQuantile(probability: number, degrees: number): number {
  const share = betaincinv(2 * Math.min(probability, 1 - probability), degrees / 2, 0.5);
  return Math.sign(probability - 0.5) * Math.sqrt((degrees * (1 - share)) / share);
}

/** P(X <= successes) for a binomial X. */
export function binomialCdf(successes: number, trials: number, probability: number): number {
  if (successes < 0) return 0;
  return successes >= trials ? 1 : betainc(1 - probability, trials - successes, successes + 1, true, false);
}
