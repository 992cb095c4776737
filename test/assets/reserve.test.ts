import { expect, test } from 'vitest';
import { normalQuantile } from '../../core/math/distributions.ts';
import { tracePolicy } from '../../core/reserving/index.ts';
import { analyseChange } from '../../core/study/change/steps.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { valueStudy } from '../../core/study/reserve/valuation.ts';
import { PRICES, runner } from '../support/studies.ts';
import { BONDS, CASH, guarantee, INTEREST, lognormal, WORLD } from './common.ts';

const runOf = runner();
const MIX = { HSI: 0.6, Bonds: 0.4 };
const MIXED = {
  ...lognormal(0.25),
  projection: { paths: 2000, drift: { annualReturn: 0.02 }, dividendYield: 0.03 },
  assets: [BONDS, CASH, WORLD],
  interest: INTEREST,
  policies: [guarantee({ termMonths: 36, weights: MIX })],
};
const reservesOf = async (changes, files?) => (await runStudy(runOf({ ...MIXED, ...changes }, files))).reserves;

const CREDITED = {
  name: 'Credited',
  columns: [
    { name: 'account', start: 'fund', formula: 'PREV(account) * growth' },
    { name: 'floor', start: 'fund', formula: 'PREV(floor) * (1 + MAX(shortRate, 0)) ^ (1 / 12)' },
    { name: 'charge', cashFlow: 'income', formula: 'account / 1000' },
    { name: 'upkeep', cashFlow: 'expense', formula: '0.05' },
    { name: 'topUp', cashFlow: 'maturity', formula: 'IF(month = termMonths, MAX(floor - account, 0), 0)' },
  ],
};

test.each(['present-value', 'greatest-deficiency'])(
  'under %s, the kernel and the sheets agree on each path',
  async (loss) => {
    const policies = [
      guarantee({ termMonths: 30 }),
      guarantee({ termMonths: 18, maturityBenefit: 110, weights: { Bonds: 1 } }),
      guarantee({
        termMonths: 36,
        weights: { ...MIX, HSI: 0.3, World: 0.3 },
        ratchet: true,
        fee: 0.02,
        guaranteeFee: 0.01,
      }),
      guarantee({ termMonths: 24, product: 'Credited', count: 3 }),
    ];
    const changes = {
      policies,
      products: [CREDITED],
      basis: { discountRate: [0.02, 0.04], lapse: 0.05, loss },
      confidence: 0.5,
    };
    const { request, valuation } = await valueStudy(
      runOf({ ...MIXED, ...changes, projection: { ...MIXED.projection, paths: 41 } }),
    );
    let firstYear = 0;
    valuation.losses.forEach((found, path) => {
      const byMonth = new Array(37).fill(0);
      for (const row of policies.keys()) {
        const { columns, rows } = tracePolicy(request, row, path).sheet;
        const [net, factor] = ['netCashFlow', 'discountFactor'].map((name) =>
          columns.findIndex((each) => each.name === name),
        );
        rows.forEach((values, month) => {
          byMonth[month] += values[net] * values[factor];
          if (month <= 12) firstYear += values[net] / 41;
        });
      }
      const running = byMonth.map(
        (
          (total) => (value) =>
            (total += value)
        )(0),
      );
      expect(found).toBeCloseTo(loss === 'present-value' ? running.at(-1) : Math.max(...running), 9);
    });
    expect(valuation.workings.cashFlows[0].net).toBeCloseTo(firstYear, 9);
  },
);

test('cash earns the short rate, and undoes its own discounting', async () => {
  const { request } = await valueStudy(
    runOf({ ...MIXED, policies: [guarantee({ termMonths: 36, weights: { Cash: 1 } })] }),
  );
  const { columns, rows, randomInterest } = tracePolicy(request, 0, 7).sheet;
  const last = (name) => rows.at(-1)[columns.findIndex((column) => column.name === name)];
  expect(randomInterest).toBe(true);
  expect(last('account') * last('discountFactor')).toBeCloseTo(100, 10);
  expect(last('growth') ** 12 - 1).toBeCloseTo(last('shortRate'), 12);
  expect(Math.abs(last('shortRate') - 0.03)).toBeGreaterThan(1e-4);
});

