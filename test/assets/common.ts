import { expect } from 'vitest';
import { normalCdf } from '../../core/math/distributions.ts';

export const BONDS = { name: 'Bonds', kind: 'bond', termYears: 5 };
export const CASH = { name: 'Cash', kind: 'cash' };
export const WORLD = { name: 'World', kind: 'equity', annualReturn: 0.06, volatility: 0.16, correlation: 0.6 };
export const INTEREST = { meanReversion: 0.1, volatility: 0.01, correlation: 0.25 };

export const lognormal = (volatility) => ({
  data: undefined,
  model: { variance: 'lognormal', parameters: { volatility } },
});

export const guarantee = (changes) => ({ fund: 100, maturityBenefit: 100, termMonths: 120, ...changes });

/** Hull and White's closed form for the variance of the log forward price. */
export function forwardVariance(v, { meanReversion: a, volatility: s, correlation: rho }, T) {
  const B = (1 - Math.exp(-a * T)) / a;
  return (
    v * v * T + (s / a) ** 2 * (T - 2 * B + (1 - Math.exp(-2 * a * T)) / (2 * a)) + 2 * rho * v * (s / a) * (T - B)
  );
}

/** Black's put, given the discounted strike. */
export function put(fund, strike, variance) {
  const deviation = Math.sqrt(variance);
  const d1 = Math.log(fund / strike) / deviation + deviation / 2;
  return strike * normalCdf(deviation - d1) - fund * normalCdf(-d1);
}

export function expectWithin({ value, standardError }, expected, ownError = 0) {
  expect(Math.abs(value - expected)).toBeLessThan(3 * Math.hypot(standardError, ownError));
}
