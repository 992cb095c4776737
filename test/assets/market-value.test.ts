import { expect, test } from 'vitest';
import { runStudy } from '../../core/study/run.ts';
import { readQuotes, quotesText } from '../../renderer/analyses/quotes.ts';
import { PRICES, runner } from '../support/studies.ts';
import { BONDS, CASH, expectWithin, forwardVariance, guarantee, INTEREST, lognormal, put, WORLD } from './common.ts';

const runOf = runner();
const REAL_WORLD = { ...lognormal(0.2), projection: { paths: 2000, drift: { annualReturn: 0.07 } } };
const valued = async (changes, files?) => (await runStudy(runOf({ ...REAL_WORLD, ...changes }, files))).marketValue;

// The first is in closed form. The others, with their standard errors, are from an independent simulation.
test.each([
  [{ HSI: 1 }, 100, 12.2797, 0],
  [{ HSI: 0.6, Bonds: 0.4 }, 100, 4.686, 0.01],
  [{ Bonds: 1 }, 130, 0.9914, 0.002],
])('under random interest, %o guaranteed at %d costs %d', async (weights, maturityBenefit, cost, error) => {
  const projection = { paths: 100_000, drift: 'risk-neutral' };
  const policies = [guarantee({ weights, maturityBenefit })];
  const { book } = await runStudy(
    runOf({ ...lognormal(0.2), projection, assets: [BONDS], interest: INTEREST, policies }),
  );
  expectWithin(book.riskNeutral.cost, cost, error);
  expect(book.riskNeutral.martingale.passed).toBe(true);
});

test('a quote at the term gives Black’s value and Greeks, whatever the rates do', async () => {
  const impliedVolatility = [
    { years: 5, volatility: 0.24 },
    { years: 1 / 12, volatility: 0.3 },
    { years: 7, volatility: 0.25 },
  ];
  const found = await valued({
    projection: { ...REAL_WORLD.projection, dividendYield: 0.03 },
    interest: { meanReversion: 0.05, volatility: 0.03, correlation: 0.5, termPremium: 0.02 },
    assets: [CASH, { ...BONDS, spread: 0.02 }, WORLD],
    policies: [guarantee({ termMonths: 60, maturityBenefit: 120 })],
    marketValue: { paths: 40_000, impliedVolatility },
  });
  const black = ({ fund = 100, rate = 0.03, volatility = 0.24 }) =>
    put(fund, 120 / (1 + rate) ** 5, 5 * volatility ** 2);
  const slope = (key, at, size) => (black({ [key]: at + size }) - black({ [key]: at - size })) / 2;
  expectWithin(found.cost, black({}));
  expect(found.intrinsicValue).toBeCloseTo(120 / 1.03 ** 5 - 100, 9);
  expect(found.timeValue).toBeCloseTo(found.cost.value - found.intrinsicValue, 12);
  expect(found.delta / slope('fund', 100, 1)).toBeCloseTo(1, 1);
  expect(found.rho / slope('rate', 0.03, 1e-4)).toBeCloseTo(1, 1);
  expect(found.vega / slope('volatility', 0.24, 0.01)).toBeCloseTo(1, 1);
  expect(new Set(found.martingale.points.map(({ index }) => index))).toEqual(
    new Set(['HSI', 'Cash', 'Bonds', 'World']),
  );
  expectWithin(found.curve.at(-1), 1.03 ** -5);
  expect(found.quotes).toHaveLength(3);
  for (const { years, volatility, simulated } of found.quotes)
    expectWithin(simulated, put(1, 1, years * volatility ** 2));
  expect(found.warnings).toEqual([]);
});

