// The book as plain numbers for its compiled products, in memory that all threads share.
import { expm1 } from '../math/elementary.ts';
import { hasRandomInterest } from '../simulation/assets/source.ts';
import { discountFactor, logAccumulation } from '../simulation/discount.ts';
import { sharedNumbers } from '../simulation/recipe.ts';
import type { Horizon, PathSource } from '../simulation/types.ts';
import * as At from './assembly/layout.ts';
import type { Life } from './basis/types.ts';
import { LAST_ROW, type MaturityFunctions } from './compiler/at-maturity.ts';
import type { CompiledProduct } from './compiler/compile.ts';
import { listLength, listOffset } from './compiler/month.ts';
import { fillStepRates, stepsOf, stepYearsOf, type ValueReader } from './contracts.ts';
import { groupsOf, type PolicyGroup } from './groups.ts';
import { functionsOf, layOut, numbersAt } from './kernel.ts';
import { maturityDate, monthsOf } from './terms.ts';
import type { Basis, Policy, Valuation } from './types.ts';

/**
 * Each entry of `records` starts with these. For a policy projected by month, its life and then its compiled product's
 * fields follow. For one valued at maturity, the last row of its schedule does.
 */
export const ENTRY = { row: 0, product: 1, mix: 2, months: 3, rest: 4 } as const;
export const LIFE = { age: 4, sex: 5, durationMonths: 6, label: 7, rest: 8 } as const;
const SEXES = [undefined, 'male', 'female'] as const;

export interface PackedBook {
  horizon: Horizon;
  /** The indices, assets and simulated funds. With random interest, the paths' discount factors follow them as one more series. */
  indices: number;
  randomInterest: boolean;
  policyCount: number;
  /** The month of the last cash flow, and the longest term that is projected month by month. */
  months: number;
  projectedMonths: number;
  /** The dates at which the indices are read: those months first. */
  usedDates: number[];
  /** The work of one path, in months of a usual policy. */
  stepsPerPath: number;
  products: CompiledProduct[];
  /** Policies of one mix stand together, so that its levels are worked out once. */
  records: Float64Array;
  /** For each mix: its longest projected term, then its weights. */
  mixes: Float64Array;
  lists: Float64Array;
  /** The policies' product names, for their own mortality and lapses. */
  labels: string[];
  basis: Basis;
  greatestDeficiency: boolean;
}

export const MIX = { months: 0, weights: 1 } as const;

export function entryLength({ isAtMaturity, lastRowLength, fields }: CompiledProduct): number {
  return isAtMaturity ? ENTRY.rest + lastRowLength : LIFE.rest + fields.length;
}

/** Each index has a row for today, which is all ones, and then one for each of the used dates. */
export function levelRowOf({ usedDates }: PackedBook, index: number, datePlace: number): number {
  return index * (usedDates.length + 1) + datePlace + 1;
}

export function lifeAt(records: Float64Array, at: number, labels: string[]): Life {
  const given = (value: number): number | undefined => (value < 0 ? undefined : value);
  return {
    age: given(records[at + LIFE.age]),
    sex: SEXES[records[at + LIFE.sex]],
    durationMonths: given(records[at + LIFE.durationMonths]),
    product: labels[records[at + LIFE.label]],
  };
}

/** The annual rate that cash earns between two times: the curve's forward rate. */
export function shortRateOf({ discountRate }: Basis, fromYears: number, toYears: number): number {
  if (typeof discountRate === 'number') return discountRate;
  return expm1(
    (logAccumulation(discountRate, toYears) - logAccumulation(discountRate, fromYears)) / (toYears - fromYears),
  );
}

/** Puts the discount factors and short rates where compiled products read them. */
export function placeCurve(basis: Basis, months: number): void {
  const [discounts, shortRates] = [numbersAt(At.DISCOUNTS), numbersAt(At.SHORT_RATES)];
  for (let month = 1; month <= months; month++) {
    discounts[month] = discountFactor(basis.discountRate, month / 12);
    shortRates[month] = shortRateOf(basis, (month - 1) / 12, month / 12);
  }
}

/** Views of the kernel's death and lapse rates for each length of term, from month 1. */
export function rateViews(): (months: number) => [Float64Array, Float64Array] {
  const views: [Float64Array, Float64Array][] = [];
  return (months) => (views[months] ??= [numbersAt(At.DEATH_RATES + 8, months), numbersAt(At.LAPSE_RATES + 8, months)]);
}

/** Every list that the book's inputs hold, end to end, and the byte offset of each. */
function poolLists(
  groups: PolicyGroup[],
  policies: Policy[],
): { lists: Float64Array; offsetOf(list: number[]): number } {
  const offsets = new Map<string, number>();
  const numbers: number[] = [];
  for (const { compiled, readers, rows } of groups) {
    for (const [name, read] of readers) {
      for (const row of compiled.fields.includes(listOffset(name)) ? rows : []) {
        const list = read(policies[row]) as number[];
        if (!offsets.has(list.join())) offsets.set(list.join(), 8 * (numbers.push(...list) - list.length));
      }
    }
  }
  const lists = sharedNumbers(numbers.length);
  lists.set(numbers);
  return { lists, offsetOf: (list) => offsets.get(list.join())! };
}

