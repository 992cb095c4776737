import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as sample from '../../core/math/sample.ts';
import { expectRelative, peerSeries } from './support.ts';

const { values } = peerSeries();

test('moments match NumPy and SciPy', () => {
  const statistics = [
    sample.mean,
    sample.sampleVariance,
    sample.sampleDeviation,
    sample.skewness,
    sample.excessKurtosis,
  ];
  expectRelative(
    statistics.map((statistic) => statistic(values)),
    [0.161764295104, 1.60210295702, 1.26574205786, 0.485503571391, 0.92528494405],
  );
});

test("quantiles match NumPy's linear ones, and leave the input as it was", () => {
  const sorted = sample.sortedCopy(values);
  expectRelative(
    [0, 0.01, 0.5, 0.975, 1].map((probability) => sample.quantileSorted(sorted, probability)),
    [-3.03918573853, -2.37286511754, 0.0205037339053, 2.95810534245, 5.30410879578],
  );
  expect(values).toEqual(peerSeries().values);
});

test('autocorrelations match statsmodels', () => {
  expectRelative(sample.autocorrelations(values, 3), [0.094975918269, -0.158206224445, 0.0198961765832]);
});

test('the variance keeps its digits far from zero', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e9, max: 1e9 }), (shift) => {
      expect(sample.sampleVariance([4, 7, 13, 16].map((value) => value + shift))).toBe(30);
    }),
  );
});

test('rounding alone is not variation, whatever the scale', () => {
  expect([[], [3], [0, 0], [0.1 + 0.2, 0.3], [-0.1 - 0.2, -0.3]].some(sample.varies)).toBe(false);
  expect([[1e-20, 2e-20], [-5, -4], values].every(sample.varies)).toBe(true);
});