test('without quotes it is the study’s model, and says so; the fair fee is on the same paths', async () => {
  const policies = [
    guarantee({ termMonths: 36, maturityBenefit: 80, product: 'A' }),
    guarantee({ termMonths: 12, maturityBenefit: 80, product: 'B' }),
  ];
  const study = { ...REAL_WORLD, policies, interest: INTEREST, marketValue: { paths: 20_000 } };
  const { marketValue, fairFee, reserves } = await runStudy(runOf({ ...study, fairFee: {} }));
  const [first, second] = [3, 1].map((years) => put(100, 80 / 1.03 ** years, forwardVariance(0.2, INTEREST, years)));
  expectWithin(marketValue.cost, first + second);
  expectWithin({ ...marketValue.cost, value: marketValue.products[1].cost }, second);
  expect(marketValue.warnings.map(({ code }) => code)).toEqual(['no-option-prices']);
  expect(fairFee).toEqual(marketValue.fairFee);
  expect(reserves).toEqual((await runStudy(runOf({ ...study, marketValue: undefined }))).reserves);
  const fee = fairFee.guaranteeFee.value;
  const charged = await valued({ ...study, policies: policies.map((each) => ({ ...each, fee, guaranteeFee: fee })) });
  expect(charged.cost.value).toBeCloseTo(0, 3);
});

test('beyond the last quote, the volatility grades to the long-run one over ten years', async () => {
  const marketValue = { paths: 20_000, impliedVolatility: [{ years: 1, volatility: 0.4 }], longRunVolatility: 0.1 };
  const { cost } = await valued({ policies: [guarantee({ termMonths: 144 })], marketValue });
  expectWithin(cost, put(100, 100 / 1.03 ** 12, 0.16 + (10 * (0.16 + 0.04 + 0.01)) / 3 + 0.01));
});

test('a term in trading days has a market value, and no fee', async () => {
  const marketValue = { paths: 20_000, impliedVolatility: [{ years: 1, volatility: 0.3 }] };
  const found = await valued({ policies: [{ fund: 100, maturityBenefit: 100, termDays: 30 }], marketValue });
  expectWithin(found.cost, put(100, 100 / 1.03 ** (30 / 247), (0.09 * 30) / 247));
  expect(found.whyNoFee).toMatch(/trading days/);
});

test('with quotes, further indices keep their correlation with each other', async () => {
  const shaken = (wave) =>
    PRICES.replace(
      /,([\d.]+)\r?$/gm,
      (_, close, at) => `,${close * (1 + 0.02 * Math.sin(at * at) + wave * Math.sin(at))}`,
    );
  const { marketValue } = await runStudy(
    runOf(
      {
        indices: { others: ['A', 'B'].map((name) => ({ name, file: `${name}.csv` })), covariance: 'ccc' },
        policies: [{ A: 1 }, { A: 0.5, B: 0.5 }].map((weights, row) =>
          guarantee({ termMonths: 12, weights, product: `${row}` }),
        ),
        marketValue: { impliedVolatility: [{ years: 1, volatility: 0.2 }] },
      },
      { 'A.csv': shaken(0), 'B.csv': shaken(0.0005) },
    ),
  );
  expect(marketValue.products[1].cost / marketValue.products[0].cost).toBeCloseTo(1, 1);
  expect(marketValue.warnings.map(({ code }) => code)).toContain('quotes-for-first-index');
});

test('quotes that no volatility fits are refused, at the quote', async () => {
  const impliedVolatility = [
    { years: 4, volatility: 0.1 },
    { years: 1, volatility: 0.3 },
  ];
  await expect(valued({ marketValue: { impliedVolatility } })).rejects.toMatchObject({
    field: 'marketValue.impliedVolatility.0.volatility',
    message: expect.stringMatching(/at least 15.00%/),
  });
});

test.each([
  '6m 22%\n5y 24.5%',
  'Term\tVolatility\r\n5\t0.245\r\n0.5\t0.22\r\n',
  'Months,Vol\n6,22\n60,24.5',
  '6M\t5Y\n22%\t24.5%',
  '0,5;22\n5;24,5',
  '6 months 22 %\n5 years 24,5 %',
])('pasted quotes are read: %j', (text) => {
  const quotes = [
    { years: 0.5, volatility: 0.22 },
    { years: 5, volatility: 0.245 },
  ];
  expect(readQuotes(text)).toEqual({ quotes });
  expect(readQuotes(quotesText(quotes))).toEqual({ quotes });
});

test.each(['1y', '1y 20%\n12m 21%', '1y 0.2\n2y 21', '1y -20%', '1y 20% 21%'])('%j is not guessed at', (text) => {
  expect(readQuotes(text)).toHaveProperty('error');
});
