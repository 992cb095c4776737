// LibreOffice gets the formulas with no cached value, and must come to the evaluator's figures.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkProduct } from '../../core/products/check.ts';
import { TEMPLATES } from '../../core/products/templates.ts';
import { tracePolicy } from '../../core/reserving/index.ts';
import { policySheet } from '../../core/reserving/sheet.ts';
import { valuationOf, valueStudy } from '../../core/study/reserve/valuation.ts';
import { Report } from '../../core/workbook/layout/sheet.ts';
import { writeWorkbook } from '../../core/workbook/xlsx/excel.ts';
import { ratesOf } from '../../core/workbook/study/rates.ts';
import { addTraces } from '../../core/workbook/study/trace.ts';
import { anyFormula } from '../formula/support.ts';
import { libreOfficeTest, readWorkbook, recalculate } from '../support/office.ts';
import { exporter, FULL_BASIS, FULL_POLICY } from './studies.ts';

const { ran, exported } = exporter();

const INPUTS = {
  standard: { deathRollUp: 0.03, maturityRatchet: true },
  'investment-linked': { allocation: [0.5, 0.9, 1], surrenderCharge: [0.3, 0.1], expense: 9, costOfInsurance: 1.1 },
  'retirement-fund': { qualifyingShare: 0.4, contributionGrowth: 0.03 },
  renewable: { renewalYears: 1 },
  'lifetime-withdrawal': { deferralYears: 1, stepUp: true, paymentsPerYear: 4, withdrawalRate: 0.45 },
};
const TEMPLATE_BOOK = {
  products: Object.keys(TEMPLATES).map((template) => ({ name: template, template, inputs: INPUTS[template] })),
  policies: Object.keys(TEMPLATES).map((product) => ({ ...FULL_POLICY, durationMonths: 5, product })),
  basis: FULL_BASIS,
};

function anyProduct() {
  const fixed = ['share', '比率', 'rollUp', 'fee'];
  const monthly = [...fixed, 'growth', 'policyYear', 'anniversary', 'shortRate', 'INDEX(steps, month)', 'PREV(B2)'];
  const formulas = [fixed, monthly, [...monthly, 'A1'], [...monthly, 'A1', 'B2']].map((leaves) =>
    anyFormula(leaves, 3),
  );
  return fc.tuple(...formulas, fc.constantFrom('death', 'income')).map(([start, first, second, third, cashFlow]) => ({
    name: 'Random',
    inputs: { share: 0.613, 比率: 1.27, steps: [0.31, 1.73, 0.59] },
    // Names that Excel would take for cells.
    columns: [
      { name: 'A1', formula: first, cashFlow: 'expense' },
      { name: 'B2', formula: second, start },
      { name: 'C3', formula: third, cashFlow },
    ],
  }));
}

/** Random products that have a value in every month, and the same one when the inputs move in their last digits. */
async function randomBook() {
  const { policies, basis } = await valuationOf((await ran({ policies: [FULL_POLICY], basis: FULL_BASIS })).run);
  const policy = { ...policies[0], termMonths: 14 };
  const assetGrowth = Array.from({ length: 14 }, (_, month) => 1 + Math.sin(month + 1) / 9);
  const indexFactors = assetGrowth.map((_, month) => assetGrowth.slice(0, month + 1).reduce((a, b) => a * b));
  const sheetOf = (product, nudge) =>
    policySheet({ ...policy, inputs: { share: 0.613 * nudge } }, checkProduct(product), basis, {
      indexFactors,
      assetGrowth: assetGrowth.map((growth) => growth * nudge),
    });
  const traces = fc.sample(anyProduct(), { seed: 14, numRuns: 70 }).flatMap((product) => {
    const [sheet, nudged] = [sheetOf(product, 1), sheetOf(product, 1 + 1e-13)];
    const others = nudged.rows.flat();
    const isSteady = sheet.rows.flat().every((value, i) => Math.abs(value - others[i]) < 1e-10);
    if (sheet.fault || !isSteady) return [];
    return { trace: { policy, sheet, loss: sheet.rows.at(-1).at(-1) }, reason: '' };
  });
  expect(traces.length).toBeGreaterThan(14);
  const masthead = { title: 'Random products', banners: [] };
  const recompute = new Report('Recompute', 'Recompute', masthead);
  const rates = ratesOf(basis, masthead, '');
  return writeWorkbook(masthead, [recompute, rates.sheet, ...addTraces(recompute, traces, { basis, rates, masthead })]);
}

