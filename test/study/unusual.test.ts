// Legal but unusual studies. Each gives a right figure, a warning of what has no effect, or one clear refusal.
import { describe, expect, test } from 'vitest';
import { analysisOf } from '../../core/analyses/list.ts';
import { reportBlocks } from '../../core/cli/reports/text.ts';
import { normalCdf } from '../../core/math/distributions.ts';
import { runStudy } from '../../core/study/run.ts';
import { seededRandom } from '../support/random.ts';
import { PRICES, runner } from '../support/studies.ts';

const runOf = runner(2);
const run = (changes, texts?) => runStudy(runOf(changes, texts));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const GARCH = { mu: 0.03, omega: 0.02, alpha: 0.05, beta: 0.94 };
const GUARANTEE = { fund: 100, maturityBenefit: 100, termMonths: 24 };
const LOGNORMAL = {
  data: undefined,
  model: { variance: 'lognormal', parameters: { volatility: 0.25 } },
  projection: { paths: 4000, drift: { annualReturn: 0.05 } },
};

test('on a spot curve with a negative rate, and dividends, the cost is that of Black and Scholes', async () => {
  const { meanLoss, book } = await run({
    ...LOGNORMAL,
    projection: { paths: 50_000, drift: 'risk-neutral', dividendYield: 0.03 },
    policies: [{ ...GUARANTEE, termMonths: 30 }],
    basis: { discountRate: [0.01, -0.005, 0.06] },
  });
  const strike = 100 / Math.sqrt(0.995 ** 2 * 1.06 ** 3);
  const deviation = 0.25 * Math.sqrt(2.5);
  const d1 = Math.log(100 / strike) / deviation + deviation / 2;
  const put = strike * normalCdf(deviation - d1) - 100 * normalCdf(-d1);
  expect(Math.abs(meanLoss.value - put)).toBeLessThan(3 * meanLoss.standardError);
  expect(book.riskNeutral.martingale.passed).toBe(true);
});

test('withdrawals from an empty fund are an annuity certain, counted back from maturity', async () => {
  const { reserves } = await run({
    policies: [{ fund: 0, withdrawal: 10, termMonths: 30 }],
    basis: { discountRate: -0.01, lapse: 0.2 },
  });
  expect(reserves[0].cte.value).toBeCloseTo(10 * (0.99 ** -0.5 + 0.99 ** -1.5 + 0.99 ** -2.5), 10);
});

test('a level, method or horizon that is given twice counts once', () => {
  const { study } = runOf({
    confidence: [0.99, 0.95, 0.99],
    backtest: { methods: ['filtered', 'filtered'] },
    hindsight: { years: [5, 1, 5] },
  });
  expect([study.confidence, study.backtest.methods, study.hindsight.years]).toEqual([
    [0.99, 0.95],
    ['filtered'],
    [5, 1],
  ]);
});

describe('the fair fee', () => {
  const fairFee = async (discountRate, projection) =>
    (
      await run({
        ...LOGNORMAL,
        projection: { ...LOGNORMAL.projection, ...projection },
        basis: { discountRate },
        fairFee: {},
      })
    ).fairFee;

  test('does not exist without interest, where the cost is that of a call and so above 0 at any fee', async () => {
    for (let seed = 1; seed <= 8; seed++) expect((await fairFee(0, { seed })).guaranteeFee).toBeNull();
  });

  test('is reported with its standard error', async () => {
    const lines = reportBlocks(analysisOf('fairFee').report(await fairFee(0.06, {}), {})).flat();
    expect(lines.join(' ').replace(/\s+/g, ' ')).toMatch(/a year Standard error 0\.\d+%/);
  });

  test('takes no notice of a shift in the real-world drift', async () => {
    const plain = await fairFee(0.06, {});
    expect(plain.guaranteeFee.value).toBeGreaterThan(0);
    expect(await fairFee(0.06, { driftShift: 0.02 })).toEqual(plain);
  });
});

