import { expect, test } from 'vitest';
import { innerProduct, mean, quantileSorted, sampleDeviation, sortedCopy } from '../../core/math/sample.ts';
import { planOf, sourceOf } from '../../core/reserving/plan.ts';
import { fitQuotes } from '../../core/simulation/assets/implied.ts';
import { blockMaker, simulateBlock } from '../../core/simulation/simulate.ts';
import { valuationOf } from '../../core/study/reserve/valuation.ts';
import { PRICES, runner } from '../support/studies.ts';
import { BONDS, CASH, forwardVariance, guarantee, INTEREST, lognormal, WORLD } from './common.ts';

const runOf = runner(1);
const STATED = { drift: { annualReturn: 0.05 } };

async function pathsOf(changes, months, count) {
  const source = sourceOf(await valuationOf(runOf({ policies: [guarantee({ termMonths: months })], ...changes })));
  const { levels } = simulateBlock(source, 0, count);
  const at = (series, month) => levels.subarray((series * months + month - 1) * count).subarray(0, count);
  return { source, levels, at };
}

function correlation(a, b) {
  const centred = (values) => ((centre) => values.map((value) => value - centre))(mean(values));
  const [x, y] = [centred(a), centred(b)];
  return innerProduct(x, y) / Math.sqrt(innerProduct(x, x) * innerProduct(y, y));
}

// With no news in the variance, the index's log return in a month is a multiple of its shock.
const CALM = { mu: 0, omega: 0.5, alpha: 0, beta: 0.5 };
const MODELS = {
  lognormal: lognormal(0.2),
  garch: { data: undefined, model: { variance: 'garch', parameters: CALM } },
  egarch: { data: undefined, model: { variance: 'egarch', parameters: { ...CALM, theta: 0 } } },
  aparch: { data: undefined, model: { variance: 'aparch', parameters: { ...CALM, asymmetry: 0, power: 1.5 } } },
  rsln: {
    data: undefined,
    model: { variance: 'rsln', parameters: { mu1: 0, sigma1: 0.05, p12: 0.1, mu2: 0, sigma2: 0.0500001, p21: 0.2 } },
  },
};

test.each(Object.keys(MODELS))(
  'under %s, assets follow the shock of the month, and leave the index alone',
  async (name) => {
    // Months of 30 days take two legs each.
    const plain = { ...MODELS[name], projection: { ...STATED, tradingDaysPerYear: 360 } };
    const assets = [{ ...WORLD, correlation: 1 }];
    const { at, levels, source } = await pathsOf({ ...plain, assets, interest: INTEREST }, 14, 4001);
    const before = await pathsOf(plain, 14, 4001);
    expect(
      Buffer.compare(new Uint8Array(levels.slice(0, 14 * 4001).buffer), new Uint8Array(before.levels.buffer)),
    ).toBe(0);

    const returnOf = (series, month) =>
      at(series, month).map((level, path) => Math.log(level / at(series, month - 1)[path]));
    expect(correlation(returnOf(0, 14), returnOf(1, 14))).toBeCloseTo(1, 6);
    expect(sampleDeviation(returnOf(1, 14)) / (0.16 / Math.sqrt(12))).toBeCloseTo(1, 1);
    // The integral of a Brownian motion has a correlation of root 3/4 with its end.
    expect(Math.abs(correlation(at(0, 1).map(Math.log), at(2, 1).map(Math.log)) + 0.25 * Math.sqrt(0.75))).toBeLessThan(
      0.05,
    );

    const chosen = blockMaker(source, 3, [13])(Uint32Array.of(5, 77, 4000)).levels;
    expect([...chosen.subarray((2 * 14 + 13) * 3)]).toEqual([5, 77, 4000].map((path) => at(2, 14)[path]));
  },
);

test('shocks are summed on paths that touch the cap on the variance', async () => {
  const model = (parameters) => ({
    data: undefined,
    model: { variance: 'garch', parameters },
    projection: STATED,
    assets: [WORLD],
  });
  const [calm, wild] = [
    await pathsOf(model(CALM), 3, 50),
    await pathsOf(model({ ...CALM, omega: 4000, alpha: 0.2 }), 3, 50),
  ];
  expect(wild.at(1, 3)).toEqual(calm.at(1, 3));
});

test.each([0, 0.1, 2])('the fan of rates is that of the paths, at a mean reversion of %d', async (meanReversion) => {
  const interest = { ...INTEREST, meanReversion, termPremium: 0.01 };
  const { at, source } = await pathsOf({ ...lognormal(0.2), projection: STATED, interest }, 60, 20_000);
  const rates = sortedCopy(at(1, 59).map((before, path) => (before / at(1, 60)[path]) ** 12 - 1));
  const deviation = 0.01 * Math.sqrt(meanReversion ? (1 - Math.exp(-10 * meanReversion)) / (2 * meanReversion) : 5);
  expect(sampleDeviation(rates.map(Math.log1p)) / deviation).toBeCloseTo(1, 1);
  const convexity = (0.01 * (meanReversion ? (1 - Math.exp(-5 * meanReversion)) / meanReversion : 5)) ** 2 / 2;
  const expected = Math.log(1.03) + convexity - Math.log(1.01) * (1 - Math.exp(-5 * meanReversion));
  expect(Math.abs(mean(rates.map(Math.log1p)) - expected)).toBeLessThan(0.03 * deviation);
  for (const { percentile, rates: line } of source.summary.rateFan.percentiles) {
    expect(Math.abs(quantileSorted(rates, percentile) - line.at(-1))).toBeLessThan(0.1 * deviation);
  }
});

