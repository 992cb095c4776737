// A policy's sheet on one path: the path and the basis, its product's columns, and then their present value.
import { checkFormula } from '../formula/check.ts';
import type { Formula } from '../formula/tree.ts';
import { pow } from '../math/elementary.ts';
import { type Column, givenKey, givenOf, markGivens, type Product } from '../products/check.ts';
import { type Given, GIVENS } from '../products/givens.ts';
import { projectSheet } from '../products/sheet.ts';
import { discountFactor } from '../simulation/discount.ts';
import { shortRateOf } from './packed-book.ts';
import { DIVIDEND_FACTOR } from './compiler/month.ts';
import { fillStepRates, readersOf, stepsOf, stepYearsOf } from './contracts.ts';
import type { PolicySheet, SheetColumn, SheetTerm } from './sheet-types.ts';
import type { Basis, Policy } from './types.ts';

/** For each step: the first index over today's level, and the growth of the fund's assets before dividends. */
export interface SheetPath {
  indexFactors: number[];
  assetGrowth: number[];
  /** Where interest is random. */
  discountFactors?: number[];
}

const ZERO: Formula = { kind: 'number', value: 0 };

const OTHER_COLUMNS: Record<string, Pick<Given, 'label' | 'unit'>> = {
  years: { label: 'Time, years', unit: 'number' },
  indexFactor: { label: 'Index factor', unit: 'number' },
  discountFactor: { label: 'Discount factor', unit: 'number' },
  netCashFlow: { label: 'Net outgo, all policies', unit: 'amount' },
  presentValue: { label: 'Present value', unit: 'amount' },
  accumulatedPresentValue: { label: 'Accumulated present value', unit: 'amount' },
};

function valueColumns({ columns }: Product): Column[] {
  const name = (key: string): Formula => ({ kind: 'name', name: key });
  const net = columns.reduce<Formula>((total, column) => {
    if (!column.cashFlow) return total;
    const operation = column.cashFlow === 'income' ? '-' : '+';
    if (total === ZERO && operation === '+') return name(column.name);
    return { kind: 'operation', operation, operands: [total, name(column.name)] };
  }, ZERO);
  const names = Object.keys(OTHER_COLUMNS);
  const parsed = (text: string): Formula => markGivens(checkFormula(text, { values: names, previous: names }), []);
  const formulas: Record<string, Formula> = {
    netCashFlow: { kind: 'operation', operation: '*', operands: [name(givenKey('count')), net] },
    presentValue: parsed('netCashFlow * discountFactor'),
    accumulatedPresentValue: parsed('PREV(accumulatedPresentValue) + presentValue'),
  };
  return Object.entries(formulas).map(([own, formula]) => ({ name: givenKey(own), formula, start: ZERO }));
}

function described(key: string, { definition }: Product): Omit<SheetTerm, 'value'> {
  const given = givenOf(key);
  if (given)
    return {
      key,
      name: given,
      ...(OTHER_COLUMNS[given] ?? { label: GIVENS[given].label, unit: GIVENS[given].unit, help: GIVENS[given].help }),
    };
  const column = definition.columns.find(({ name }) => name === key);
  const usualUnit = column ? 'amount' : typeof definition.inputs[key] === 'boolean' ? 'flag' : 'number';
  const { label = key, unit = usualUnit } = column ?? definition.descriptions?.[key] ?? {};
  return { key, name: key, label, unit, help: column ? undefined : definition.descriptions?.[key]?.help };
}

function seriesOf(
  policy: Policy,
  basis: Basis,
  path: SheetPath,
  dividendFactor: number,
): Record<string, ArrayLike<number>> {
  const [steps, stepYears] = [stepsOf(policy), stepYearsOf(policy, basis)];
  const [deathRate, lapseRate] = [new Float64Array(steps), new Float64Array(steps)];
  fillStepRates(policy, basis, deathRate, lapseRate);
  const years = Array.from({ length: steps }, (_, passed) => (steps > 1 ? (passed + 1) / 12 : stepYears));
  const { discountFactors } = path;
  return {
    month: years.map((_, passed) => passed + 1),
    years,
    indexFactor: path.indexFactors,
    growth: path.assetGrowth.map((growth) => dividendFactor * growth),
    deathRate,
    lapseRate,
    shortRate:
      discountFactors?.map((factor, passed) => pow((discountFactors[passed - 1] ?? 1) / factor, 12) - 1) ??
      years.map((end, passed) => shortRateOf(basis, years[passed - 1] ?? 0, end)),
    discountFactor: discountFactors ?? years.map((end) => discountFactor(basis.discountRate, end)),
  };
}

export function policySheet(policy: Policy, product: Product, basis: Basis, path: SheetPath): PolicySheet {
  const fixed = new Map([...readersOf(product, basis)].map(([key, read]) => [key, read(policy)]));
  const series = seriesOf(policy, basis, path, fixed.get(DIVIDEND_FACTOR) as number);
  const fromSeries = (name: string, start = 0): Column & { values: ArrayLike<number> } => ({
    name: givenKey(name),
    values: series[name],
    formula: ZERO,
    start: { kind: 'number', value: start },
  });
  const [netCashFlow, ...discounted] = valueColumns(product);
  const leading = [
    ...[fromSeries('month'), fromSeries('years'), fromSeries('indexFactor', 1)],
    ...['growth', 'deathRate', 'lapseRate', 'shortRate']
      .filter((name) => product.uses.has(givenKey(name)) || (name === 'shortRate' && path.discountFactors))
      .map((name) => fromSeries(name)),
  ];
  const trailing = [netCashFlow, fromSeries('discountFactor', 1), ...discounted];
  const all = [...leading, ...product.columns, ...trailing];
  const { rows, fault } = projectSheet(all, fixed, stepsOf(policy));

  const columns = all.map((column): SheetColumn => {
    const { help, ...description } = described(column.name, product);
    const role = trailing.includes(column) ? 'value' : givenOf(column.name) ? 'given' : 'product';
    if ('values' in column) return { ...description, role };
    const text =
      GIVENS[givenOf(column.name) ?? '']?.formula ??
      product.definition.columns.find(({ name }) => name === column.name)?.formula;
    const isCarried = product.carried.has(column.name) || column === trailing.at(-1);
    return {
      ...description,
      role,
      cashFlow: column.cashFlow,
      formula: column.formula,
      start: isCarried ? column.start : undefined,
      text,
    };
  });
  const terms = [...fixed]
    .filter(([key]) => product.uses.has(key) || key === givenKey('count'))
    .map(([key, value]) => ({ ...described(key, product), value }));
  return {
    product: product.definition.name,
    terms,
    columns,
    rows,
    fault,
    ...(path.discountFactors && { randomInterest: true }),
  };
}
