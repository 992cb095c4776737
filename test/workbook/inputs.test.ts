// An input is changed in the file, and LibreOffice must come to what the engine gives when it is run with that change.
import { expect, test } from 'vitest';
import { tracePolicy, valueBook } from '../../core/reserving/index.ts';
import { samePaths } from '../../core/reserving/sampling/valued-paths.ts';
import { jobOf } from '../../core/study/engine.ts';
import { valueStudy } from '../../core/study/reserve/valuation.ts';
import { libreOfficeTest, readWorkbook, recalculate } from '../support/office.ts';
import { exporter, FULL_BASIS, FULL_POLICY, NO_DATA, STATED, tracedPath, verdictsOf } from './studies.ts';

const { exported } = exporter();
const PLAIN = { count: 3, fund: 100, maturityBenefit: 70, termMonths: 43, fee: 0.01, rollUp: 0.01 };
const LIFE = { age: 71.4, sex: 'female', durationMonths: 7 };
const CURVE = [0.01, 0.0251];
const study = (changes, projection = {}) =>
  exported({ ...NO_DATA, projection: { ...STATED, paths: 2000, ...projection }, ...changes }, { 'select.csv': SELECT });

const SELECT = [
  'Age,1,2,Ultimate',
  ...Array.from({ length: 40 }, (_, i) => [60 + i, 0.004, 0.007, 0.01 + i / 900]),
].join('\n');

function expectClose(actual, expected, what) {
  expect(typeof actual, what).toBe('number');
  expect(Math.abs(actual - expected), what).toBeLessThanOrEqual(1e-9 * Math.abs(expected));
}

/** The one cell of the Rates sheet that holds this rate. */
function rateCell(bytes, rate) {
  const cells = readWorkbook(bytes)
    .cells('Rates')
    .filter(({ v }) => v === rate);
  expect(cells).toHaveLength(1);
  return `Rates!${cells[0].address}`;
}

async function changedRequest({ run }, change) {
  const { request, valuation } = await valueStudy(run);
  const { policies, basis } = request;
  const changed = {
    ...samePaths(request, valuation.summary.paths, valuation.sample),
    ...structuredClone({ policies, basis }),
  };
  change(changed);
  return changed;
}

const femaleRates = ({ basis }) => basis.mortality.table.female;
const placeOfAge = ({ basis }, age) => age - basis.mortality.table.firstAge;

libreOfficeTest(
  'the reserve of a plain guarantee follows the guarantee and every rate of the basis',
  async () => {
    // So few paths lose anything that the list of the worst must go by the index, and not by the loss.
    const flat = await study(
      { policies: [{ ...PLAIN, maturityBenefit: 40 }], basis: { lapse: 0.02 } },
      { paths: 11_000 },
    );
    const basis = { ...FULL_BASIS, dynamicLapse: false, discountRate: CURVE };
    const tabled = await study({ policies: [{ ...PLAIN, ...LIFE }], basis });
    const inDays = await study({
      policies: [{ ...PLAIN, ...LIFE, rollUp: 0, termMonths: undefined, termDays: 400 }],
      basis,
    });
    const { request } = await valueStudy(tabled.run);
    const place = placeOfAge(request, 72);
    const onRates = (each) => [
      [each, { [rateCell(each.bytes, 0.0251)]: 0.06 }, ({ basis }) => (basis.discountRate[1] = 0.06)],
      [each, { [rateCell(each.bytes, femaleRates(request)[place])]: 0.2 }, (r) => (femaleRates(r)[place] = 0.2)],
      [each, { [rateCell(each.bytes, 0.05)]: 0.3 }, ({ basis }) => (basis.lapse[1] = 0.3)],
    ];
    const terms = { maturityBenefit: 160, fund: 90, fee: 0.02, rollUp: 0.03, count: 5 };
    const cases = [
      [flat, { maturity_guarantee: 80 }, ({ policies }) => (policies[0].maturityBenefit = 80)],
      [flat, { discount_rate: 0.09 }, ({ basis }) => (basis.discountRate = 0.09)],
      [
        flat,
        {
          ...{ maturity_guarantee: 160, opening_fund: 90, fund_fee: 0.02, roll_up: 0.03, policy_count: 5 },
          ...{ lapse_rate: 0.1, dividend_yield: 0.03, confidence_level: 0.5 },
        },
        (changed) => {
          Object.assign(changed.policies[0], terms);
          Object.assign(changed.basis, { lapse: 0.1, dividendYield: 0.03 });
          changed.confidence = [0.5];
        },
      ],
      [tabled, { mortality_scale: 4 }, ({ basis }) => (basis.mortality.scale = 4)],
      ...onRates(tabled),
      ...onRates(inDays),
    ];
    const [untouched, ratcheted, ...books] = await recalculate([
      flat,
      { bytes: flat.bytes, inputs: { has_ratchet: 1 } },
      ...cases.map(([{ bytes }, inputs]) => ({ bytes, inputs })),
    ]);
    for (const [i, [each, inputs, change]] of cases.entries()) {
      const { summary } = await valueBook(await changedRequest(each, change), jobOf(each.run, ''));
      const [{ quantile, cte }] = summary.reserves;
      const what = `${i}: ${Object.keys(inputs)}`;
      expect(cte.value, what).not.toBe(each.result.reserves[0].cte.value);
      expectClose(books[i].named('quantile_reserve').v, quantile.value, what);
      expectClose(books[i].named('cte_reserve').v, cte.value, what);
      expect(books[i].named('check_status').v, what).toMatch(/^DIFFERS/);
    }
    expect(untouched.named('check_status').v).toMatch(/^Agrees: 3 of the 3/);
    expect(ratcheted.named('cte_reserve').v).toBe('Not available');
    expect(ratcheted.named('tail_standing').v).toMatch(/depends on the whole path/);
  },
  600_000,
);

