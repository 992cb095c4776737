// Expected values are those of SciPy's jarque_bera and statsmodels' acorr_ljungbox, het_arch, adfuller and OLS.
import { expect, test } from 'vitest';
import { archLm, jarqueBera, ljungBox } from '../../core/math/hypothesis.ts';
import { leastSquares } from '../../core/math/least-squares.ts';
import { augmentedDickeyFuller } from '../../core/math/unit-root.ts';
import { expectRelative, peerSeries } from './support.ts';

const { values, walk } = peerSeries();
const series = { values, walk, bent: walk.map((value, t) => value + 0.001 * t * t) };
const figures = ({ statistic, pValue }) => [statistic, pValue];

test('Jarque-Bera', () => {
  expectRelative(figures(jarqueBera(values)), [22.4875887377, 1.30882671189e-5]);
});

test('Ljung-Box, with and without fitted terms', () => {
  expectRelative(figures(ljungBox(values, 10)), [24.3565011847, 0.00670831747656]);
  expectRelative(figures(ljungBox(values, 10, 2)), [24.3565011847, 0.0019965771021]);
  expect(ljungBox(values, 2, 2)).toBeNull();
});

test('ARCH-LM in both forms', () => {
  const result = archLm(values, 4);
  expectRelative(figures(result), [11.379248356, 0.0226167050978]);
  expectRelative(figures(result.f), [2.90857329664, 0.0219764602509]);
});

test.each([
  ['values', 'none', 2, [-9.80312119305, 2.7147084796e-17]],
  ['values', 'constant', 1, [-13.7695883011, 9.73885861634e-26]],
  ['values', 'constant and trend', 1, [-13.7651746038, 1.83145127124e-21]],
  ['walk', 'none', 2, [1.61936596874, 0.974507633004]],
  ['walk', 'constant', 2, [-0.105585542783, 0.9488793421]],
  ['walk', 'constant and trend', 2, [-2.23952545722, 0.467644511003]],
  ['bent', 'none', 3, [4.77750968104, 0.999999999998]],
  ['bent', 'constant', 2, [2.33574958185, 0.998976789927]],
])('ADF of %s with %s chooses %d lags', (name, terms, lags, expected) => {
  const result = augmentedDickeyFuller(series[name], { terms });
  expect(result).toMatchObject({ lags, terms, lagChoice: 'aic', observations: 299 - lags });
  expectRelative(figures(result), expected);
});

test.each([
  ['none', [-2.57330906438, -1.94194133333, -1.61595552358]],
  ['constant', [-3.45256117518, -2.87132117783, -2.5719816428]],
  ['constant and trend', [-3.98957921902, -3.42537666207, -3.13580107476]],
])('ADF critical values with %s', (terms, expected) => {
  const { criticalValues } = augmentedDickeyFuller(walk, { terms, lags: 2 });
  expectRelative(
    criticalValues.map(({ value }) => value),
    expected,
  );
});

test('ADF takes a given lag, and has no answer for a straight line or too many lags', () => {
  expectRelative(figures(augmentedDickeyFuller(walk, { lags: 5 })), [-0.0761234294372, 0.951765410845]);
  expect(augmentedDickeyFuller(walk.map((_, t) => 0.1 * t))).toBeNull();
  expect(augmentedDickeyFuller(walk, { lags: 400 })).toBeNull();
});

test("least squares with classical and White's errors", () => {
  const fit = leastSquares(values.slice(2), [Array(298).fill(1), values.slice(1, -1), walk.slice(0, -2)]);
  expectRelative(fit.coefficients, [0.174050444631, 0.0925294391311, -0.000918560463607]);
  expectRelative(fit.standardErrors, [0.10172335071, 0.0579475659375, 0.00357270498087]);
  expectRelative(fit.whiteErrors, [0.0942281804117, 0.0694421822672, 0.00357548050262]);
  expectRelative([fit.residualSumOfSquares], [469.395736914]);
});

test('least squares has no answer for collinear columns', () => {
  expect(leastSquares(values, [Array(300).fill(1), walk, walk.map((value) => 3 - 0.7 * value)])).toBeNull();
});
