// Products through study files: published figures, what is refused, and what is warned of.
import { describe, expect, test } from 'vitest';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { runner } from '../support/studies.ts';

const runOf = runner();

const lifeTable = (firstAge, rates) => ['Age,Male', ...rates.map((rate, i) => `${firstAge + i},${rate}`)].join('\n');

function riskNeutral({ volatility, force, paths, lapse = 0, deaths, ...rest }) {
  const mortality = deaths && { file: 'deaths.csv' };
  const study = {
    data: undefined,
    model: { variance: 'lognormal', parameters: { volatility } },
    projection: { paths, drift: 'risk-neutral' },
    basis: { discountRate: Math.expm1(force), lapse, mortality },
    ...rest,
  };
  return runStudy(runOf(study, deaths && { 'deaths.csv': deaths }));
}

function expectWithinError({ value, standardError }, expected, theirError = 0) {
  expect(Math.abs(value - expected)).toBeLessThan(3 * Math.hypot(standardError, theirError));
}

describe('Hardy, Investment Guarantees (2003), chapter 8', () => {
  const rates = `.003634 .004045 .004507 .005008 .005569 .006200 .006870 .007660 .008499 .009428 .010445 .011582 .012816 .014168
    .015677 .017323 .019105 .021091 .023251 .025613 .028195 .031006 .034092 .037460 .041099 .045073 .049416 .054114 .059229 .064773`;
  const costOf = async (product, terms) => {
    const { book } = await riskNeutral({
      ...{
        volatility: 0.2,
        force: 0.06,
        paths: 100_000,
        lapse: -Math.expm1(-0.08),
        deaths: lifeTable(50, rates.split(/\s+/)),
      },
      products: [{ name: 'P', ...product }],
      policies: [{ product: 'P', fund: 100, age: 50, sex: 'male', fee: 1 - 0.9975 ** 12, termMonths: 120, ...terms }],
    });
    return book.riskNeutral.cost;
  };

  test('tables 8.1 and 8.2: level guarantees', async () => {
    expectWithinError(await costOf({ template: 'standard' }, { maturityBenefit: 100 }), 3.438);
    expectWithinError(await costOf({ template: 'standard' }, { deathBenefit: 100 }), 0.3154);
  });

  // The book's claim is the guarantee at the start of the month: in closed form that gives 0.360, 0.753 and 1.295.
  test.each([
    [80, 0.36],
    [100, 0.754],
    [120, 1.296],
  ])('table 8.3: a death guarantee of %i, rising monthly', async (deathBenefit, published) => {
    const columns = [
      { name: 'account', start: 'fund', formula: 'PREV(account) * growth * (1 - MONTHLY(fee))' },
      { name: 'guarantee', start: 'deathBenefit', formula: 'PREV(guarantee) * 1.05 ^ (1 / 12)' },
      {
        name: 'claims',
        cashFlow: 'death',
        formula: 'PREV(inForce) * MONTHLY(deathRate) * MAX(PREV(guarantee) - account, 0)',
      },
      { name: 'inForce', start: '1', formula: 'PREV(inForce) * (1 - MONTHLY(deathRate)) * (1 - MONTHLY(lapseRate))' },
    ];
    expect(Math.abs((await costOf({ columns }, { deathBenefit })).value / published - 1)).toBeLessThan(0.015);
  });

  // From an independent NumPy rewrite. Table 8.4 has 11.053 and 6.001.
  test.each([
    [22, 11.006, 0.01],
    [30, 5.545, 0.005],
  ])('a guarantee renewed every ten years, ending at %i', async (years, expected, error) => {
    const terms = { maturityBenefit: 100, deathBenefit: 100, termMonths: 12 * years };
    expectWithinError(await costOf({ template: 'renewable' }, terms), expected, error);
  });
});