libreOfficeTest(
  "a book's policies add up to its reserve, and its trace looks its rates up",
  async () => {
    const policies = [
      { ...FULL_POLICY, durationMonths: 7, product: 'Own', withdrawal: 0, count: 9 },
      { ...FULL_POLICY, termMonths: 20, deathBenefit: 0 },
      { fund: 500, maturityBenefit: 600, termDays: 130, age: 50, sex: 'male' },
    ];
    const mortality = {
      file: 'select.csv',
      selectBy: 'entry-age',
      scale: 1.2,
      improvement: 0.02,
      baseYear: 2020,
    };
    const products = { Own: { mortality, lapse: [0.11, 0.0407, 0.02], lapseBy: 'policy-year' } };
    const book = (loss) =>
      study({
        ...{ policies, valuationDate: '2026-06-30', confidence: [0.9, 0.99], report: { confidence: 0.99 } },
        basis: { ...FULL_BASIS, dynamicLapse: false, discountRate: CURVE, products, loss },
      });
    const exports = [await book('present-value'), await book('greatest-deficiency')];
    const inputs = { [rateCell(exports[0].bytes, 0.0251)]: 0.06, [rateCell(exports[0].bytes, 0.0407)]: 0.3 };
    const [changed, ...books] = await recalculate([
      { bytes: exports[0].bytes, inputs: { ...inputs, mortality_improvement: 0.1 } },
      ...exports,
    ]);
    for (const [i, { result }] of exports.entries()) {
      expectClose(books[i].named('policy_losses_sum').v, result.reserves[1].quantile.value, 'sum');
      expect(verdictsOf(books[i])).toEqual(Array(5 + i).fill('Agrees'));
    }
    const request = await changedRequest(exports[0], ({ basis }) => {
      basis.discountRate[1] = 0.06;
      basis.products.Own.lapse[1] = 0.3;
      basis.products.Own.mortality.improvement.rate = 0.1;
    });
    expectClose(changed.named('traced_loss').v, tracePolicy(request, 0, tracedPath(changed)).loss, 'changed rates');
    expect(changed.named('check_status').v).toMatch(/^DIFFERS: 1 of the 5/);
  },
  600_000,
);

libreOfficeTest(
  'every check agrees on weighted paths, and under random interest',
  async () => {
    const policies = Array.from({ length: 300 }, (_, i) => ({
      ...FULL_POLICY,
      fund: 700 + 3 * i,
      termMonths: 13 + (i % 12),
    }));
    const sampled = await study({ policies, confidence: [0.95, 0.99] }, { paths: 30_000, sampling: 'efficient' });
    const random = await study({
      interest: { meanReversion: 0.1, volatility: 0.01 },
      assets: [{ name: 'Bond', kind: 'bond', termYears: 5 }],
      policies: [{ ...PLAIN, maturityBenefit: 120, weights: { HSI: 0.6, Bond: 0.4 } }],
      basis: { discountRate: 0.03 },
    });
    const shifted = await study({ policies: [PLAIN] }, { paths: 21_000, sampling: 'efficient' });
    const [doubled, weighted, higher, drifting] = await recalculate([
      { bytes: shifted.bytes, inputs: { maturity_guarantee: 140 } },
      sampled,
      { bytes: sampled.bytes, inputs: { confidence_level: 0.99 } },
      random,
    ]);
    for (const book of [doubled, weighted]) expect(book.text('Path losses')).toContain('Running total of the weights');
    const request = await changedRequest(shifted, ({ policies }) => (policies[0].maturityBenefit = 140));
    const [{ quantile, cte }] = (await valueBook(request, jobOf(shifted.run, ''))).summary.reserves;
    expectClose(doubled.named('quantile_reserve').v, quantile.value, 'shifted quantile');
    expectClose(doubled.named('cte_reserve').v, cte.value, 'shifted CTE');
    const listed = doubled.cells('Policies').map(({ v }) => v);
    expect(listed).toContainEqual(expect.closeTo(shifted.result.reserves[0].quantile.value, 8));
    for (const book of [weighted, higher, drifting]) expect(book.named('check_status').v).toMatch(/^Agrees/);
    expectClose(weighted.named('policy_losses_sum').v, sampled.result.reserves[0].quantile.value, 'sum');
    expectClose(higher.named('cte_reserve').v, sampled.result.reserves[1].cte.value, 'CTE at 99%');
    expect(drifting.text('Recompute')).toMatch(/Discount rate\nDoes not move the reserve. Interest is random/);
  },
  600_000,
);

test('no check is stored as passed, and each input says whether it moves the reserve', async () => {
  for (const [policy, effect] of [
    [PLAIN, /^Moves the reserve/],
    [{ ...PLAIN, ratchet: true }, /^Does not move the reserve/],
  ]) {
    const book = readWorkbook((await exported({ policies: [policy] })).bytes);
    expect(verdictsOf(book)).toEqual(Array(5).fill('Not calculated'));
    expect(book.named('check_status').v).toMatch(/not calculated yet/);
    const remark = (label) => book.rows('Recompute').find((row) => row[0] === label)[2];
    expect(remark('Maturity guarantee')).toMatch(effect);
    expect(remark('Discount rate')).toMatch(effect);
    expect(remark('alpha')).toMatch(/^Does not move the reserve/);
  }
});
