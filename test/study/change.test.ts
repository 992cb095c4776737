import { expect, test } from 'vitest';
import { analyseChange, compareWithChange } from '../../core/study/change/steps.ts';
import { STEP_KEYS } from '../../core/study/change/inputs.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { stageKey, studySchema } from '../../core/study/schema.ts';
import { seededRandom } from '../support/random.ts';
import { filesOf, PRICES, runner, SMALL_STUDY } from '../support/studies.ts';

const runOf = runner();
const { engine } = runOf();

async function scenarioOf(id, changes?, texts?) {
  const run = runOf(changes, texts);
  return { id, name: `Scenario ${id}`, study: run.study, files: run.files, result: await runStudy(run) };
}

const cteOf = async (changes, texts?) => (await scenarioOf(0, changes, texts)).result.reserves[0].cte.value;

/** Each part's label, with the CTE after it. */
async function partsBetween(from, to, texts?) {
  const { steps } = await analyseChange(await scenarioOf(1, from, texts), await scenarioOf(2, to, texts), { engine });
  for (const { change, parts } of steps) {
    expect(parts.reduce((sum, part) => sum + part.change.quantile, 0)).toBeCloseTo(change.quantile, 10);
  }
  return steps.flatMap(({ parts }) => parts.map(({ label, after }) => [label, after.cte]));
}

const near = (value) => expect.closeTo(value, 9);

test('goes from one saved reserve to the other, through reruns of each half-way study', async () => {
  const data = { file: 'prices.csv', from: '2010-01-01' };
  const shorter = { 'prices.csv': PRICES.split('\n').slice(0, -100).join('\n') };
  const from = await scenarioOf(1);
  const to = await scenarioOf(
    2,
    {
      data,
      model: { variance: 'gjr' },
      projection: { paths: 3000, seed: 4, drift: { annualReturn: 0.02 } },
      basis: { discountRate: 0.05 },
      confidence: [0.9],
    },
    shorter,
  );
  const { steps } = await analyseChange(from, to, { engine });
  expect(steps.map(({ label, changed }) => (changed ? label : `no ${label}`))).toEqual([
    'Data',
    'Model',
    'Drift',
    'no Policies',
    'Basis',
    'Confidence',
    'Random numbers',
  ]);
  const total = steps.reduce((sum, { change }) => sum + change.cte, 0);
  expect(total).toBeCloseTo(to.result.reserves[0].cte.value - from.result.reserves[0].cte.value, 12);
  expect(steps.at(-1).after.quantile).toBe(to.result.reserves[0].quantile.value);
  expect(steps[0].after.cte).toBe((await scenarioOf(3, { data }, shorter)).result.reserves[0].cte.value);
  expect(steps[4].after.cte).toBeCloseTo(steps[3].after.cte * (1.03 / 1.05) ** 2, 10);
});

test('joins a step that cannot run alone to the next', async () => {
  const to = await scenarioOf(2, {
    model: { variance: 'ewma' },
    policies: [{ fund: 100, maturityBenefit: 100, termMonths: 6 }],
  });
  const { steps } = await analyseChange(await scenarioOf(1), to, { engine });
  expect(steps.filter(({ changed }) => changed).map(({ label }) => label)).toEqual(['Model and policies']);
  expect(steps.at(-1).after.cte).toBe(to.result.reserves[0].cte.value);
});

test('every key that can move a reserve belongs to a part', () => {
  const study = parseStudy(SMALL_STUDY);
  const keyOf = (changed) => stageKey(changed, 'reserve', () => '');
  const keys = Object.keys(studySchema.shape)
    .filter((key) => keyOf({ ...study, [key]: { changed: true } }) !== keyOf(study))
    .flatMap((key) =>
      ['model', 'projection', 'basis'].includes(key)
        ? Object.keys(studySchema.shape[key].unwrap().shape).map((inner) => `${key}.${inner}`)
        : key,
    );
  expect(keys).toEqual(expect.arrayContaining(['data', 'basis.lapse']));
  expect(keys.filter((key) => !STEP_KEYS.includes(key) && !STEP_KEYS.includes(`${key}.*`))).toEqual([]);
});

test('the discount rate, lapses and mortality each have their part', async () => {
  const policies = [{ ...SMALL_STUDY.policies[0], age: 70, sex: 'male' }];
  const mortality = { file: 'life.csv' };
  const texts = {
    'life.csv': `Age,qx\n${Array.from({ length: 40 }, (_, i) => `${60 + i},${0.02 * 1.1 ** (i - 10)}`).join('\n')}`,
  };
  const from = { policies, basis: { discountRate: 0.03, mortality } };
  const to = { policies, basis: { discountRate: 0.05, lapse: 0.1, mortality: { ...mortality, scale: 2 } } };
  // One payment after two years, so each input only scales the loss. Nobody lapses in the last month.
  const discounted = (await cteOf(from, texts)) * (1.03 / 1.05) ** 2;
  expect(await partsBetween(from, to, texts)).toEqual([
    ['Discount rate', near(discounted)],
    ['Lapses', near(discounted * 0.9 ** (23 / 12))],
    [
      'Mortality scaling',
      near(discounted * 0.9 ** (23 / 12) * ((1 - 0.04) / (1 - 0.02)) * ((1 - 0.044) / (1 - 0.022))),
    ],
  ]);
});

const policy = (id, fund, termMonths, more = {}) => ({ id, fund, termMonths, maturityBenefit: 100, ...more });

