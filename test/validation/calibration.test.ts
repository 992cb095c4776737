import { expect, test } from 'vitest';
import { completeSpec, givenModel } from '../../core/models/fit.ts';
import { DEFAULT_PATH_SETTINGS } from '../../core/simulation/source.ts';
import { runAgainstTable } from '../../core/validation/calibration-grid.ts';
import { calibrationTable } from '../../core/validation/calibration-tables.ts';
import { runCalibration } from '../../core/validation/calibration.ts';
import { ACADEMY } from '../support/academy.ts';
import { asJson, cancelledEarly, garchPrices, jobOn, NORMAL } from './support.ts';

const job = jobOn(2);
const oneThread = jobOn(1);
const model = (spec) => [{ name: 'Index', fit: givenModel(completeSpec(spec), 247) }];
const lognormal = (volatility) => model({ variance: 'lognormal', parameters: { volatility } });
const GARCH = { mu: 0.05, omega: 0.02, alpha: 0.08, beta: 0.89 };
const ACADEMY_MODEL = model({
  variance: 'rsln',
  parameters: ACADEMY,
});
const FITTED = { ...DEFAULT_PATH_SETTINGS, drift: 'fitted' };
const STATED = { ...DEFAULT_PATH_SETTINGS, drift: { annualReturn: 0.05 } };
const run = (request, on = job) =>
  runCalibration({ settings: FITTED, table: 'academy-c3', paths: 2000, ...request }, on);
const own = (...rows) => ({ points: rows.map(([years, percentile, limit]) => ({ years, percentile, limit })) });

test("the Academy's regime-switching model gives the factors in its C-3 Phase II report", async () => {
  const published = [
    [0.759, 0.819, 0.887, 1.302, 1.364, 1.421],
    [0.686, 0.791, 0.927, 2.313, 2.588, 2.849],
    [0.754, 0.913, 1.129, 4.176, 4.927, 5.672],
  ].flat();
  const { points } = await run({ indices: ACADEMY_MODEL, paths: 100_000 });
  published.forEach((factor, index) => {
    const { low, high } = points[index];
    expect(Math.abs(points[index].factor - factor)).toBeLessThan((3 * (high - low)) / (2 * 1.96) + 0.0005);
  });
});

test('lognormal percentiles and moments are the closed forms, with dividends reinvested', async () => {
  const request = { indices: lognormal(0.2), settings: { ...STATED, dividendYield: 0.03 }, paths: 50_000 };
  const { points } = await run({ ...request, table: own([5, 0.05, 0.9], [0.5, 0.99, 1.6]) });
  const exact = (years, z) => (1.05 * 1.03) ** years * Math.exp(0.2 * Math.sqrt(years) * z);
  [exact(5, NORMAL[0.95].quantile), exact(0.5, -NORMAL[0.99].quantile)].forEach((factor, index) => {
    const { low, high } = points[index];
    expect(Math.abs(points[index].factor - factor)).toBeLessThan((3 * (high - low)) / (2 * 1.96));
    expect(high - low).toBeLessThan(0.02);
  });
  expect(points.map(({ bound, passed, borderline }) => [bound, passed, borderline])).toEqual([
    ['maximum', true, false],
    ['minimum', false, false],
  ]);

  const canadian = await run({ ...request, table: 'canadian-2002' });
  const mean = 1.05 * 1.03 * Math.exp(0.02);
  [mean, mean * Math.sqrt(Math.expm1(0.04))].forEach((value, index) => {
    expect(Math.abs(canadian.moments[index].value - value)).toBeLessThan(3 * canadian.moments[index].standardError);
    expect(canadian.moments[index].standardError).toBeLessThan(0.0011);
  });
  expect(canadian).toMatchObject({
    passed: true,
    adjustment: null,
    table: { caveat: expect.stringContaining('not checked') },
  });
  expect(asJson(canadian)).toEqual(canadian);
});

test('a limit within sampling error is marked', async () => {
  const request = { indices: lognormal(0.2), settings: STATED };
  const [{ factor }] = (await run({ ...request, table: own([1, 0.05, 2]) })).points;
  const result = await run({ ...request, table: own([1, 0.05, factor]) });
  expect(result.points[0]).toMatchObject({ passed: true, borderline: true });
  expect(result.verdict).toContain('1 within sampling error');
});

test("paths start from the long-run variance, whatever today's is", async () => {
  const table = own([1, 0.05, 2]);
  const [calm, stormy] = await Promise.all(
    [0.1, 30].map((nextVariance) => run({ indices: model({ parameters: GARCH, nextVariance }), table })),
  );
  expect(stormy.points).toEqual(calm.points);
});

