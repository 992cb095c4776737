// The kernel, the trace and the explanation against a naive rewrite of the projection, on the same paths.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explainBook, tracePolicy, valueBook } from '../../core/reserving/index.ts';
import { simulateBlock } from '../../core/simulation/simulate.ts';
import { preparePaths } from '../../core/simulation/source.ts';
import { naiveLoss } from './naive.ts';
import { garch, jobOn, mixedBook, requestOf, table, total } from './support.ts';

const job = jobOn(1);

function naivePaths({ indices, settings, dependence, policies, basis, paths }) {
  const months = Math.max(...policies.map((policy) => policy.termMonths));
  const { levels } = simulateBlock(preparePaths(indices, settings, { months, days: [] }, dependence), 0, paths);
  return Array.from({ length: paths }, (_, path) => {
    const series = (index) => [
      1,
      ...Array.from({ length: months }, (_, k) => levels[(index * months + k) * paths + path]),
    ];
    return naiveLoss(policies, basis, Object.fromEntries(indices.map(({ name }, index) => [name, series(index)])));
  });
}

const expectNear = (actual, expected, scale) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-12 * Math.max(scale, Math.abs(expected)));

const steps = (least, most, step) => fc.integer({ min: least / step, max: most / step }).map((count) => count * step);
const orZero = (arbitrary) => fc.oneof(fc.constant(0), arbitrary);
const share = (most) => fc.integer({ min: 1, max: 1000 }).map((thousandths) => (most * thousandths) / 1000);

const anyPolicy = fc
  .record({
    count: steps(0, 4, 0.5),
    age: steps(20, 90.75, 0.25),
    sex: fc.constantFrom('male', 'female'),
    fund: fc.constantFrom(0, 60, 100, 130),
    termMonths: fc.integer({ min: 1, max: 130 }),
    maturityBenefit: orZero(steps(50, 160, 1)),
    deathBenefit: orZero(steps(50, 160, 1)),
    rollUp: orZero(share(0.06)),
    ratchet: fc.boolean(),
    withdrawal: orZero(steps(1, 30, 1)),
    contribution: orZero(steps(0.5, 3, 0.5)),
    fee: orZero(share(0.05)),
    guaranteeFee: orZero(share(1)),
    weights: fc.constantFrom(undefined, { B: 1 }, { A: 0.25, B: 0.75 }),
  })
  .chain((terms) => {
    const plain = { deathBenefit: 0, ratchet: false, withdrawal: 0, contribution: 0, guaranteeFee: 0 };
    const full = { ...terms, guaranteeFee: terms.guaranteeFee * terms.fee };
    return fc.constantFrom(full, full, { ...terms, ...plain });
  });

const anyBasis = fc.record({
  discountRate: fc.oneof(share(0.08), fc.constant([-0.005, 0.02, 0.035])),
  lapse: fc.oneof(orZero(share(0.15)), share(1), fc.constant([0.3, 0, 0.7, 0.05])),
  dynamicLapse: fc.boolean(),
  mortality: fc.constantFrom(undefined, { table, scale: 0.8 }, { table, scale: 6 }),
  dividendYield: orZero(share(0.04)),
  loss: fc.constantFrom('present-value', 'greatest-deficiency'),
});

const twoIndices = {
  indices: [garch('A'), garch('B')],
  dependence: {
    kind: 'ccc',
    R: [
      [1, 0.4],
      [0.4, 1],
    ],
  },
};

test('any book on any basis has the naive losses and shares, and each trace has the naive flows', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(anyPolicy, { minLength: 1, maxLength: 3 }), anyBasis, async (policies, basis) => {
      const request = requestOf({ ...twoIndices, policies, basis, paths: 21, confidence: [0.5] });
      const naive = naivePaths(request);
      const valuation = await valueBook(request, job);
      naive.forEach(({ loss }, path) => expectNear(valuation.losses[path], loss, 100));

      const explanation = await explainBook(request, valuation, job);
      const tail = [...valuation.worstPaths.subarray(0, 10)].map((path) => naive[path]);
      policies.forEach((_, row) => {
        expectNear(explanation.policies[row].meanLoss, total(naive.map(({ parts }) => parts[row])) / 21, 100);
        expectNear(explanation.policies[row].tailLoss[0], total(tail.map(({ parts }) => parts[row])) / 10, 100);
        const { rows } = tracePolicy(request, row, 20);
        const differences = naive[20].flows[row].flatMap((flow, month) =>
          ['deathClaims', 'withdrawalClaims', 'maturityClaims', 'feeIncome', 'presentValue'].map((name) =>
            Math.abs(rows[month][name] - flow[name]),
          ),
        );
        expectNear(Math.max(...differences), 0, 100);
      });
    }),
    { numRuns: 120 },
  );
});