test("lifelib's savings example 2, run 5", async () => {
  const rates = [0.022364, 0.024169, 0.026249, 0.028642, 0.03138, 0.034593, 0.038235, 0.042159, 0.046336, 0.050917];
  const shortfall = 'MAX(maturityBenefit - account, 0)';
  const columns = [
    { name: 'account', start: 'fund', formula: 'PREV(account) * (1 - 1% / 12) * growth' },
    { name: 'fees', cashFlow: 'income', formula: 'PREV(inForce) * PREV(account) * 1% / 12' },
    { name: 'deaths', formula: 'PREV(inForce) * MONTHLY(deathRate)' },
    { name: 'deathClaims', cashFlow: 'death', formula: `deaths * ${shortfall}` },
    { name: 'lapse', formula: 'MAX(10% - 1% * (policyYear - 1), 2%) * account / maturityBenefit' },
    { name: 'inForce', start: '1', formula: '(PREV(inForce) - deaths) * (1 - MONTHLY(lapse))' },
    { name: 'topUp', cashFlow: 'maturity', formula: `IF(month = termMonths, inForce * ${shortfall}, 0)` },
  ];
  const { book, shares } = await riskNeutral({
    ...{ volatility: 0.03, force: 0.02, paths: 20_000, deaths: lifeTable(70, rates) },
    products: [{ name: 'P', columns }],
    policies: [
      { product: 'P', count: 100, fund: 450_000, maturityBenefit: 500_000, termMonths: 120, age: 70, sex: 'male' },
    ],
  });
  const maturityClaims = shares.cashFlows.expected[9].maturityClaims * Math.exp(-0.2);
  expectWithinError({ value: maturityClaims, standardError: 9000 / Math.SQRT2 }, 690_709, 9000);
  expect(Math.abs((book.riskNeutral.claims - maturityClaims) / 620_591 - 1)).toBeLessThan(0.02);
  expect(Math.abs(book.riskNeutral.feeIncome / 2_737_674 - 1)).toBeLessThan(0.02);
});

// Their German life table is not to hand, so the built-in one stands in, and the check is loose: 0.05% a year.
test.each([
  [0, [0], 0.0076],
  [[0.05, 0.03, 0.03, 0.01], [0.05], 0.0057],
])(
  'Bauer, Kling and Russ (2008): the fair fee of a ratchet, with surrenders of %j',
  async (lapse, charge, published) => {
    const columns = [
      { name: 'account', start: 'fund', formula: 'PREV(account) * growth * (1 - MONTHLY(fee))' },
      { name: 'fees', cashFlow: 'income', formula: 'PREV(inForce) * PREV(account) * growth * MONTHLY(guaranteeFee)' },
      { name: 'alive', formula: 'PREV(inForce) * (1 - MONTHLY(deathRate))' },
      { name: 'surrenders', formula: 'IF(AND(anniversary, month < termMonths), alive * lapseRate, 0)' },
      { name: 'charges', cashFlow: 'income', formula: 'surrenders * account * INDEX(charge, policyYear)' },
      { name: 'inForce', start: '1', formula: 'alive - surrenders' },
      { name: 'peak', start: 'fund', formula: 'IF(anniversary, MAX(PREV(peak), account), PREV(peak))' },
      { name: 'topUp', cashFlow: 'maturity', formula: 'IF(month = termMonths, inForce * (peak - account), 0)' },
    ];
    const { fairFee } = await riskNeutral({
      ...{ volatility: 0.15, force: 0.04, paths: 20_000, fairFee: {} },
      basis: { discountRate: Math.expm1(0.04), lapse, mortality: { table: 'hong-kong-2013' } },
      products: [{ name: 'P', inputs: { charge }, columns }],
      policies: [{ product: 'P', fund: 100, termMonths: 300, age: 40, sex: 'male' }],
    });
    expect(Math.abs(fairFee.guaranteeFee.value - published)).toBeLessThan(0.0005);
  },
);