test('a rate volatility of 0 gives the figures of a study without interest', async () => {
  expect(await reservesOf({ interest: { ...INTEREST, volatility: 0 } })).toEqual(
    await reservesOf({ interest: undefined }),
  );
});

test('an equity asset has its own median, whatever the study’s drift and dividends', async () => {
  const policies = [guarantee({ termMonths: 24, weights: { World: 1 } })];
  const [{ quantile }] = await reservesOf({
    policies,
    interest: undefined,
    projection: { ...MIXED.projection, paths: 40_000 },
  });
  const exact = (100 - 100 * 1.06 ** 2 * Math.exp(0.16 * Math.SQRT2 * normalQuantile(0.05))) / 1.03 ** 2;
  expect(Math.abs(quantile.value - exact)).toBeLessThan(quantile.high - quantile.low);
});

test('a further index takes its own drift and yield, or the study’s with a warning', async () => {
  const valued = (own) =>
    runStudy(
      runOf(
        {
          indices: { others: [{ name: 'Other', file: 'other.csv', ...own }], covariance: 'ccc' },
          projection: { ...MIXED.projection, volatilityScale: 0 },
          policies: [guarantee({ termMonths: 24, maturityBenefit: 200, weights: { Other: 1 } })],
        },
        { 'other.csv': PRICES.replace(/,([\d.]+)\r?$/gm, (_, close, at) => `,${close * (1 + 0.01 * Math.sin(at))}`) },
      ),
    );
  const [own, borrowed] = [await valued({ drift: { annualReturn: 0.1 }, dividendYield: 0.01 }), await valued({})];
  expect(own.meanLoss.value).toBeCloseTo((200 - 100 * (1.1 * 1.01) ** 2) / 1.03 ** 2, 9);
  expect(borrowed.meanLoss.value).toBeCloseTo((200 - 100 * (1.02 * 1.03) ** 2) / 1.03 ** 2, 9);
  const isWarned = ({ warnings }) => warnings.some(({ code }) => code === 'index-takes-study-drift');
  expect([own, borrowed].map(isWarned)).toEqual([false, true]);
});

test('a policy file names its funds', async () => {
  const file = (name) => ({
    'book.csv': `Fund value,Maturity guarantee,Term (months),Fund name\n100,100,36,${name}\n`,
  });
  const changes = { policies: { file: 'book.csv' }, funds: [{ name: 'Balanced', weights: MIX }] };
  expect(await reservesOf(changes, file(' BALANCED'))).toEqual(await reservesOf({}));
  await expect(reservesOf(changes, file('Balancd'))).rejects.toThrow(
    /"Balancd", which the study does not have.*Balanced/,
  );
});

test('each asset may have a path file, and one without a file earns the curve', async () => {
  const paths = (factor, count = 40) => `1${`,${factor}`.repeat(12)}\n`.repeat(count);
  const changes = {
    data: undefined,
    interest: undefined,
    projection: { files: { Bonds: 'bonds.csv', HSI: { file: 'hsi.csv' } }, values: 'factors', dividendYield: 0.03 },
    policies: [guarantee({ termMonths: 12, maturityBenefit: 150, weights: { HSI: 0.5, Bonds: 0.3, Cash: 0.2 } })],
    confidence: 0.5,
  };
  const [{ cte }] = await reservesOf(changes, { 'hsi.csv': paths(0.98), 'bonds.csv': paths(1.004) });
  const growth = (0.5 * 0.98 + 0.2) * 1.03 ** (1 / 12) + 0.3 * 1.004;
  expect(cte.value).toBeCloseTo((150 - 100 * growth ** 12) / 1.03, 9);
  const { study } = runOf({ ...MIXED, ...changes });
  expect(parseStudy(study)).toEqual(study);
  await expect(reservesOf(changes, { 'hsi.csv': paths(0.98), 'bonds.csv': paths(1.004, 41) })).rejects.toThrow(
    /same scenarios/,
  );
  const inWorld = { ...changes, policies: [guarantee({ termMonths: 12, weights: { HSI: 0.5, World: 0.5 } })] };
  await expect(reservesOf(inWorld, { 'hsi.csv': paths(0.98), 'bonds.csv': paths(1.004) })).rejects.toThrow(
    /invests in "World", which has no path file/,
  );
});

