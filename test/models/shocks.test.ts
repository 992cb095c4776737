import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shockDistribution } from '../../core/models/shocks/index.ts';
import { densityOf, integralBelow } from './naive.ts';

test.each([
  ['t', 2.5, 1e-12, -24733.6729621],
  ['t', 5, 1e-15, -1214.87059403],
  ['t', 8, 0.01, -2.50840746275],
  ['t', 1000000, 1e-9, -5.99785645785],
  ['ged', 0.7, 1e-14, -47.5236283662],
  ['ged', 1.4, 0.01, -2.54223893842],
  ['ged', 4, 1e-12, -3.77744172218],
] as const)("%s with nu %d has SciPy's quantile at %d", (kind, nu, probability, expected) => {
  expect(shockDistribution(kind, { nu }).quantile(probability) / expected).toBeCloseTo(1, 8);
});

test.each([
  ['normal', {}],
  ['t', { nu: 6 }],
  ['t', { nu: 250 }],
  ['skew-t', { nu: 7, skew: -0.4 }],
  ['skew-t', { nu: 5.5, skew: 0.7 }],
  ['ged', { nu: 1.2 }],
  ['ged', { nu: 3 }],
] as const)('%s %j agrees with integrals of its textbook density', (kind, parameters) => {
  const shocks = shockDistribution(kind, parameters);
  const density = densityOf(kind, parameters as never);
  const below = (power, end = 0) => integralBelow((z) => z ** power * density(z), end);
  const whole = (power) => below(power) + integralBelow((z) => (-z) ** power * density(-z), 0);
  [1, 0, 1, shocks.kurtosis!].forEach((moment, k) => expect(whole([0, 1, 2, 4][k])).toBeCloseTo(moment, 6));
  expect(shocks.meanAbsolute).toBeCloseTo(-2 * below(1), 7);
  expect(shocks.lowerSquare).toBeCloseTo(below(2), 7);
  for (const probability of [0.001, 0.05, 0.6, 0.9]) {
    const z = shocks.quantile(probability);
    expect(shocks.density(z)).toBeCloseTo(density(z), 10);
    expect(below(0, z)).toBeCloseTo(probability, 5);
    expect(shocks.expectedShortfall(probability)).toBeCloseTo(below(1, z) / probability, 5);
  }
});

test('the distribution function undoes the quantile, far into the tail', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const kinds = fc.constantFrom('normal', 't', 'skew-t', 'ged');
  fc.assert(
    fc.property(kinds, between(0, 1), between(-0.95, 0.95), between(-16, -0.01), (kind, share, skew, exponent) => {
      const shocks = shockDistribution(kind, { nu: kind === 'ged' ? 0.5 * 40 ** share : 2.05 * 4e5 ** share, skew });
      expect(shocks.cdf(shocks.quantile(10 ** exponent)) / 10 ** exponent).toBeCloseTo(1, 6);
    }),
    { numRuns: 300 },
  );
});

test('a t with 4 degrees of freedom has no kurtosis', () => {
  expect(shockDistribution('t', { nu: 4 }).kurtosis).toBeNull();
});