describe('templates on a path without volatility, by hand', () => {
  const flowsOf = async (product, terms, basis = {}, annualReturn = 0) => {
    const study = {
      data: undefined,
      model: { variance: 'lognormal', parameters: { volatility: 0.2 } },
      projection: { paths: 1000, volatilityScale: 0, drift: { annualReturn } },
      products: [{ name: 'P', ...product }],
      policies: [{ product: 'P', fund: 100, termMonths: 12, age: 50, sex: 'male', ...terms }],
      basis,
    };
    const deaths = lifeTable(50, [0.012, 0.013, 0.014, 0.015, 0.016, 0.017]);
    return (await runStudy(runOf(study, { 'deaths.csv': deaths }))).shares.cashFlows.expected;
  };
  const mortality = { file: 'deaths.csv' };

  test('investment-linked: 105% on death, charges by policy year, and expenses', async () => {
    const template = 'investment-linked';
    const [dying] = await flowsOf({ template, inputs: { deathShare: 1.05 } }, {}, { mortality });
    expect(dying.deathClaims).toBeCloseTo(0.012 * 5, 12);
    const inputs = { surrenderCharge: [0.3, 0.2, 0.1] };
    const [leaving] = await flowsOf({ template, inputs }, { durationMonths: 12, termMonths: 24 }, { lapse: 0.1 });
    expect(leaving.feeIncome).toBeCloseTo(0.1 * 100 * 0.2, 12);
    const costs = { expense: 24, expenseInflation: 0.5, premiumYears: 1, allocation: 0.9 };
    const years = await flowsOf({ template, inputs: costs }, { termMonths: 24, contribution: 10 });
    expect(years.flatMap(({ expenses, feeIncome }) => [expenses, feeIncome])).toEqual(
      [24, 12, 36, 0].map((x) => expect.closeTo(x, 12)),
    );
  });

  test('retirement fund: a contribution earns the guaranteed rate only from the month it is paid', async () => {
    const [{ maturityClaims }] = await flowsOf(
      { template: 'retirement-fund', inputs: { guaranteedRate: 0.06 } },
      { fund: 0, contribution: 10 },
    );
    const monthly = 1.06 ** (1 / 12);
    expect(maturityClaims).toBeCloseTo((10 * monthly * 0.06) / (monthly - 1) - 120, 10);
  });

  test('lifetime withdrawals: rolled up in deferral, then paid quarterly once the fund is spent', async () => {
    const inputs = { withdrawalRate: 0.4, paymentsPerYear: 4, deferralYears: 1, deferralRollUp: 0.1 };
    const years = await flowsOf({ template: 'lifetime-withdrawal', inputs }, { termMonths: 60 });
    expect(years.map((year) => year.withdrawalClaims)).toEqual([0, 0, 0, 32, 44].map((x) => expect.closeTo(x, 10)));
  });

  test('standard: the death guarantee can roll up while the maturity guarantee does not', async () => {
    const terms = { termMonths: 24, maturityBenefit: 105, deathBenefit: 100, inputs: { deathRollUp: 0.1 } };
    const [first, second] = await flowsOf({ template: 'standard' }, terms, { mortality });
    expect([first.deathClaims, second.deathClaims, second.maturityClaims]).toEqual(
      [0, 0.988 * 0.013 * 10, 0.988 * 0.987 * 5].map((x) => expect.closeTo(x, 12)),
    );
  });
});