test.each([0.02, 0.098, 0.11, 0.3, 0.44, 0.5, 0.9, 1])(
  'dynamic lapse at %f a year keeps the kernel within 1e-13 of the trace',
  async (lapse) => {
    const policies = [{ maturityBenefit: 130, termMonths: 24 }];
    const request = requestOf({ policies, basis: { lapse, dynamicLapse: true }, paths: 100, confidence: [0.9] });
    const { losses, worstPaths } = await valueBook(request, job);
    for (const path of worstPaths)
      expect(Math.abs(losses[path] / tracePolicy(request, 0, path).loss - 1)).toBeLessThan(1e-13);
  },
);

test.each(['present-value', 'greatest-deficiency'])(
  'cash flows by year are the naive means, under %s',
  async (loss) => {
    const request = requestOf({
      ...mixedBook,
      basis: { ...mixedBook.basis, loss },
      paths: 301,
      confidence: [0.95, 0.7],
    });
    const naive = naivePaths(request);
    const valuation = await valueBook(request, job);
    const { cashFlows } = await explainBook(request, valuation, job);
    const worstFirst = naive.toSorted((a, b) => b.loss - a.loss);
    const cases = [
      [cashFlows.expected, naive],
      [cashFlows.tail[0].years, worstFirst.slice(0, 15)],
      [cashFlows.tail[1].years, worstFirst.slice(0, 90)],
    ];
    for (const [years, paths] of cases) {
      expect(years.map(({ year }) => year)).toEqual([1, 2, 3, 4, 5, 6, 7]);
      for (const { year, ...amounts } of years) {
        const flows = paths.flatMap((path) => path.flows.flatMap((own) => own.slice(12 * year - 12, 12 * year)));
        for (const name in amounts)
          expectNear(amounts[name], total(flows.map((flow) => flow[name])) / paths.length, 100);
      }
    }
    const claims = (flow) => flow.deathClaims + flow.withdrawalClaims + flow.maturityClaims > 0;
    const claiming = naive.filter((path) => path.flows.flat().some(claims));
    expect(valuation.summary.claimProbability.value).toBe(claiming.length / 301);
  },
);

test('a book longer than one batch of the kernel is the sum of its traces', async () => {
  const policies = Array.from({ length: 70 }, (_, row) => ({ ...mixedBook.policies[row % 5], count: row + 1 }));
  const request = requestOf({ ...mixedBook, policies, paths: 20, confidence: [0.5] });
  const valuation = await valueBook(request, job);
  const traced = (row, path) => tracePolicy(request, row, path).loss;
  expectNear(valuation.losses[3], total(policies.map((_, row) => traced(row, 3))), 1e4);
  const last = (await explainBook(request, valuation, job)).policies[69];
  expectNear(last.meanLoss, total(Array.from({ length: 20 }, (_, path) => traced(69, path))) / 20, 100);
});

test('a term in days bears fees, dividends, deaths and lapses, by hand', async () => {
  const policies = [{ termDays: 265, maturityBenefit: 150, fee: 0.02, age: 60, sex: 'male', count: 2 }];
  const basis = { discountRate: 0.03, dividendYield: 0.01, lapse: [0.1, 0.5], mortality: { table, scale: 1 } };
  const request = requestOf({ policies, basis, settings: { volatilityScale: 0 } });
  const years = 265 / 247;
  // Twelve whole months and a part of the thirteenth, in which nobody lapses.
  const inForce = 2 * (1 - table.male[40]) * (1 - table.male[41]) ** (years - 1) * 0.9;
  const loss = (inForce * (150 - 100 * (1.05 * 0.98 * 1.01) ** years)) / 1.03 ** years;
  const { summary } = await valueBook(request, job);
  expectNear(summary.meanLoss.value, loss, 1);
  expectNear(tracePolicy(request, 0, 0).loss, loss, 1);
  expect(summary.fan.years.at(-1)).toBe(years);
});

test('several terms in days each read their own date', async () => {
  const terms = [300, 5, 61, 62, 700];
  const policies = terms.map((termDays) => ({ termDays, maturityBenefit: 200 }));
  const request = requestOf({ policies, settings: { volatilityScale: 0 } });
  const shares = (await explainBook(request, await valueBook(request, job), job)).policies;
  terms.forEach((days, row) => expectNear(shares[row].meanLoss, 200 - 100 * 1.05 ** (days / 247), 1));
});

test('a year in days is a year in months, also beside a longer policy', async () => {
  const [first, second] = mixedBook.policies;
  const { termMonths, ...terms } = first;
  const lossesWith = async (term) =>
    (await valueBook(requestOf({ ...mixedBook, indices: [garch()], policies: [{ ...terms, ...term }, second] }), job))
      .losses;
  const inMonths = await lossesWith({ termMonths: 12 });
  (await lossesWith({ termDays: 247 })).forEach((loss, path) => expectNear(loss, inMonths[path], 100));
});
