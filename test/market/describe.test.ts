import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeSeries, seriesCharts } from '../../core/market/describe.ts';
import { percentReturns } from '../../core/market/returns.ts';
import { peerSeries } from '../math/support.ts';
import { seededRandom } from '../support/random.ts';
import { referenceSeries, referenceTest } from '../support/reference.ts';

referenceTest('the HSI returns of 1999 to 2004 have the statistics that SciPy and statsmodels give', () => {
  const { values } = percentReturns(referenceSeries('hsi-daily.csv', 'Close', '1999-02-12', '2004-04-20'));
  const found = describeSeries(values, { adf: { lags: 1 } });
  expect(found.observations).toBe(1275);
  expect(found.mean).toBeCloseTo(0.021477, 6);
  expect(found.deviation).toBeCloseTo(1.538928, 6);
  expect(found.skewness).toBeCloseTo(-0.236489, 6);
  expect(found.excessKurtosis).toBeCloseTo(2.513282, 6);
  expect(found.jarqueBera.statistic).toBeCloseTo(347.4532, 4);
  expect(found.adf.statistic).toBeCloseTo(-25.34625, 5);
  expect(found.archLm.statistic).toBeCloseTo(15.3485, 4);
  expect(found.ljungBox.statistic).toBeCloseTo(15.0587, 4);
  expect(found.ljungBoxSquares.statistic).toBeCloseTo(94.2604, 4);
});

referenceTest("HSBC's squared returns have the Ljung-Box statistic of the RMSC4002 notes", () => {
  const { values } = percentReturns(referenceSeries('hk-stocks-1999-2002.csv', 'HSBC'), 'simple');
  expect(describeSeries(values).ljungBoxSquares.statistic).toBeCloseTo(151.1576, 4);
});

test('the readings follow the tests', () => {
  const { values, walk } = peerSeries();
  const clustered = describeSeries(values, { archLags: 1 });
  expect(clustered.jarqueBera.reading).toBe('Not normal: it is skewed towards high values.');
  expect(clustered.adf.reading).toMatch(/^Stationary/);
  expect(clustered.ljungBox.reading).toMatch(/^Autocorrelated over 15 lags/);
  expect(clustered.archLm.reading).toMatch(/^ARCH effects are present/);
  expect(describeSeries(walk).adf.reading).toMatch(/^A unit root cannot be ruled out/);
  const flat = describeSeries(Array.from({ length: 500 }, seededRandom(3).uniform));
  expect(flat.jarqueBera.reading).toContain('less common');
  expect(flat.archLm.reading).toMatch(/^No evidence/);
});

test('20 values are enough for every test, and a constant series has none', () => {
  expect(Object.values(describeSeries(peerSeries().values.slice(0, 20)))).not.toContain(null);
  const none = { skewness: null, jarqueBera: null, adf: null, ljungBox: null, ljungBoxSquares: null, archLm: null };
  expect(describeSeries(Array(200).fill(0.1))).toMatchObject({ deviation: 0, median: 0.1, ...none });
});

test('any series, however short or repetitive, gives finite figures or null', () => {
  const value = fc.oneof(fc.constantFrom(0, 0, 1, -1, 0.1), fc.integer({ min: -1e6, max: 1e6 }));
  const repeated = fc
    .tuple(fc.array(value, { maxLength: 25 }), fc.integer({ min: 1, max: 12 }), fc.array(value, { maxLength: 2 }))
    .map(([run, times, end]) => [...Array(times).fill(run).flat(), ...end]);
  fc.assert(
    fc.property(repeated, (values) => {
      const broken = [];
      JSON.stringify([describeSeries(values), seriesCharts(values)], (key, figure) => {
        if (typeof figure === 'number' && !Number.isFinite(figure)) broken.push(key);
        return figure;
      });
      expect(broken).toEqual([]);
    }),
    { numRuns: 1000 },
  );
});
