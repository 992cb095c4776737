// Packs a book's policies into the records of packed-book.ts.
import { hasRandomInterest } from '../simulation/assets/source.ts';
import { discountFactor } from '../simulation/discount.ts';
import { sharedNumbers } from '../simulation/recipe.ts';
import type { Horizon, PathSource } from '../simulation/types.ts';
import * as At from './assembly/layout.ts';
import { basisNameOf } from './basis/products.ts';
import { type CompiledProduct, LAST_ROW, type MaturityFunctions } from './compiler/compiled.ts';
import { listLength, listOffset } from './compiler/month.ts';
import { fillStepRates, stepsOf, stepYearsOf, type ValueReader } from './contracts.ts';
import { groupsOf, type PolicyGroup } from './groups.ts';
import { functionsOf, layOut, numbersAt } from './kernel.ts';
import { maturityDate, monthsOf } from './terms.ts';
import type { Policy, Valuation } from './types.ts';
import {
  ENTRY,
  LIFE,
  SEXES,
  type PackedBook,
  MIX,
  entryLength,
  levelRowOf,
  placeCurve,
  rateViews,
} from './packed-book.ts';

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
  let firstMonth = Infinity;
  for (const { compiled, rows } of groups) {
    for (const row of rows) {
      const term = Math.ceil(monthsOf(policies[row], basis));
      firstMonth = Math.min(firstMonth, compiled.isAtMaturity ? term : 1);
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
      firstMonth,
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
  // Sorting by sex and age lets consecutive policies reuse the same death and lapse rates.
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
        const { age = -1, sex, durationMonths = -1, product } = policy;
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
          const ownBasis = basisNameOf(product, basis);
          const label = ownBasis === undefined ? -1 : labels.indexOf(ownBasis);
          records.set([age, SEXES.indexOf(sex), durationMonths, label], at + ENTRY.rest);
          records.set(fields, at + LIFE.rest);
          mix[MIX.months] = Math.max(mix[MIX.months], months);
        }
        at += entryLength(compiled);
      }
    }
  });
  return book;
}