function differences(bytes, recalculated) {
  return readWorkbook(bytes)
    .cells()
    .filter(({ f }) => f)
    .map(({ sheet, address, f, v }) => ({ sheet, address, f, v, fresh: recalculated.sheets[sheet][address]?.v }))
    .filter(({ v, fresh }) =>
      typeof v === 'number'
        ? !(Math.abs(v - fresh) <= 1e-9 * Math.max(1, Math.abs(v)))
        : !(/not calculated/i.test(v) ? /^Agrees/.test(fresh) : v === fresh),
    )
    .slice(0, 5);
}

libreOfficeTest(
  'random products and every template recalculate to the evaluator’s figures, and follow their inputs',
  async () => {
    const [random, { run, bytes }] = [await randomBook(), await exported(TEMPLATE_BOOK)];
    const book = readWorkbook(bytes);
    const traces = book.sheetNames.filter((name) => name.startsWith('Trace'));
    expect(traces).toHaveLength(5);
    const place = traces.findIndex((name) => book.text(name).includes('"investment-linked"'));
    const prefix = place === 0 ? '' : `trace${place + 1}_`;
    const inputs = { [`${prefix}input_deathShare`]: 1.5, dividend_yield: 0.02 };
    const [randomAgain, again, changed] = await recalculate([{ bytes: random }, { bytes }, { bytes, inputs }]);
    expect(differences(random, randomAgain)).toEqual([]);
    expect(differences(bytes, again).filter(({ sheet }) => sheet.startsWith('Trace'))).toEqual([]);

    const { request } = await valueStudy(run);
    const path = Number(/on path ([\d,]+)/.exec(book.text('Trace'))[1].replaceAll(',', '')) - 1;
    const policies = [{ ...request.policies[1], inputs: { deathShare: 1.5 } }];
    const original = tracePolicy(request, 1, path);
    const indexFactors = original.sheet.rows.slice(1).map((row) => row[2]);
    const assetGrowth = indexFactors.map((factor, month) => factor / (indexFactors[month - 1] ?? 1));
    const basis = { ...request.basis, dividendYield: 0.02 };
    const expected = policySheet(policies[0], checkProduct(request.products[1]), basis, { indexFactors, assetGrowth });
    expect(again.named(`${prefix}traced_loss`).v).toBeCloseTo(original.loss, 7);
    expect(changed.named(`${prefix}traced_loss`).v).toBeCloseTo(expected.rows.at(-1).at(-1), 7);
  },
  600_000,
);

test('a product is listed as text, and its expenses show among the cash flows', async () => {
  const columns = [{ name: 'cost', label: '=1+1', formula: '-outlay + 3', cashFlow: 'expense' }];
  const { bytes } = await exported({
    products: [{ name: '@Flat', inputs: { outlay: 2 }, columns }],
    policies: [{ fund: 100, termMonths: 12, product: '@Flat' }],
  });
  const book = readWorkbook(bytes);
  expect(book.cells('Products').filter(({ f }) => f)).toEqual([]);
  expect(book.text('Products')).toMatch(/@Flat[^]*outlay\n2[^]*=1\+1 \(cash flow: expense\)\ncost\n-outlay \+ 3/);
  expect(book.text('Cash flows')).toMatch(/^Expenses$/m);
  expect(book.text('Cash flows')).not.toMatch(/Surrender claims/);
});