describe('imported paths', () => {
  const random = seededRandom(5);
  const path = () => [1, ...Array.from({ length: 60 }, () => Math.exp(0.05 * random.normal()))].join();
  const texts = { 'paths.csv': Array.from({ length: 1200 }, path).join('\n') };
  const imported = (projection, changes?) =>
    run({ data: undefined, projection: { file: 'paths.csv', ...projection }, ...changes }, texts);

  test('fill the grid as far as the file goes, past the longest policy', async () => {
    const { reserveGrid, warnings } = await imported({}, { reserveGrid: { termsMonths: [60, 61] } });
    const direct = await imported({}, { policies: [{ ...GUARANTEE, termMonths: 60 }] });
    expect(reserveGrid.rows.map(({ reserves }) => reserves)).toEqual([direct.reserves]);
    expect(reserveGrid.omitted.map(({ termMonths }) => termMonths)).toEqual([61]);
    expect(warnings).toEqual([]);
  });

  test.each([
    [{ seed: 2 }, {}, /no account of the seed\./],
    [{ shocks: 'resampled', start: 'long-run' }, {}, /the starting variance and the choice of shocks/],
    [{}, { model: { variance: 'gjr' } }, /no account of the model\./],
    [{ paths: 1000 }, {}, /holds 1,200 paths, and only the first 1,000/],
    [{ paths: 5000 }, {}, /not on the 5,000 asked for/],
  ])('say what they leave unused: %j %j', async (projection, changes, message) => {
    expect((await imported(projection, changes)).warnings.map((warning) => warning.message)).toEqual([
      expect.stringMatching(message),
    ]);
  });
});

describe('several indices', () => {
  const random = seededRandom(3);
  let level = 100;
  const dates = PRICES.trim()
    .split('\n')
    .slice(1)
    .map((row) => row.slice(0, 10));
  const texts = {
    'other.csv': ['Date,Close', ...dates.map((date) => `${date},${(level *= Math.exp(0.015 * random.normal()))}`)].join(
      '\n',
    ),
  };
  const indices = { others: [{ name: 'Other', file: 'other.csv' }], covariance: 'ccc' };

  test.each([
    ['first-index-only', { valueAtRisk: { days: [1] } }],
    ['covariance-option-unused', { indices: { ...indices, lambda: 0.9 } }],
    ['parameters-shared', { model: { parameters: { beta: 0.9 } } }],
  ])('warn of %s', async (code, changes) => {
    expect(codesOf(await run({ indices }, texts))).not.toContain(code);
    expect(codesOf(await run({ indices, ...changes }, texts))).toContain(code);
  });

  test("under VECH, calibration tests the variance that the paths follow, not the index's own model", async () => {
    const { calibration, reserves } = await run(
      {
        indices: { ...indices, covariance: 'vech' },
        model: { variance: 'gjr', distribution: 't' },
        projection: { paths: 2000, start: 'long-run' },
        confidence: [0.95],
        calibration: { table: { points: [{ years: 2, percentile: 0.05, limit: 1 }] } },
      },
      texts,
    );
    expect(calibration.points[0].factor).toBeCloseTo(reserves[0].adverseFactor, 6);
  });
});

test.each([
  ['given-volatility-tiny', { model: { parameters: { ...GARCH, omega: 2e-6 } } }],
  [
    'given-volatility-tiny',
    {
      data: { file: 'prices.csv' },
      model: { parameters: GARCH, nextVariance: 2e-4 },
      projection: { paths: 2000, drift: { annualReturn: 0.05 } },
    },
  ],
  [
    'next-variance-unused',
    { model: { parameters: GARCH, nextVariance: 9 }, projection: { paths: 2000, start: 'long-run' } },
  ],
  ['mean-not-given', { model: { parameters: { omega: 0.02, alpha: 0.05, beta: 0.94 } } }],
  ['dynamic-lapse-without-rate', { basis: { dynamicLapse: true } }],
  ['step-up-without-benefit', { policies: [{ fund: 100, withdrawal: 10, ratchet: true, termMonths: 24 }] }],
])('warns of %s', async (code, changes) => {
  const given = { data: undefined, model: { parameters: GARCH, nextVariance: 9 } };
  expect(codesOf(await run(given))).toEqual([]);
  expect(codesOf(await run({ ...given, ...changes }))).toEqual([code]);
});

test.each([
  ['projection.driftShift', /not be risk-neutral/, { projection: { drift: 'risk-neutral', driftShift: 0.001 } }],
  ['model.parameters.nu', /belongs to t, skewed t and GED/, { model: { parameters: { nu: 6 } } }],
  ['league.paths', /at least 1,000 paths/, { league: { paths: 100 } }],
  ['parameterUncertainty.paths', /at least 1,000 paths/, { parameterUncertainty: { paths: 100 } }],
  ['model.variance', /beyond one year/, { model: { variance: 'ewma' }, policies: [{ ...GUARANTEE, termMonths: 13 }] }],
])('refuses at %s', async (field, message, changes) => {
  await expect(run(changes)).rejects.toMatchObject({ field, message: expect.stringMatching(message) });
});