function fieldReaders({ compiled, readers }: PolicyGroup, offsetOf: (list: number[]) => number): ValueReader[] {
  return compiled.fields.map((field) => {
    if (readers.has(field)) return readers.get(field)!;
    const [name, read] = [...readers].find(([each]) => field === listOffset(each) || field === listLength(each))!;
    return (policy) =>
      field === listOffset(name) ? offsetOf(read(policy) as number[]) : (read(policy) as number[]).length;
  });
}

/** Runs the schedule of a policy valued at maturity, and gives its last row. */
function lastRowMaker(book: PackedBook, compiled: CompiledProduct): (policy: Policy, fields: number[]) => Float64Array {
  const { basis } = book;
  const at = layOut({ lists: book.lists.length, record: compiled.fields.length, row: compiled.lastRowLength });
  const { schedule } = functionsOf<MaturityFunctions>(compiled);
  const [record, row, discounts] = [
    numbersAt(at.record),
    numbersAt(at.row, compiled.lastRowLength),
    numbersAt(At.DISCOUNTS),
  ];
  const ratesFor = rateViews();
  numbersAt(at.lists).set(book.lists);
  placeCurve(basis, book.months);
  return (policy, fields) => {
    const steps = stepsOf(policy);
    if (policy.termDays !== undefined) discounts[1] = discountFactor(basis.discountRate, stepYearsOf(policy, basis));
    fillStepRates(policy, basis, ...ratesFor(steps));
    record.set(fields);
    schedule(at.record, at.lists, at.row);
    row[LAST_ROW.discount] = discounts[steps];
    return row;
  };
}

function emptyBook(
  { policies, basis }: Valuation,
  groups: PolicyGroup[],
  horizon: Horizon,
  lists: Float64Array,
  randomInterest: boolean,
): PackedBook {
  const usedDates = new Set<number>();
  let [months, projectedMonths, stepsPerPath, length] = [0, 0, 0, 0];
  for (const { compiled, rows } of groups) {
    for (const row of rows) {
      const term = Math.ceil(monthsOf(policies[row], basis));
      months = Math.max(months, term);
      if (compiled.isAtMaturity) usedDates.add(maturityDate(policies[row], horizon));
      else projectedMonths = Math.max(projectedMonths, term);
      stepsPerPath += compiled.isAtMaturity ? 2 : term * compiled.effort;
      length += entryLength(compiled);
    }
  }
  const labels = Object.keys(basis.products ?? {});
  return {
    ...{
      horizon,
      indices: groups[0].weights.length,
      randomInterest,
      policyCount: policies.length,
      months,
      projectedMonths,
      stepsPerPath,
    },
    usedDates: [...new Set([...Array(projectedMonths).keys(), ...usedDates])],
    products: [...new Set(groups.map(({ compiled }) => compiled))],
    ...{ records: sharedNumbers(length), mixes: sharedNumbers(0), lists, labels, basis },
    greatestDeficiency: basis.loss === 'greatest-deficiency',
  };
}

export function packBook(request: Valuation, source: PathSource, allGroups = groupsOf(request, source)): PackedBook {
  const { policies, basis } = request;
  const { horizon } = source;
  const byMix = [...Map.groupBy(allGroups, ({ weights }) => weights.join()).values()];
  const { lists, offsetOf } = poolLists(byMix.flat(), policies);
  const book = emptyBook(request, byMix.flat(), horizon, lists, hasRandomInterest(source));
  const { records, usedDates, labels } = book;
  const mixLength = MIX.weights + book.indices;
  const mixes = (book.mixes = sharedNumbers(byMix.length * mixLength));
  const datePlaces = new Map(usedDates.map((date, place) => [date, place]));
  // Neighbours of one age and sex share their rates.
  const lives = policies.map(({ age = 0, sex }) => (sex === 'female' ? -age : age));
  const byLife = (a: number, b: number): number => lives[a] - lives[b];
  let at = 0;
  byMix.forEach((groups, mixNumber) => {
    const mix = mixes.subarray(mixNumber * mixLength);
    mix.set(groups[0].weights, MIX.weights);
    for (const group of groups) {
      const { compiled, weights } = group;
      const readers = fieldReaders(group, offsetOf);
      const productNumber = book.products.indexOf(compiled);
      const lastRowOf = compiled.isAtMaturity && lastRowMaker(book, compiled);
      for (const row of lastRowOf ? group.rows : group.rows.toSorted(byLife)) {
        const policy = policies[row];
        const { age = -1, sex, durationMonths = -1, product = '' } = policy;
        const months = Math.ceil(monthsOf(policy, basis));
        const fields = readers.map((read) => read(policy) as number);
        records.set([row, productNumber, mixNumber, months], at);
        if (lastRowOf) {
          const lastRow = lastRowOf(policy, fields);
          lastRow[LAST_ROW.month] = months;
          lastRow[LAST_ROW.levelRow] = levelRowOf(
            book,
            weights.indexOf(1),
            datePlaces.get(maturityDate(policy, horizon))!,
          );
          records.set(lastRow, at + ENTRY.rest);
        } else {
          records.set([age, SEXES.indexOf(sex), durationMonths, labels.indexOf(product)], at + ENTRY.rest);
          records.set(fields, at + LIFE.rest);
          mix[MIX.months] = Math.max(mix[MIX.months], months);
        }
        at += entryLength(compiled);
      }
    }
  });
  return book;
}
