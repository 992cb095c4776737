// Expected values are SciPy's.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as d from '../../core/math/distributions.ts';
import { expectRelative } from './support.ts';

test.each([
  ['normalDensity', [1.3], 0.171368592048],
  ['normalCdf', [-30], 4.90671392715e-198],
  ['normalCdf', [-1.5], 0.0668072012689],
  ['normalCdf', [2], 0.977249868052],
  ['normalQuantile', [1e-20], -9.2623400898],
  ['normalQuantile', [0.025], -1.95996398454],
  ['normalQuantile', [0.9], 1.28155156554],
  ['twoSidedNormalP', [-1.2], 0.230139340443],
  ['twoSidedNormalP', [9], 2.25717681191e-19],
  ['chiSquaredTail', [3.2, 1], 0.0736382701203],
  ['chiSquaredTail', [347, 2], 4.46588350202e-76],
  ['chiSquaredTail', [15, 15], 0.451417211226],
  ['chiSquaredTail', [0, 3], 1],
  ['fTail', [3.09, 5, 1264], 0.00887633321046],
  ['fTail', [60, 3, 200], 1.04431662179e-27],
  ['fTail', [0, 3, 200], 1],
  ['studentCdf', [-40, 4.5], 3.22478260646e-7],
  ['studentCdf', [1.1, 8], 0.848336123312],
  ['studentCdf', [0.001, 30], 0.500395632117],
  ['studentQuantile', [1e-6, 3], -103.299468022],
  ['studentQuantile', [0.95, 8.4], 1.84813321645],
  ['studentQuantile', [0.4, 200], -0.25368437919],
  ['binomialCdf', [16, 500, 0.05], 0.0342901865984],
  ['binomialCdf', [0, 250, 0.01], 0.0810585161622],
  ['binomialCdf', [3, 5000, 0.05], 1.27416613217e-105],
  ['binomialCdf', [-1, 10, 0.5], 0],
  ['binomialCdf', [10, 10, 0.5], 1],
])('%s of %j is %d', (name, inputs, expected) => {
  expectRelative(d[name](...inputs), expected, 1e-8);
});

test('each quantile function inverts its distribution function', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 99_999 }), fc.integer({ min: 21, max: 5000 }), (rank, tenths) => {
      const [probability, degrees] = [rank / 1e5, tenths / 10];
      expect(d.normalCdf(d.normalQuantile(probability))).toBeCloseTo(probability, 12);
      expect(d.studentCdf(d.studentQuantile(probability, degrees), degrees)).toBeCloseTo(probability, 8);
    }),
  );
});
