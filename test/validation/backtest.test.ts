import fc from 'fast-check';
import { expect, test } from 'vitest';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import { sliceSample } from '../../core/models/sample.ts';
import { runBacktest } from '../../core/validation/backtest.ts';
import { seededRandom } from '../support/random.ts';
import { referenceSample, referenceSeries, referenceTest } from '../support/reference.ts';
import { asJson, cancelledEarly, garchPrices, jobOn, NORMAL, sampleOf } from './support.ts';

const job = jobOn(2);
const oneThread = jobOn(1);
const METHODS = ['parametric', 'historical', 'volatility-weighted', 'filtered'];
const GIVEN = { mu: 0.05, omega: 0.1, alpha: 0.1, beta: 0.85 };
const prices = garchPrices(701);
const base = {
  sample: sampleOf(prices),
  spec: completeSpec({}),
  methods: METHODS,
  window: 300,
  days: 30,
  refitEvery: 1,
  zeroMean: false,
  confidence: [0.95, 0.99],
};
const run = (changes, on = job) => runBacktest({ ...base, ...changes }, on);
const counts = (rows) => rows.map(({ exceptions }) => exceptions);

/** A naive rewrite of the four methods for GARCH(1,1), in the order of METHODS. */
function naiveForecast(returns, { mu, omega, alpha, beta }, confidence, zeroMean) {
  const shocks = [...returns].map((value) => value - mu);
  const start = shocks.reduce((total, shock) => total + shock ** 2, 0) / shocks.length;
  const variances = [omega + (alpha + beta) * start];
  for (const shock of shocks) variances.push(omega + alpha * shock ** 2 + beta * variances.at(-1));
  const next = Math.sqrt(variances.at(-1));
  const quantile = (values) => {
    const sorted = values.toSorted((a, b) => a - b);
    const position = (sorted.length - 1) * (1 - confidence);
    const below = Math.floor(position);
    return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
  };
  const mean = zeroMean ? 0 : mu;
  const valuesAtRisk = [
    mean + next * NORMAL[confidence].quantile,
    quantile([...returns]),
    quantile([...returns].map((value, t) => (value * next) / Math.sqrt(variances[t]))),
    mean + next * quantile(shocks.map((shock, t) => shock / Math.sqrt(variances[t]))),
  ];
  return { valuesAtRisk, variance: variances.at(-1) };
}

referenceTest('HSI 1999 to 2004: 19 and 3 exceptions of the zero-mean VaR, as computed with NumPy', async () => {
  const sample = referenceSample('hsi-daily.csv', '1999-02-12', '2004-04-20');
  const { rows, lastDate } = await run({ sample, methods: ['parametric'], window: 735, days: 500, zeroMean: true });
  expect(counts(rows)).toEqual([19, 3]);
  expect(lastDate).toBe('2004-04-20');
});

referenceTest('MSCI World: historical and volatility-weighted exceptions, as computed with NumPy', async () => {
  const sample = sampleOf(referenceSeries('msci-world-2011-2017.csv'), { returns: 'simple' });
  const { rows, models } = await run({
    ...{ sample, window: 869, days: 500, refitEvery: 50, confidence: [0.9, 0.95, 0.99] },
    methods: ['historical', 'volatility-weighted'],
    models: [{ name: 'EGARCH', spec: completeSpec({ variance: 'egarch' }), sample }],
  });
  expect(counts(rows)).toEqual([64, 29, 10, 56, 27, 8]);
  expect(counts(models[1].rows)).toEqual([56, 28, 6]);
});

test.each([
  [false, false],
  [true, true],
])('each line is that of a naive rewrite (expanding %s, zero mean %s)', async (expanding, zeroMean) => {
  const days = 230;
  // The user's own next-day variance belongs to the end of the sample, and must not reach a past day.
  const spec = completeSpec({ parameters: GIVEN, nextVariance: 99 });
  const { series, rows, models } = await run({ spec, days, expanding, zeroMean });
  const { returns, dates } = base.sample;
  const first = returns.length - days;
  let qlike = 0;
  for (let day = 0; day < days; day++) {
    const window = returns.slice(first - 300 + (expanding ? 0 : day), first + day);
    const naive = base.confidence.map((confidence) => naiveForecast(window, GIVEN, confidence, zeroMean));
    series.lines.forEach(({ valueAtRisk, exceptions }, line) => {
      const expected = naive[line % 2].valuesAtRisk[line >> 1];
      expect(valueAtRisk[day]).toBeCloseTo(expected, 9);
      expect(exceptions.includes(day)).toBe(returns[first + day] < expected);
    });
    const { variance } = naive[0];
    expect(series.volatilities[0].annualVolatility[day]).toBeCloseTo(Math.sqrt(247 * variance) / 100, 10);
    qlike += (Math.log(variance) + returns[first + day] ** 2 / variance) / days;
  }
  expect(series.dates).toEqual(dates.slice(first));
  expect(models[0].qlike).toBeCloseTo(qlike, 10);
  expect(counts(rows)).toEqual(series.lines.map(({ exceptions }) => exceptions.length));
  const { valueAtRisk, exceptions } = series.lines[0];
  const mean = zeroMean ? 0 : GIVEN.mu;
  const shortfalls = exceptions.map(
    (day) => mean + ((valueAtRisk[day] - mean) * NORMAL[0.95].shortfall) / NORMAL[0.95].quantile,
  );
  expect(rows[0].meanExpectedShortfall).toBeCloseTo(shortfalls.reduce((a, b) => a + b) / shortfalls.length, 9);
});

