import fc from 'fast-check';
import { expect, test } from 'vitest';
import { basisFault } from '../../core/reserving/basis/checks.ts';
import { hasDeaths, hasLapses, scaledBasis } from '../../core/reserving/basis/products.ts';
import { fillAnnualRates } from '../../core/reserving/basis/rates.ts';
import { joinedSexes } from '../../core/reserving/basis/sexes.ts';

const ultimate = (age) => age / 1000;
const select = (entryAge, year) => entryAge / 10_000 + year / 100_000;
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const tableTo = (lastAge) => ({ firstAge: 20, male: range(20, lastAge).map(ultimate) });
const SELECT = { firstAge: 15, male: range(15, 70).map((age) => range(1, 5).map((year) => select(age, year))) };

function ratesOf(life, basis, months) {
  const [deaths, lapses] = [new Float64Array(months).fill(NaN), new Float64Array(months).fill(NaN)];
  fillAnnualRates({ sex: 'male', ...life }, { lapse: 0, ...basis }, deaths, lapses);
  return { deaths: [...deaths], lapses: [...lapses] };
}

test('the rates are those of a rewrite that works out every month afresh', () => {
  const cases = fc.record({
    age: fc.oneof(
      fc.integer({ min: 360, max: 1100 }).map((months) => months / 12),
      fc.double({ min: 30, max: 90, noNaN: true }),
    ),
    durationMonths: fc.integer({ min: 0, max: 100 }),
    isSelect: fc.boolean(),
    monthEnd: fc.option(fc.integer({ min: 1, max: 12 })),
    lapseBy: fc.constantFrom('policy-year', 'projection-year'),
    months: fc.integer({ min: 1, max: 300 }),
  });
  const lapse = [0.2, 0.15, 0.1, 0.07, 0.03];
  const property = fc.property(cases, ({ age, durationMonths, isSelect, monthEnd, lapseBy, months }) => {
    const improvement = monthEnd ? { rate: 0.02, baseYear: 2013, start: 2026 + monthEnd / 12 } : undefined;
    const mortality = { table: { ...tableTo(100), ...(isSelect && { select: SELECT }) }, scale: 0.9, improvement };
    const found = ratesOf({ age, durationMonths }, { lapse, lapseBy, mortality }, months);
    for (let month = 1; month <= months; month++) {
      const attained = Math.floor(age + (month - 1) / 12);
      const policyYear = Math.ceil((durationMonths + month) / 12);
      const entryAge = Math.floor(age - durationMonths / 12 + 1e-9);
      const rate = isSelect && policyYear <= 5 && entryAge <= 70 ? select(entryAge, policyYear) : ultimate(attained);
      const year = new Date(2026, monthEnd + month - 1, 15).getFullYear();
      const expected = attained >= 100 ? 1 : 0.9 * rate * (monthEnd ? 0.98 ** (year - 2013) : 1);
      const lapseYear = lapseBy === 'policy-year' ? policyYear : Math.ceil(month / 12);
      if (
        Math.abs(found.deaths[month - 1] - expected) < 1e-14 &&
        found.lapses[month - 1] === lapse[Math.min(lapseYear, 5) - 1]
      )
        continue;
      throw new Error(`Month ${month} differs.`);
    }
  });
  fc.assert(property, { numRuns: 500, seed: 7 });
});

test('a table is closed only from age 95, or by a rate of 1', () => {
  const basisTo = (table) => ({ lapse: 0, mortality: { table, scale: 1 } });
  const life = { age: 60, sex: 'male' };
  expect(ratesOf(life, basisTo(tableTo(65)), 72).deaths.at(-1)).toBe(0.065);
  expect(basisFault(life, 72, basisTo(tableTo(65)))).toBeUndefined();
  expect(basisFault(life, 73, basisTo(tableTo(65)))).toEqual([
    'age',
    expect.stringMatching(/reaches age 66.*stops at age 65/),
    'life-table-end',
  ]);
  expect(basisFault(life, 600, basisTo(tableTo(94)))).toBeDefined();
  for (const table of [tableTo(95), { firstAge: 60, male: [0.1, 1] }]) {
    expect(basisFault(life, 600, basisTo(table))).toBeUndefined();
    expect(ratesOf(life, basisTo(table), 35 * 12 + 1).deaths.at(-1)).toBe(1);
  }
});

test('select rates serve ages below the ultimate ones, but only while they last', () => {
  const basis = { lapse: 0, mortality: { table: { ...tableTo(100), select: SELECT }, scale: 1 } };
  expect(basisFault({ age: 15, sex: 'male' }, 120, basis)).toBeUndefined();
  expect(basisFault({ age: 14, sex: 'male' }, 120, basis)[1]).toMatch(/covers ages 20 to 100/);
});

test("a product's own basis takes the study's place, and is scaled with it", () => {
  const mortality = { table: tableTo(100), scale: 1 };
  const basis = {
    lapse: 0.04,
    mortality,
    products: { A: { lapse: [0.6, 0.1] }, B: { mortality: { ...mortality, scale: 2 } } },
  };
  const firstMonth = (product, given = basis) => Object.values(ratesOf({ age: 50, product }, given, 1)).flat();
  expect(['A', 'B', 'constructor'].map((name) => firstMonth(name))).toEqual([
    [0.05, 0.6],
    [0.1, 0.04],
    [0.05, 0.04],
  ]);
  const scaled = scaledBasis(basis, { lapseScale: 2, mortalityScale: 0.5 });
  expect(['A', 'B', 'C'].map((name) => firstMonth(name, scaled))).toEqual([
    [0.025, 1],
    [0.05, 0.08],
    [0.025, 0.08],
  ]);
  const onlyProducts = { lapse: 0, products: basis.products };
  expect([onlyProducts, { lapse: 0 }].map((each) => [hasLapses(each), hasDeaths(each)])).toEqual([
    [true, true],
    [false, false],
  ]);
});

test('the sexes of two tables join at the later first age, with their select rates in place', () => {
  const men = { firstAge: 1, male: [0.1, 0.2, 0.3], female: [9, 9, 9], select: { firstAge: 1, male: [[0.01]] } };
  const women = { firstAge: 2, female: [0.4], select: { firstAge: 0, female: [[0.02]] } };
  expect(joinedSexes(men, women)).toEqual({
    firstAge: 2,
    male: [0.2, 0.3],
    female: [0.4],
    select: { firstAge: 0, male: [[], [0.01]], female: [[0.02]] },
  });
});