describe('a study with products', () => {
  const paid = { name: 'paid', cashFlow: 'maturity', formula: 'IF(month = termMonths, fund, 0)' };
  const policy = { product: 'P', fund: 100, termMonths: 12 };
  const run = async (product, terms = {}, rest = {}) =>
    runStudy(runOf({ products: [{ name: 'P', ...product }], policies: [{ ...policy, ...terms }], ...rest }));

  test("keeps its own copy of a template's formulas, and parses to itself", () => {
    const study = parseStudy({
      ...runOf().study,
      products: [{ name: 'P', template: 'renewable', inputs: { RenewalYears: 5 } }],
    });
    expect(study.products[0]).toMatchObject({ basedOn: 'renewable', inputs: { renewalYears: 5, resetShare: 1 } });
    expect(study.products[0].columns.map(({ name }) => name)).toContain('topUp');
    expect(parseStudy(JSON.parse(JSON.stringify(study)))).toEqual(study);
  });

  test.each([
    [{ template: 'renewable', columns: [paid] }, {}, 'either a "template" or "columns"'],
    [{ template: 'investment-linked', inputs: { deathShar: 1 } }, {}, 'Did you mean "deathShare"?'],
    [{ template: 'investment-linked', inputs: { deathShare: 105 } }, {}, '5% is 0.05'],
    [{ template: 'lifetime-withdrawal' }, { inputs: { paymentsPerYear: 5 } }, 'The choices are 1, 2, 4 and 12'],
    [{ template: 'renewable' }, { inputs: { resetShar: 1 } }, 'Did you mean "resetShare"?'],
    [
      { columns: [{ ...paid, formula: '2 * fnud' }] },
      {},
      'column "paid", at character 5: Unknown name "fnud". Did you mean "fund"?',
    ],
    [
      {
        columns: [
          { ...paid, formula: 'later' },
          { name: 'later', formula: '1' },
        ],
      },
      {},
      'is worked out later',
    ],
    [{ columns: [{ ...paid, start: 'growth' }] }, {}, 'changes by month'],
    [{ columns: [paid, { name: 'Fund', formula: '1' }] }, {}, 'already given'],
    [{ columns: [paid, { ...paid, name: 'PAID' }] }, {}, 'already a column'],
    [{ columns: [{ name: 'idle', formula: '1' }] }, {}, 'No column is a cash flow'],
    [{ columns: [{ ...paid, formula: `growth${'^1.01'.repeat(101)}` }] }, {}, '101 times, and the limit is 100'],
    [{ columns: [{ ...paid, formula: 'attainedAge' }] }, {}, 'has no age'],
    [{ columns: [paid] }, { termMonths: undefined, termDays: 20 }, 'give the term in months'],
  ])('refusal %# names its cause', (product, terms, cause) => expect(run(product, terms)).rejects.toThrow(cause));

  test('warns of a product that is not found, and of a term that the formulas pass over', async () => {
    const messages = async (terms) =>
      (await run({ columns: [paid] }, terms)).warnings.map(({ message }) => message).join();
    expect(await messages({ product: 'Q', maturityBenefit: 1 })).toContain('so the standard rules apply');
    expect(await messages({ product: ' p ', deathBenefit: 1 })).toContain(
      'a death guarantee, which the formulas of "P" do not use',
    );
  });

  test('names of objects and of the later givens are ordinary names', async () => {
    const columns = [
      { name: 'constructor', formula: 'dynamicLapse + month' },
      { name: 'years', formula: 'constructor' },
      { ...paid, formula: 'years' },
    ];
    const { meanLoss } = await run({ inputs: { dynamicLapse: 2 }, columns }, {}, { basis: {} });
    expect(meanLoss.value).toBe(24 + 78);
  });

  test('has sensitivities and a grid, and no fair fee where no formula takes the fee in', async () => {
    const { sensitivities, reserveGrid } = await run(
      { columns: [paid] },
      {},
      { sensitivities: {}, reserveGrid: { termsMonths: [36] } },
    );
    expect(sensitivities.rows[0].up.meanLoss).toBeCloseTo(110 / 1.03, 9);
    expect(reserveGrid.rows[0].meanLoss.value).toBeCloseTo(100 / 1.03 ** 3, 9);
    await expect(run({ columns: [paid] }, {}, { fairFee: {} })).rejects.toThrow('the fee changes nothing');
  });
});