test('between refits the last estimates filter each new window, and a warm start finds the cold optimum', async () => {
  const { series, models } = await run({ methods: ['parametric'], refitEvery: 7 });
  expect(models[0]).toMatchObject({ refits: 5, failedRefits: 0 });
  const windowOf = (day) => sliceSample(base.sample, 370 + day, 670 + day);
  for (const day of [0, 6, 7, 20, 29]) {
    const { parameters } = fitModel(windowOf(day - (day % 7)), base.spec);
    const [expected] = naiveForecast(windowOf(day).returns, parameters, 0.95, false).valuesAtRisk;
    expect(series.lines[0].valueAtRisk[day]).toBeCloseTo(expected, 4);
  }
});

test('a failed refit keeps the last parameters and is counted, even at the start of a block', async () => {
  // The price stands still from return 130 on, so the windows for days 90 to 129 cannot be fitted.
  const sample = sliceSample(base.sample, 0, 230);
  sample.returns.fill(0, 130);
  const spec = completeSpec({ parameters: { omega: 0.1, alpha: 0.1, beta: 0.85 } });
  const { series, models, warnings } = await run({ sample, spec, window: 60, days: 130, methods: ['parametric'] });
  expect(models[0].failedRefits).toBe(40);
  expect(warnings).toEqual([{ code: 'backtest-refits-failed', message: expect.stringContaining('40 of 130 refits') }]);
  const { parameters } = fitModel(sliceSample(sample, 129, 189), spec);
  const [expected] = naiveForecast(new Float64Array(60), parameters, 0.95, false).valuesAtRisk;
  for (const day of [90, 99, 100, 129]) expect(series.lines[0].valueAtRisk[day]).toBeCloseTo(expected, 6);
  expect(series.lines[0].valueAtRisk[129]).toBe(series.lines[0].valueAtRisk[90]);
});

test('where the kept parameters make the variance run away, the last forecast stands and is counted', async () => {
  // A negative alpha turns one great move into a variance near 0, and so the next move into a greater shock still.
  const spec = completeSpec({
    variance: 'egarch',
    parameters: { mu: 0, omega: 0.1, alpha: -0.001, theta: 0, beta: 0.5 },
  });
  const sample = sliceSample(base.sample, 0, 330);
  sample.returns[319] = 1e6;
  const result = await run({ sample, spec, refitEvery: 30 });
  const volatilities = result.series.volatilities[0].annualVolatility;
  expect(new Set(volatilities.slice(19)).size).toBe(1);
  expect(result.warnings).toEqual([
    { code: 'backtest-forecasts-repeated', message: expect.stringContaining('10 days') },
  ]);
  expect(asJson(result)).toEqual(result);
});

referenceTest('EGARCH on a short window forecasts no deviation far from the moves of that window', async () => {
  const sample = referenceSample('hsi-daily.csv', '1987-01-01', '1988-06-30');
  const spec = completeSpec({ variance: 'egarch' });
  const result = await run({ sample, spec, methods: ['parametric'], window: 100, days: undefined, refitEvery: 60 });
  const deviations = result.series.volatilities[0].annualVolatility.map((annual) => (100 * annual) / Math.sqrt(247));
  expect(Math.max(...deviations)).toBeLessThan(Math.max(...sample.returns.map(Math.abs)));
  expect(Math.min(...deviations)).toBeGreaterThan(0.15);
  expect(result.warnings.map(({ code }) => code)).toContain('backtest-forecasts-repeated');
});