test.each([
  ['lognormal', { indices: lognormal(0.12), settings: STATED }],
  ['lognormal, Canadian', { indices: lognormal(0.12), settings: STATED, table: 'canadian-2002' }],
  ['lognormal, history', { indices: lognormal(0.1), settings: STATED, table: 'history', prices: garchPrices(3000) }],
  ['no volatility', { indices: lognormal(0.12), settings: { ...STATED, volatilityScale: 0 } }],
  ['two regimes', { indices: ACADEMY_MODEL, settings: { ...FITTED, driftShift: 0.0234, volatilityScale: 0.777 } }],
  ['GARCH', { indices: model({ parameters: GARCH }), table: 'canadian-2002' }],
  [
    'GARCH in the mean',
    { indices: model({ varianceInMean: true, parameters: { ...GARCH, mu: 0, delta: 0.08 } }), table: 'canadian-2002' },
  ],
])('the change offered is round, and passes when adopted: %s', async (_, request) => {
  const result = await run(request);
  const { driftShift, volatilityScale, ...grid } = result.adjustment;
  expect(result.passed).toBe(false);
  expect(`${driftShift} ${volatilityScale}`).toMatch(/^-?0(\.\d{1,3})? \d(\.\d{1,2})?$/);
  const adopted = await run({ ...request, settings: { ...(request.settings ?? FITTED), driftShift, volatilityScale } });
  expect(adopted).toMatchObject({ ...grid, passed: true, adjustment: null });
  expect(asJson(result)).toEqual(result);
});

test.each([
  ['percentiles', own([1, 0.05, 0.85], [2, 0.1, 0.88], [2, 0.9, 1.36]), {}],
  ['moments', 'canadian-2002', { driftShift: 0.03, volatilityScale: 1.3 }],
])('no nearer round change passes, by simulating each: %s', async (_, choice, start) => {
  const [index] = lognormal(0.12);
  const settings = { ...STATED, start: 'long-run', ...start };
  const { adjustment } = await run({ indices: [index], settings, table: choice, paths: 1000 });
  const distance = ({ driftShift, volatilityScale }) =>
    Math.hypot(driftShift - settings.driftShift, 0.12 * (volatilityScale - settings.volatilityScale));
  const nearby = [];
  for (let shift = -6; shift <= 6; shift++) {
    for (let scale = -6; scale <= 6; scale++) {
      nearby.push({
        driftShift: adjustment.driftShift + shift / 1000,
        volatilityScale: adjustment.volatilityScale + scale / 100,
      });
    }
  }
  // The search measures the volatility on its own paths, which is within 3% of 0.12.
  const nearer = nearby.filter((change) => distance(change) < 0.97 * distance(adjustment));
  expect(nearer.length).toBeGreaterThan(30);
  for (const change of nearer) {
    const { grid } = await runAgainstTable(index, { ...settings, ...change }, calibrationTable(choice), 1000, job);
    expect(grid.passed, JSON.stringify(change)).toBe(false);
  }
});

test('it says so when no change passes, and offers none for risk-neutral paths', async () => {
  const impossible = await run({
    indices: lognormal(0.02),
    settings: STATED,
    table: own([1, 0.05, 0.7], [1, 0.95, 1.5]),
  });
  expect(impossible).toMatchObject({
    passed: false,
    adjustment: null,
    verdict: expect.stringMatching(/fail 2.*No drift shift/),
  });
  const neutral = await run({ indices: lognormal(0.2), settings: { ...STATED, drift: 'risk-neutral' } });
  expect(neutral).toMatchObject({ passed: false, adjustment: null, warnings: [{ code: 'calibration-risk-neutral' }] });
});

test('too few paths, and a model without a long-run variance, are refused', async () => {
  await expect(run({ indices: ACADEMY_MODEL, paths: 399 })).rejects.toThrow('at least 400 paths');
  const indices = model({ variance: 'ewma', parameters: { lambda: 0.94 }, nextVariance: 1 });
  await expect(run({ indices })).rejects.toThrow(/runs to 20 years.*one year only/);
});

test('one thread and two give the same bits, with progress to the end; a run can be cancelled', async () => {
  const request = { indices: lognormal(0.12), settings: STATED, paths: 10_000 };
  const reports = [];
  expect(await run(request, { ...job, onProgress: (fraction) => reports.push(fraction) })).toEqual(
    await run(request, oneThread),
  );
  expect(reports).toEqual(reports.toSorted((a, b) => a - b));
  expect(reports.at(-1)).toBe(1);
  await expect(run(request, cancelledEarly(job))).rejects.toMatchObject({ name: 'AbortError' });
});
