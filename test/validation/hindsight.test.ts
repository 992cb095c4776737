import { expect, test } from 'vitest';
import { completeSpec } from '../../core/models/fit.ts';
import { InputError } from '../../core/runtime/problems.ts';
import { DEFAULT_PATH_SETTINGS } from '../../core/simulation/source.ts';
import { runHindsight } from '../../core/validation/hindsight.ts';
import { referenceSeries, referenceTest } from '../support/reference.ts';
import { asJson, cancelledEarly, garchPrices, jobOn, NORMAL, sampleOf } from './support.ts';

const job = jobOn(2);
const oneThread = jobOn(1);
// To 2003-01-10. The quarter ends from March 2000 to December 2001 have a year after them, and the first four have two.
const prices = garchPrices(3400);
const base = {
  prices,
  sampleOf: (prices) => sampleOf(prices, { tradingDaysPerYear: 261 }),
  spec: completeSpec({}),
  settings: DEFAULT_PATH_SETTINGS,
  years: [1, 2],
  confidence: [0.95],
  paths: 500,
};
const run = (changes, on = job) => runHindsight({ ...base, ...changes }, on);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

referenceTest('the whole HSI history: breaches within 3 of those computed with NumPy', async () => {
  const hsi = referenceSeries('hsi-daily.csv');
  const settings = { ...DEFAULT_PATH_SETTINGS, drift: 'fitted' };
  const result = await run({ prices: hsi, sampleOf, settings, years: [1, 5, 10], paths: undefined });
  const rows = [...result.rows, ...result.otherDrifts];
  expect(rows.map(({ drift, origins, independentWindows }) => [drift, origins, independentWindows])).toEqual(
    ['fitted', 'historical'].flatMap((drift) => [
      [drift, 115, 29],
      [drift, 99, 5],
      [drift, 79, 2],
    ]),
  );
  [18, 57, 79, 5, 3, 0].forEach((breaches, row) =>
    expect(Math.abs(rows[row].breaches - breaches)).toBeLessThanOrEqual(3),
  );
  expect(result.series[0].originDates[0]).toBe('1997-03-27');
  expect(rows[2].verdict).toMatch(/79 of 79 quarter ends.*far more often.*only 2 are independent\.$/);
  expect(rows[5].verdict).toMatch(/0 of 79 quarter ends.*no more often.*too few to show/);
  expect(codes(result)).toEqual(['hindsight-breaches']);
});

test("a lognormal model's adverse levels are the closed form, on the history up to each origin", async () => {
  const spec = completeSpec({ variance: 'lognormal' });
  const result = await run({ spec, drifts: [{ annualReturn: 0.6 }], paths: 40_000 });
  expect(result.rows.map(({ origins, independentWindows }) => [origins, independentWindows])).toEqual([
    [8, 2],
    [4, 1],
  ]);
  [...result.rows, ...result.otherDrifts].forEach(({ years, drift, breaches }, index) => {
    const series = result.series[index];
    series.originDates.forEach((date, origin) => {
      const row = prices.dates.indexOf(date);
      const returns = [...prices.values.slice(1, row + 1)].map((price, t) => Math.log(price / prices.values[t]));
      const mean = returns.reduce((a, b) => a + b) / row;
      const deviation = Math.sqrt((returns.reduce((total, r) => total + (r - mean) ** 2, 0) / row) * 261 * years);
      const centre = years * (drift === 'historical' ? 261 * mean : Math.log(1.6));
      // The 5% quantile of 40,000 normal draws has a standard error of 0.0106.
      const error = (Math.log(series.adverseFactors[origin]) - centre) / deviation - NORMAL[0.95].quantile;
      expect(Math.abs(error)).toBeLessThan(3 * 0.0106);
      expect(series.endDates[origin]).toBe(prices.dates[row + 261 * years]);
      expect(series.actualFactors[origin]).toBe(prices.values[row + 261 * years] / prices.values[row]);
    });
    expect(breaches).toBe(
      series.actualFactors.filter((actual, origin) => actual < series.adverseFactors[origin]).length,
    );
  });
  expect(result.otherDrifts[1].breaches).toBeGreaterThan(0);
  expect(asJson(result)).toEqual(result);
});