test('no look-ahead: the price and the regressor of day t change no forecast for t or earlier', async () => {
  const random = seededRandom(4);
  const series = (value) => Float64Array.from(prices.dates, value);
  const measured = series(() => 1 + 2 * random.uniform());
  const [openToClose, closeToOpen] = [series(random.normal), series(() => random.normal() / 2)];
  const shape = fc.record({
    model: fc.constantFrom(
      {},
      { variance: 'gjr', distribution: 't' },
      { mean: { ar: 1, ma: 0 } },
      { estimator: 'variance-targeting' },
    ),
    terms: fc.constantFrom('none', 'historical', 'implied', 'intraday', 'explanatory'),
    place: fc.constantFrom('variance', 'mean'),
    day: fc.integer({ min: 0, max: 6 }),
    refitEvery: fc.integer({ min: 1, max: 3 }),
    expanding: fc.boolean(),
  });
  const check = async ({ model, terms, place, day, refitEvery, expanding }) => {
    const kind = { historical: 'historical', implied: 'implied', intraday: 'realized' }[terms];
    const spec = completeSpec({
      ...model,
      ...(kind && { regressor: { kind, in: place }, estimator: 'maximum-likelihood' }),
    });
    const forecasts = async (factor) => {
      const moved = (values, by = factor) => values.map((value, row) => (row === 693 + day ? value * by : value));
      const measure = { dates: prices.dates, values: moved(measured, factor ** 20) };
      if (terms === 'intraday') {
        measure.overnight = { unadjusted: measure.values, openToClose, closeToOpen: moved(closeToOpen, factor ** 40) };
      }
      const sample = sampleOf(
        { dates: prices.dates, values: moved(prices.values) },
        {
          regressor: kind && { kind, measure },
          explanatory: terms === 'explanatory' ? [{ name: 'Rate', series: measure, lag: 0 }] : [],
        },
      );
      const result = await run({ sample, spec, days: 8, refitEvery, expanding });
      return [result.series.volatilities[0].annualVolatility, ...result.series.lines.map((line) => line.valueAtRisk)];
    };
    const [before, after] = await Promise.all([forecasts(1), forecasts(1.1)]);
    const upTo = (lines, end) => lines.map((line) => line.slice(0, end));
    expect(upTo(after, day + 1)).toEqual(upTo(before, day + 1));
    expect(upTo(after, day + 2)).not.toEqual(upTo(before, day + 2));
  };
  await fc.assert(fc.asyncProperty(shape, check), { numRuns: 20 });
});

test('one thread and two give the same bits, with progress to the end; a run can be cancelled', async () => {
  const reports = [];
  const result = await run({ days: 320 }, { ...job, onProgress: (fraction) => reports.push(fraction) });
  expect(await run({ days: 320 }, oneThread)).toEqual(result);
  expect(reports).toEqual([0.25, 0.5, 0.75, 1]);
  const cancelled = cancelledEarly(job);
  await expect(run({ days: 320 }, cancelled)).rejects.toMatchObject({ name: 'AbortError' });
  expect(cancelled.reports).toEqual([0.25]);
});

test('20,000 days of the true model stay finite, and have about the right number of exceptions', async () => {
  const spec = completeSpec({ parameters: { ...GIVEN, mu: 0.03 } });
  const sample = sampleOf(garchPrices(20_101, 2));
  const result = await run({ sample, spec, window: 100, days: undefined, methods: ['parametric'], refitEvery: 250 });
  expect(asJson(result)).toEqual(result);
  expect(result.rows.map(({ days, passed }) => [days, passed])).toEqual([
    [20_000, true],
    [20_000, true],
  ]);
});

test('the historical method fits nothing, and stays finite with no exception and with nothing else', async () => {
  for (const [slope, exceptions] of [
    [0.01, 0],
    [-0.01, 30],
  ]) {
    const sample = { ...base.sample, returns: base.sample.returns.map((_, t) => slope * t) };
    const result = await run({ sample, methods: ['historical'], window: 20 });
    expect(counts(result.rows)).toEqual([exceptions, exceptions]);
    expect(asJson(result)).toEqual(result);
    expect(result.models).toEqual([]);
    expect(result.warnings[0].message).toMatch(/20 days is too short to show a 99% VaR, which needs 100/);
  }
});

test("a further model is tested on the same dates, though its regressor has cut its sample's start", async () => {
  const regressor = { kind: 'historical', in: 'variance' };
  const other = { name: 'With history', spec: completeSpec({ regressor }), sample: sampleOf(prices, { regressor }) };
  const [beside, alone] = await Promise.all([run({ models: [other], days: 5 }), run({ ...other, days: 5 })]);
  expect(beside.series.volatilities[1]).toEqual(alone.series.volatilities[0]);
  expect(beside.models[1]).toEqual(alone.models[0]);
  await expect(run({ models: [other], days: 400 })).rejects.toMatchObject({
    field: 'backtest.models',
    message: expect.stringContaining('With history runs from 1990-02-13'),
  });
});

test.each([
  [{ window: 700 }, 'backtest.window', /window of 700 days leaves no day.*700 returns/],
  [{ days: 401 }, 'backtest.days', /needs 701 returns, and the history has 700\. Test at most 400 days/],
  [{ window: 20 }, 'backtest.window', /20 returns.*at least 50/],
  [{ refitEvery: 0 }, 'backtest.refitEvery', /whole number/],
  [{ confidence: [95] }, 'confidence', /below 100%/],
  [{ spec: { ...base.spec, variance: 'rsln' } }, 'model.variance', /monthly/],
])('%j is refused', async (changes, field, message) => {
  await expect(run(changes)).rejects.toMatchObject({
    name: 'InputError',
    field,
    message: expect.stringMatching(message),
  });
});
