import type { Correction } from '../../runtime/corrections.ts';
import { decrementsOf } from './products.ts';
import { ageIn, lastAgeOf, tableRate } from './rates.ts';
import type { Basis, Life } from './types.ts';

type Fault = [field: keyof Life, reason: string, correction?: Correction];

/** Why the basis has no rates for a life over a term of `months`: the policy's field at fault, and the reason. */
export function basisFault(life: Life, months: number, basis: Basis): Fault | undefined {
  const { age, sex } = life;
  const table = decrementsOf(life, basis).mortality?.table;
  if (!table) return undefined;
  if (age === undefined) return ['age', 'has no age, which the mortality table needs. Give one, or remove mortality.'];
  if (sex === undefined) return ['sex', 'has no sex, which the mortality table needs. Give one, or remove mortality.'];
  if (!table[sex]?.length) {
    return [
      'sex',
      `is ${sex}, but the mortality table has no ${sex} rates. Add a file of them, or use a table that has.`,
      'life-table-sex',
    ];
  }
  const lastAge = lastAgeOf(table, sex);
  const lacksRate = (month: number): boolean => tableRate(table, life, month) === undefined;
  // Select rates may serve ages below those of the ultimate table.
  let isCovered = Math.floor(age) <= lastAge;
  for (let month = 1; isCovered && month < months + 1 && ageIn(life, month) < table.firstAge; month++) {
    isCovered = !lacksRate(month);
  }
  if (!isCovered) {
    const range = `the mortality table covers ages ${table.firstAge} to ${lastAge}`;
    return ['age', `is aged ${age}, but ${range}. Correct the age, or use a table that covers it.`];
  }
  const lastMonth = Math.ceil(months);
  if (!lacksRate(lastMonth)) return undefined;
  return [
    'age',
    `reaches age ${ageIn(life, lastMonth)} within its term, but the mortality table stops at age ${lastAge}. ` +
      'Use a table that goes further, or end this one with a rate of 1 if nobody is to outlive it.',
    'life-table-end',
  ];
}