test('without random interest, cash and bonds earn the forward rates', async () => {
  const assets = [CASH, { ...BONDS, spread: 0.01 }];
  const { at } = await pathsOf(
    { ...lognormal(0.2), projection: STATED, assets, basis: { discountRate: [0.01, 0.04] } },
    24,
    2,
  );
  expect(at(1, 24)[1]).toBeCloseTo(1.04 ** 2, 12);
  expect(at(2, 18)[1]).toBeCloseTo(Math.sqrt(1.01 * 1.04 ** 2) * 1.01 ** 1.5, 12);
});

// From QuantLib's tests of an equity option under Hull and White's model.
test.each([
  [-0.75, 0.217064577],
  [0, 0.25640283],
  [0.75, 0.290461343],
])('at a correlation of %d, the published implied volatility gives back 25%', (correlation, volatility) => {
  const interest = { meanReversion: 0.00883, volatility: 0.00526, correlation };
  expect(fitQuotes({ quotes: [{ years: 7305 / 365, volatility }] }, interest)[0].volatility).toBeCloseTo(0.25, 8);
});

test('quotes that one volatility gives are fitted with that one throughout', () => {
  const interest = { meanReversion: 0.3, volatility: 0.02, correlation: -0.5 };
  const quotes = [10, 0.3, 2].map((years) => ({
    years,
    volatility: Math.sqrt(forwardVariance(0.2, interest, years) / years),
  }));
  for (const { volatility } of fitQuotes({ quotes }, interest)) expect(volatility).toBeCloseTo(0.2, 10);
});

const OTHER_PRICES = PRICES.replace(/,([\d.]+)\r?$/gm, (_, close, at) => `,${close * (1 + 0.01 * Math.sin(at))}`);
const GARCH = { variance: 'garch', parameters: { mu: 0, omega: 0.04, alpha: 0.08, beta: 0.9 } };
const HOLDINGS = {
  'one asset': { data: undefined, model: GARCH, assets: [BONDS] },
  'two assets': { data: undefined, model: GARCH, assets: [BONDS, WORLD] },
  'three assets': { data: undefined, model: GARCH, assets: [BONDS, WORLD, CASH] },
  'a further index and five assets': {
    indices: { others: [{ name: 'Other', file: 'other.csv' }], covariance: 'ccc' },
    assets: [
      BONDS,
      WORLD,
      CASH,
      { ...BONDS, name: 'Long', termYears: 20 },
      { ...WORLD, name: 'Asia', volatility: 0.3 },
    ],
  },
};

test.each(Object.keys(HOLDINGS).flatMap((held) => [STATED, { drift: 'risk-neutral' }].map((each) => [held, each])))(
  'a simulated fund of %s, under %j, is its holdings rebalanced monthly',
  async (held, projection) => {
    const { indices, assets } = HOLDINGS[held];
    const names = ['HSI', ...[...(indices?.others ?? []), ...assets].map(({ name }) => name)];
    const total = (names.length * (names.length + 1)) / 2;
    const mixes = [
      Object.fromEntries(names.map((name, place) => [name, (place + 1) / total])),
      { [names.at(-2)]: 0.3, [names.at(-1)]: 0.7 },
    ];
    const [months, count] = [31, 67];
    const study = {
      ...HOLDINGS[held],
      projection: { ...projection, paths: 1000 },
      interest: INTEREST,
      policies: mixes.map((weights) => guarantee({ termMonths: months, weights })),
    };
    const request = await valuationOf(runOf(study, { 'other.csv': OTHER_PRICES }));
    const { levels } = simulateBlock(sourceOf(request), 0, count);
    const { source } = planOf(request);
    const atEveryMonth = simulateBlock(source, 0, count).levels;
    const atMaturity = blockMaker(source, count, [months - 1])({ first: 0, count }).levels;
    const levelAt = (block, series, month, path) =>
      month === 0 ? 1 : block[(series * months + month - 1) * count + path];
    for (let path = 0; path < count; path++) {
      mixes.forEach((mix, fund) => {
        let level = 1;
        for (let month = 1; month <= months; month++) {
          const growthOf = (series) => levelAt(levels, series, month, path) / levelAt(levels, series, month - 1, path);
          level *= names.reduce((sum, name, series) => sum + (mix[name] ?? 0) * growthOf(series), 0);
        }
        const simulated = levelAt(atMaturity, names.length + fund, months, path);
        expect(simulated / level).toBeCloseTo(1, 12);
        expect(simulated).toBe(levelAt(atEveryMonth, names.length + fund, months, path));
      });
      // The discount factors follow the funds.
      expect(levelAt(atMaturity, names.length + 2, months, path)).toBe(levelAt(levels, names.length, months, path));
    }
  },
);

test('the paths on which an asset of a fund reaches the cap are counted, whichever months are read', async () => {
  const study = {
    ...lognormal(0.01),
    projection: { ...STATED, paths: 1000, volatilityScale: 5 },
    assets: [{ ...WORLD, volatility: 1 }],
    policies: [guarantee({ termMonths: 1200, weights: { HSI: 0.5, World: 0.5 } })],
  };
  const { source } = planOf(await valuationOf(runOf(study)));
  const count = 200;
  const world = simulateBlock(source, 0, count).levels.subarray(1200 * count, 2400 * count);
  const atCap = new Set();
  world.forEach((level, place) => Math.abs(Math.log10(level)) > 30 - 1e-9 && atCap.add(place % count));
  expect(atCap.size).toBeGreaterThan(20);
  expect(blockMaker(source, count, [1199])({ first: 0, count }).capped).toBe(atCap.size);
});
