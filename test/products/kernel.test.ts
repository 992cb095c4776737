// Products of the user's own: the compiled kernel against the plain evaluator, and both against sums written by hand.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { explainBook, tracePolicy, valueBook } from '../../core/reserving/index.ts';
import { planOf } from '../../core/reserving/plan.ts';
import { InputError } from '../../core/runtime/problems.ts';
import { pathsFromFactors } from '../../core/simulation/path-file.ts';
import { anyFormula } from '../formula/support.ts';
import { jobOn, requestOf, table, total } from '../reserving/support.ts';
import { seededRandom } from '../support/random.ts';

const job = jobOn(1);
const [PATHS, MONTHS] = [23, 30];

const { normal } = seededRandom(5);
const growths = Array.from({ length: PATHS }, () => Array.from({ length: MONTHS }, () => Math.exp(0.08 * normal())));
const source = pathsFromFactors(
  growths.map((path) => [1, ...path]),
  { months: MONTHS, days: [] },
);

function requestFor(columns, { inputs = {}, policies = [{}], basis = {} } = {}) {
  const { indices, settings, ...request } = requestOf({
    policies: policies.map((terms) => ({ product: 'Own', termMonths: MONTHS, age: 60.4, sex: 'male', ...terms })),
    basis: { discountRate: [0.01, 0.03], lapse: [0.1, 0.04], mortality: { table, scale: 1 }, ...basis },
    products: [{ name: 'Own', inputs, columns }],
  });
  return { ...request, source, paths: PATHS, confidence: [0.5] };
}

const account = { name: 'account', start: 'fund', formula: 'PREV(account) * growth * (1 - MONTHLY(fee))' };
const paying = (formula, cashFlow = 'maturity') => ({ name: 'paid', cashFlow, formula });