test('stresses and sensitivities move the equities of a fund, and not its bonds', async () => {
  const stresses = [{ name: 'Fall', index: -0.1, rates: 0.01 }];
  const result = await runStudy(runOf({ ...MIXED, stresses, sensitivities: {} }));
  const policies = [{ ...MIXED.policies[0], fund: 94 }];
  const [fallen, alsoRates] = [
    await reservesOf({ policies }),
    await reservesOf({ policies, basis: { discountRate: 0.04 } }),
  ];
  expect(result.stresses.rows[0].reserves[0].cte.value).toBeCloseTo(alsoRates[0].cte.value, 9);
  const { down } = result.sensitivities.rows.find(({ factor }) => factor === 'index-level');
  expect(down.reserves[0].cte).toBeCloseTo(fallen[0].cte.value, 9);
});

test('the replay holds bonds on the curve, and says so', async () => {
  const result = await runStudy(
    runOf({
      assets: [BONDS],
      interest: INTEREST,
      replay: {},
      policies: [guarantee({ termMonths: 1, maturityBenefit: 200, weights: MIX })],
    }),
  );
  const [{ factor, loss }] = result.replay.rows;
  const monthly = 1.03 ** (1 / 12);
  expect(loss).toBeCloseTo((200 - 60 * factor - 40 * monthly) / monthly, 9);
  expect(result.warnings.map(({ code }) => code)).toContain('replay-on-curve');
});

test.each([
  [{ assets: [BONDS, { ...CASH, name: 'bonds' }] }, /Two assets are named/],
  [{ assets: [BONDS, { ...CASH, name: 'HSI' }] }, /already an index/],
  [{ assets: [{ name: 'Bonds', kind: 'bonds' }] }, /cash, bond or equity/],
  [{ policies: [{ fund: 100, maturityBenefit: 100, termDays: 30 }] }, /Give the term in months/],
  [{ interest: { ...INTEREST, volatility: 1 } }, /6% is 0.06/],
])('bad input is refused: %#', async (changes, message) => {
  await expect(reservesOf(changes)).rejects.toThrow(message);
});

test('the analysis of change has a part for interest, assets and funds', async () => {
  const policies = [guarantee({ termMonths: 36, fundName: 'Balanced' })];
  const from = { policies, funds: [{ name: 'Balanced', weights: MIX }], interest: undefined };
  const halfWay = { ...from, interest: INTEREST };
  const funds = [{ name: 'Balanced', weights: { HSI: 0.2, Bonds: 0.8 } }];
  const scenarioOf = async (changes, id) => {
    const run = runOf({ ...MIXED, ...changes });
    return { id, name: `Scenario ${id}`, study: run.study, files: run.files, result: await runStudy(run) };
  };
  const [first, last] = await Promise.all(
    [from, { ...halfWay, funds, assets: [{ ...BONDS, termYears: 10 }] }].map(scenarioOf),
  );
  const parts = (await analyseChange(first, last, { engine: runOf().engine })).steps.flatMap((step) => step.parts);
  expect(parts.map(({ label }) => label)).toEqual(['Random interest', 'Assets', 'Mixes of the named funds']);
  expect(parts[0].after.cte).toBeCloseTo((await reservesOf(halfWay))[0].cte.value, 9);
});