test("a book's movement is split into exits, time, fund values, other changes and new business", async () => {
  const csv = (rows) => ['id,fund,termMonths,maturityBenefit', ...rows].join('\n');
  const texts = {
    'q3.csv': csv(['A,100,24,100', 'B,90,36,100', 'C,80,12,100']),
    'q4.csv': csv(['D,100,48,100', 'B,85,33,110', 'A,95,21,100']),
  };
  const books = {
    Exits: [policy('A', 100, 24), policy('B', 90, 36)],
    'Time passing': [policy('A', 100, 21), policy('B', 90, 33)],
    'Fund values': [policy('A', 95, 21), policy('B', 85, 33)],
    'Other changes to policies': [policy('A', 95, 21), policy('B', 85, 33, { maturityBenefit: 110 })],
    'New business': { file: 'q4.csv' },
  };
  const expected = [];
  for (const [label, policies] of Object.entries(books)) expected.push([label, near(await cteOf({ policies }, texts))]);
  expect(await partsBetween({ policies: { file: 'q3.csv' } }, { policies: { file: 'q4.csv' } }, texts)).toEqual(
    expected,
  );
});

test('policies without ids are not matched by their rows, and a book that has all gone is worth nothing', async () => {
  const labels = async (from, to) => (await partsBetween({ policies: from }, { policies: to })).map(([label]) => label);
  expect(await labels([policy(undefined, 100, 24)], [policy(undefined, 90, 21)])).toEqual(['Policies']);
  const [a, b] = [policy('A', 100, 24), policy('B', 90, 36)];
  expect(await labels([a, b], [b, a])).toEqual([]);
  expect((await partsBetween({ policies: [a] }, { policies: [b] }))[0]).toEqual(['Exits', 0]);
});

test('a new valuation date moves the prices, the curve, the terms and the exchange rate in their own parts', async () => {
  const texts = { 'curves.csv': 'Date,1Y,2Y,3Y\n2025-09-30,3%,3%,3%\n2025-12-31,4%,4%,4%' };
  const at = (valuationDate, USD) => ({
    ...{ valuationDate, currency: 'HKD', exchangeRates: { USD } },
    policies: [policy('A', 100, undefined, { currency: 'USD', maturityDate: '2027-12-31' })],
    basis: { discountRate: { file: 'curves.csv' } },
  });
  const newPrices = await cteOf({ policies: [policy('A', 700, 27, { maturityBenefit: 700 })] });
  const older = await cteOf({ policies: [policy('A', 700, 24, { maturityBenefit: 700 })] });
  expect(await partsBetween(at('2025-09-30', 7), at('2025-12-31', 8), texts)).toEqual([
    ['Prices', near(newPrices)],
    ['Time passing', near(older)],
    ['Exchange rates', near((older * 8) / 7)],
    ['Discount rate', near(((older * 8) / 7) * (1.03 / 1.04) ** 2)],
  ]);
});

test('between any two studies, the parts reach the saved figure with nothing left unexplained', async () => {
  const random = seededRandom(16);
  const any = (...options) => options[Math.floor(options.length * random.uniform())];
  const anyStudy = () => ({
    data: { file: 'prices.csv', from: any('2015-01-01', '2018-01-01'), to: any(undefined, '2024-06-30') },
    model: { variance: any('garch', 'gjr', 'lognormal') },
    projection: { paths: 1000, seed: any(1, 2), dividendYield: any(0, 0.02), drift: any(undefined, 'fitted') },
    policies: ['A', any('A', 'B'), any('C', 'D')].map((id) =>
      policy(id, any(80, 100), any(12, 24), { age: 60, sex: 'male' }),
    ),
    basis: { lapse: any(0, [0.1, 0.05]), mortality: any(undefined, { table: 'hong-kong-2013', scale: any(1, 2) }) },
  });
  for (let pair = 0; pair < 8; pair++) {
    const to = anyStudy();
    const parts = await partsBetween(anyStudy(), to);
    expect(parts.map(([label]) => label).join()).not.toMatch(/version|Other inputs/);
    expect(parts.at(-1)[1]).toBe(await cteOf(to));
  }
});

test('a pair that cannot be rerun is still compared, and says why it has no analysis of change', async () => {
  const broken = { ...(await scenarioOf(1)), files: filesOf({ 'prices.csv': 'Date,Close' }) };
  const { comparison, change } = await compareWithChange([broken, await scenarioOf(2)], { engine });
  expect([change, comparison.changeProblem]).toEqual([null, expect.stringMatching(/cannot rerun both.*prices\.csv/)]);
});

test("a product's new terms are a part of their own, and a new product comes with its new business", async () => {
  const flat = (name, amount) => ({
    name,
    columns: [{ name: 'paid', cashFlow: 'maturity', formula: `IF(month = termMonths, ${amount}, 0)` }],
  });
  const holding = (id, product) => policy(id, 100, 12, { product });
  const from = {
    products: [flat('Kept', 10), flat('Closed', 1)],
    policies: [holding('A', 'Kept'), holding('B', 'Closed')],
  };
  const to = { products: [flat('New', 100), flat('Kept', 20)], policies: [holding('A', 'Kept'), holding('C', 'New')] };
  expect(await partsBetween(from, to)).toEqual([
    ['Product terms', near(21 / 1.03)],
    ['Exits', near(20 / 1.03)],
    ['New business', near(120 / 1.03)],
  ]);
});

test('it is at the confidence level that each scenario books', async () => {
  const report = { confidence: 0.99 };
  const [from, to] = [await scenarioOf(1, { report }), await scenarioOf(2, { report, basis: { discountRate: 0 } })];
  const { steps } = await analyseChange(from, to, { engine });
  expect(steps.flatMap(({ parts }) => parts)).toMatchObject([
    { label: 'Discount rate', change: { cte: near(from.result.reserves[1].cte.value * (1.03 ** 2 - 1)) } },
  ]);
});