async function outcomeOf(work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

test('a product with a peak, a list and income gives the sums written by hand', async () => {
  const columns = [
    account,
    { name: 'peak', start: 'fund', formula: 'MAX(PREV(peak), account)' },
    { name: 'inForce', start: '1', formula: 'PREV(inForce) * (1 - MONTHLY(lapseRate))' },
    { name: 'charges', cashFlow: 'income', formula: '(PREV(inForce) - inForce) * account * INDEX(charge, policyYear)' },
    { name: 'upkeep', cashFlow: 'expense', formula: 'IF(anniversary, attainedAge * shortRate, 0)' },
    paying('IF(month = termMonths, inForce * MAX(protection * peak - account, 0), 0)'),
  ];
  const policies = [{ count: 3, fee: 0.02, durationMonths: 19, inputs: { PROTECTION: 0.9 } }];
  const request = requestFor(columns, { inputs: { protection: 0.8, charge: [0.05, 0.03, 0.01] }, policies });
  const valuation = await valueBook(request, job);
  const secondYear = 1.03 ** 2 / 1.01;
  let expenses = 0;
  growths.forEach((path, number) => {
    let [fund, peak, inForce, discount, loss] = [100, 100, 1, 1, 0];
    expenses = 0;
    path.forEach((growth, passed) => {
      const forward = [1.01, secondYear, 1.03][Math.floor(passed / 12)];
      const leaving = inForce * (1 - (passed < 12 ? 0.9 : 0.96) ** (1 / 12));
      const upkeep = (passed + 20) % 12 === 0 ? Math.floor(60.4 + passed / 12) * (forward - 1) : 0;
      fund *= growth * 0.98 ** (1 / 12);
      [peak, inForce, discount] = [Math.max(peak, fund), inForce - leaving, discount / forward ** (1 / 12)];
      loss += discount * (upkeep - leaving * fund * (passed < 5 ? 0.03 : 0.01));
      expenses += 3 * upkeep;
    });
    expect(valuation.losses[number]).toBeCloseTo(3 * (loss + discount * inForce * Math.max(0.9 * peak - fund, 0)), 10);
  });
  const { cashFlows } = await explainBook(request, valuation, job);
  expect(total(cashFlows.expected.map((year) => year.expenses))).toBeCloseTo(expenses, 10);
});

describe('on random products', () => {
  const givens = ['growth', 'growth', 'month', 'anniversary', 'deathRate', 'fee', 'share', 'INDEX(steps, policyYear)'];
  const before = ['PREV(a)', 'PREV(b)', 'PREV(account)', '(month = termMonths)', 'account', 'account'];
  // A state is kept within bounds, so that rounding is not blown up from month to month.
  const state = (name, leaves) =>
    fc.tuple(anyFormula(leaves, 2), fc.constantFrom('0', '1', 'share'), fc.nat(3)).map(([text, start, shape]) => {
      const bounded = `MAX(-3, MIN(3, ${text}))`;
      const formula = [
        bounded,
        `IF(anniversary, ${bounded}, PREV(${name}))`,
        `PREV(${name}) * growth * 0.99`,
        `PREV(${name}) * 0.9 + 0.1 * ${bounded}`,
      ][shape];
      return { name, start, formula };
    });
  const flow = (name) =>
    fc
      .tuple(
        anyFormula([...givens, ...before, 'a', 'b'], 3),
        fc.constantFrom('death', 'surrender', 'expense', 'income'),
        fc.nat(3),
      )
      .map(([text, cashFlow, shape]) => ({
        name,
        cashFlow,
        formula: [text, `IF(month >= termMonths, ${text}, 0)`, `IF(account > 1, ${text}, a)`, 'share * account'][shape],
      }));
  const anyProduct = fc.tuple(
    state('a', [...givens, ...before]),
    state('b', [...givens, ...before, 'a']),
    flow('c'),
    flow('d'),
  );
  const policies = [
    { fund: 1.07, fee: 0.013, count: 2 },
    { fund: 0.93, termMonths: 17, durationMonths: 8, inputs: { share: 0, steps: [0.7] } },
    { fund: 0, termMonths: 5, inputs: { share: -0.61 } },
  ];

  test('the kernel gives the losses, shares and faults of the evaluator', async () => {
    const seen = { values: 0, faults: 0, atMaturity: 0 };
    await fc.assert(
      fc.asyncProperty(anyProduct, fc.boolean(), async (columns, byDeficiency) => {
        const basis = { dividendYield: 0.02, loss: byDeficiency ? 'greatest-deficiency' : 'present-value' };
        const request = requestFor([account, ...columns], {
          inputs: { share: 0.43, steps: [1.3, 0.2] },
          policies,
          basis,
        });
        const valuation = await outcomeOf(() => valueBook(request, job));
        const sheets = await outcomeOf(() =>
          growths.map((_, path) => policies.map((_, row) => tracePolicy(request, row, path).sheet.rows)),
        );
        if (sheets instanceof InputError) {
          seen.faults++;
          expect(valuation.message).toContain('has no finite value');
          return;
        }
        const size = Math.max(1, ...sheets.flat(2).map((row) => Math.abs(row.at(-1))));
        fc.pre(size < 1e100);
        const parts = sheets.map((own) => {
          const upTo = (month) => own.map((rows) => rows[Math.min(month, rows.length - 1)].at(-1));
          const running = Array.from({ length: MONTHS + 1 }, (_, month) => total(upTo(month)));
          return upTo(byDeficiency ? running.indexOf(Math.max(...running)) : MONTHS);
        });
        parts.forEach((own, path) => expect(Math.abs(valuation.losses[path] - total(own))).toBeLessThan(1e-10 * size));
        const shares = (await explainBook(request, valuation, job)).policies;
        const mean = total(parts.map(byDeficiency ? total : ([first]) => first)) / PATHS;
        expect(
          Math.abs((byDeficiency ? total(shares.map((share) => share.meanLoss)) : shares[0].meanLoss) - mean),
        ).toBeLessThan(1e-10 * size);
        seen.values++;
        seen.atMaturity += Number(planOf(request).book.products.some(({ isAtMaturity }) => isAtMaturity));
      }),
      { numRuns: 120 },
    );
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
    expect(seen.values).toBeGreaterThan(40);
  });
});

describe('a value that is not finite', () => {
  const firstBelow = (level) => {
    const months = growths.map((path) =>
      path.findIndex((_, month) => path.slice(0, month + 1).reduce((a, b) => a * b) < level),
    );
    const path = months.findIndex((month) => month >= 0);
    return `on path ${path + 1}, in month ${months[path] + 1}`;
  };

  test.each([
    ['in a cash flow', [paying('LN(account - 60)')], 'paid'],
    ['hidden by MAX', [paying('MAX(0, LN(account - 60))')], 'paid'],
    ['hidden by a test', [paying('IF(SQRT(account - 60) > 1, 1, 0)')], 'paid'],
    ['multiplied by 0', [paying('fee * (account - 60) ^ 0.3')], 'paid'],
    ['in a column that nothing reads', [{ name: 'idle', formula: '1 / (account >= 60)' }, paying('1')], 'idle'],
  ])('stops the run %s, naming its place', async (_, columns, name) => {
    const error = await outcomeOf(() =>
      valueBook(requestFor([account, ...columns], { policies: [{ fund: 1e4 }, { id: 'B' }] }), job),
    );
    expect(error.message).toContain(`column "${name}" has no finite value for policy "B" ${firstBelow(0.6)}.`);
    expect(error.field).toBe('products.0.columns.1.formula');
  });

  test('does no harm in a branch that is not taken', async () => {
    const { losses } = await valueBook(
      requestFor([account, paying('IF(account > 60, 0 * LN(account - 60), IF(fee > 0, 1 / fee, 0))')]),
      job,
    );
    expect([...losses]).toEqual(growths.map(() => 0));
  });
});

test('a count on each path divides exactly', async () => {
  const columns = [
    { name: 'steps', formula: 'PREV(steps) + IF(growth > 0 * growth + 0.01, 49, 0)' },
    paying('INT(steps / 49) = month'),
  ];
  const { losses } = await valueBook(requestFor(columns, { basis: { discountRate: 0 } }), job);
  expect([...losses]).toEqual(growths.map(() => MONTHS));
});

test('a guarantee that depends on the last level alone is found, and reads only that date', () => {
  const bookOf = (formula) => planOf(requestFor([account, paying(formula)])).book;
  expect(bookOf('IF(termMonths = month, MAX(100 - account, 0) ^ 2, 0)').usedDates).toEqual([MONTHS - 1]);
  expect(bookOf('IF(termMonths = month, MAX(PREV(account) - account, 0), 0)').usedDates).toHaveLength(MONTHS);
});

test('a book of very many designs shares a general loop, with the same losses', async () => {
  const names = [...'abcdefg'];
  const inputs = Object.fromEntries(names.map((name) => [name, 0]));
  const policies = Array.from({ length: 128 }, (_, row) => ({
    termMonths: 3,
    inputs: Object.fromEntries(names.map((name, bit) => [name, (row >> bit) & 1])),
  }));
  const request = requestFor([account, paying(`MAX(${names.join(' + ')} + 97 - account, 0)`)], { inputs, policies });
  expect(planOf(request).book.products.length).toBeLessThan(50);
  const { losses } = await valueBook(request, job);
  expect(losses[4]).toBeCloseTo(total(policies.map((_, row) => tracePolicy(request, row, 4).loss)), 9);
});

test('the claims of many policies are pooled, with the losses, shares and flows of their traces', async () => {
  const policies = Array.from({ length: 320 }, (_, row) => ({
    ...{ fund: 40 + (row % 97), deathBenefit: 100, termMonths: 1 + (row % MONTHS), age: 50 + (row % 3) },
    inputs: { gearing: row % 2 ? 1 : -0.2 },
  }));
  const claim = paying('MONTHLY(deathRate) * MAX(deathBenefit - gearing * account, 0)', 'death');
  const request = requestFor([account, claim], { inputs: { gearing: 1 }, policies });
  expect(planOf(request).book.products.map(({ pooledKind }) => pooledKind)).toEqual([0, 0]);
  const valuation = await valueBook(request, job);
  const traced = (row, path) => tracePolicy({ ...request, policies: [request.policies[row]] }, 0, path).loss;
  for (const path of [0, 7, 22]) {
    expect(valuation.losses[path] / total(policies.map((_, row) => traced(row, path)))).toBeCloseTo(1, 12);
  }
  const { policies: shares, cashFlows } = await explainBook(request, valuation, job);
  expect(shares[59].meanLoss).toBeCloseTo(total(growths.map((_, path) => traced(59, path))) / PATHS, 12);
  expect(total(cashFlows.expected.map((year) => year.presentValue)) / valuation.summary.meanLoss.value).toBeCloseTo(
    1,
    12,
  );
});