test("no look-ahead: later prices and today's variance change no earlier adverse level", async () => {
  const values = prices.values.map((price, row) => (prices.dates[row] > '2000-12-29' ? price / 3 : price));
  const spec = { ...base.spec, nextVariance: 50 };
  const [before, after] = await Promise.all([run({}), run({ prices: { ...prices, values }, spec })]);
  const early = ({ series }) => series.map(({ adverseFactors }) => adverseFactors.slice(0, 4));
  expect(early(after)).toEqual(early(before));
  expect(after.series[0].adverseFactors[4]).not.toBe(before.series[0].adverseFactors[4]);
  expect(after.rows[1].breaches).toBe(4);
});

test.each([{ mean: { ar: 1, ma: 0 } }, { varianceInMean: true }])(
  'the other drift gives what it would as the study’s own, for %j',
  async (model) => {
    const changes = { spec: completeSpec(model), years: [2] };
    const own = await run({ ...changes, settings: { ...base.settings, drift: 'fitted' }, drifts: [] });
    const other = (await run(changes)).series[1];
    expect([own.otherDrifts, other.drift, other.adverseFactors.length]).toEqual([[], 'fitted', 4]);
    other.adverseFactors.forEach((factor, origin) =>
      expect(factor).toBeCloseTo(own.series[0].adverseFactors[origin], 11),
    );
  },
);

test('origins without a fit, and horizons that the model may not reach, are counted and explained', async () => {
  const refusing = (upTo) => {
    if (upTo.dates.at(-1) === '2000-06-30') throw new InputError('The regressor has a gap.');
    return base.sampleOf(upTo);
  };
  const result = await run({ spec: completeSpec({ variance: 'ewma' }), sampleOf: refusing });
  expect(result.rows.map(({ origins, skippedOrigins }) => [origins, skippedOrigins])).toEqual([
    [7, 1],
    [0, 4],
  ]);
  expect(result.rows[1].verdict).toMatch(/^Not tested/);
  expect(result.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/1 of 8 quarter ends.*2000-06-30\. The regressor has a gap\./),
    expect.stringMatching(/3 of 8 quarter ends.*persistence/),
  ]);
});

test('an origin counts only where its regressor has over ten years behind it, and reaches it', async () => {
  const measure = {
    dates: prices.dates.slice(150, 3000),
    values: prices.values.slice(150, 3000).map((_, t) => 1 + (t % 7)),
  };
  const regressor = { kind: 'implied', in: 'mean' };
  const { series } = await run({
    spec: completeSpec({ regressor }),
    sampleOf: (upTo) => sampleOf(upTo, { tradingDaysPerYear: 261, regressor: { ...regressor, measure } }),
  });
  expect(series[0].originDates).toEqual(['2000-09-29', '2000-12-29', '2001-03-30', '2001-06-29']);
});

test('the two-regime model is tested from month end to month end', async () => {
  const spec = completeSpec({ variance: 'rsln' });
  const { rows, series } = await run({ spec, sampleOf: (upTo) => sampleOf(upTo, { step: 'month' }) });
  expect(rows.map(({ origins }) => origins)).toEqual([8, 4]);
  expect(series[1].endDates).toEqual(['2002-03-29', '2002-06-28', '2002-09-30', '2002-12-31']);
});

test('a gap in the prices does not stretch a horizon', async () => {
  const rows = [...prices.dates.keys()].filter((row) => !/^2000-(07|08)/.test(prices.dates[row]));
  const gapped = {
    dates: rows.map((row) => prices.dates[row]),
    values: Float64Array.from(rows, (row) => prices.values[row]),
  };
  const { series } = await run({ prices: gapped, spec: completeSpec({ variance: 'lognormal' }), years: [1] });
  expect(series[0].endDates.slice(0, 2)).toEqual(['2001-03-30', '2001-06-29']);
});

test('a history too short for any origin gives empty rows and says why', async () => {
  const result = await run({ prices: garchPrices(1300) });
  expect(result.rows.map(({ origins, breaches }) => origins + breaches)).toEqual([0, 0]);
  expect(codes(result)).toEqual(['hindsight-history-short']);
});

test('one thread and two give the same bits, with progress to the end; a run can be cancelled', async () => {
  const reports = [];
  expect(await run({}, { ...job, onProgress: (fraction) => reports.push(8 * fraction) })).toEqual(
    await run({}, oneThread),
  );
  expect(reports).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  await expect(run({}, cancelledEarly(job))).rejects.toMatchObject({ name: 'AbortError' });
  await expect(run({ paths: 100 })).rejects.toMatchObject({ field: 'hindsight.paths' });
});
