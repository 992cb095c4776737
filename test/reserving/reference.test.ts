// Published and independently computed reserves. A simulated figure must lie within three of its standard errors.
import { expect, test } from 'vitest';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import { builtInLifeTable, PathCache, reserveGrid, valueBook } from '../../core/reserving/index.ts';
import { ACADEMY } from '../support/academy.ts';
import { referenceSample, referenceSeries, referenceTest } from '../support/reference.ts';
import { indexOf, jobOn, lognormal, requestOf } from './support.ts';

const job = jobOn(2);

const errorOf = ({ low, high }) => (high - low) / (2 * 1.96);

function expectWithin(estimate, expected) {
  expect(Math.abs(estimate.value - expected)).toBeLessThan(3 * (estimate.standardError ?? errorOf(estimate)));
}

const adverseOf = (reserve) => ({ value: reserve.adverseFactor, ...reserve.adverseFactorInterval });

function lifeTable() {
  const rates = (column) => [...referenceSeries('hk-life-table-2013.csv', column).values];
  return { firstAge: 0, male: rates('qx_male'), female: rates('qx_female') };
}

referenceTest('the adverse level of the HSI over 265 trading days (NumPy, 2,000,000 paths)', async () => {
  const fit = fitModel(referenceSample('hsi-daily.csv', '1999-02-12', '2002-02-08'), completeSpec());
  const request = requestOf({
    indices: [{ name: 'HSI', fit }],
    settings: { drift: 'fitted' },
    policies: [{ maturityBenefit: 100, termDays: 265 }],
    paths: 200_000,
    indexLevel: 10518.99,
  });
  const { reserves } = (await valueBook(request, job)).summary;
  [
    [0.6553, 6893, 34.47, 41.7],
    [0.5366, 5644, 46.34, 51.29],
  ].forEach(([factor, index, quantile, cte], level) => {
    const reserve = reserves[level];
    expectWithin(adverseOf(reserve), factor);
    expectWithin(
      { value: reserve.adverseIndex, standardError: 10518.99 * errorOf(reserve.adverseFactorInterval) },
      index,
    );
    expectWithin(reserve.quantile, quantile);
    expectWithin(reserve.cte, cte);
  });
});

test("the accumulation factors of the American Academy of Actuaries' C-3 Phase II report", async () => {
  const request = requestOf({
    indices: [indexOf('rsln', ACADEMY)],
    settings: { drift: 'fitted' },
    confidence: [0.975, 0.95, 0.9, 0.1, 0.05, 0.025],
    paths: 100_000,
  });
  const published = [
    [0.759, 0.819, 0.887, 1.302, 1.364, 1.421],
    [0.686, 0.791, 0.927, 2.313, 2.588, 2.849],
    [0.754, 0.913, 1.129, 4.176, 4.927, 5.672],
  ];
  const { rows } = await reserveGrid(request, job, undefined, [12, 60, 120]);
  published.forEach((factors, row) =>
    factors.forEach((factor, level) => expectWithin(adverseOf(rows[row].reserves[level]), factor)),
  );
});

test('a maturity guarantee under two regimes, exact from the mixture of lognormals', async () => {
  const request = requestOf({
    indices: [indexOf('rsln', { mu1: 0.0123, sigma1: 0.0347, p12: 0.0371, mu2: -0.0157, sigma2: 0.0778, p21: 0.2101 })],
    settings: { drift: 'fitted' },
    policies: [{ maturityBenefit: 100, fee: 1 - Math.exp(-0.03) }],
    confidence: [0.9, 0.95, 0.99],
    paths: 400_000,
  });
  const { reserves } = (await valueBook(request, job)).summary;
  [
    [5.812, 29.223],
    [25.946, 43.127],
    [54.265, 63.746],
  ].forEach(([quantile, cte], level) => {
    expectWithin(reserves[level].quantile, quantile);
    expectWithin(reserves[level].cte, cte);
  });
});

test("the risk-neutral cost of lifelib's example, by Black-Scholes", async () => {
  const request = requestOf({
    indices: [lognormal(0.03)],
    settings: { drift: 'risk-neutral' },
    policies: [{ count: 100, fund: 450_000, maturityBenefit: 500_000 }],
    basis: { discountRate: Math.exp(0.02) - 1 },
    paths: 400_000,
  });
  const { meanLoss, riskNeutral } = (await valueBook(request, job)).summary;
  expectWithin(meanLoss, 340_559);
  expectWithin(riskNeutral.timeValue, 340_559);
  expect(riskNeutral.martingale.passed).toBe(true);
});

const cache = new PathCache();

for (const [name, terms, meanLoss, quantile, cte] of [
  ['a maturity benefit', { maturityBenefit: 100 }, 6.13, 29.56, 33.81],
  ['a guarantee fee', { maturityBenefit: 100, guaranteeFee: 0.005 }, 1.451, 27.1, 31.61],
  ['a death benefit', { deathBenefit: 100 }, 0.503, 1.957, 2.326],
  ['a roll-up', { maturityBenefit: 100, deathBenefit: 100, rollUp: 0.02 }, 10.967, 41.83, 46.42],
  ['a ratchet', { maturityBenefit: 100, deathBenefit: 100, ratchet: true }, 22.865, 64.46, 90.1],
  ['a withdrawal', { withdrawal: 10 }, 5.461, 25.57, 30.6],
]) {
  referenceTest(`${name} with deaths and lapses (NumPy, 2,000,000 paths)`, async () => {
    const request = requestOf({
      policies: [{ age: 55, sex: 'male', fee: 0.02, ...terms }],
      basis: { discountRate: 0.03, lapse: 0.04, mortality: { table: lifeTable(), scale: 1 } },
      paths: 200_000,
    });
    const { summary } = await valueBook(request, job, cache);
    expectWithin(summary.meanLoss, meanLoss);
    expectWithin(summary.reserves[0].quantile, quantile);
    expectWithin(summary.reserves[0].cte, cte);
  });
}

referenceTest("the built-in life table is as close to Hong Kong's 2013 rates as the manual says", () => {
  const [fitted, published] = [builtInLifeTable(), lifeTable()];
  for (const [sex, from20, from40] of [
    ['male', 0.081, 0.062],
    ['female', 0.153, 0.072],
  ]) {
    const errors = published[sex].map((rate, age) => Math.abs(fitted[sex][age] / rate - 1));
    expect(fitted[sex]).toHaveLength(101);
    expect(Math.max(...errors.slice(20))).toBeLessThan(from20);
    expect(Math.max(...errors.slice(40))).toBeLessThan(from40);
  }
});
