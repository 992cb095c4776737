import type { Basis, Life } from './types.ts';

/** Why the basis has no rates for a life over a term of `months`: the policy's field at fault, and the reason. */
export function basisFault({ age, sex }: Life, months: number, { mortality }: Basis): [keyof Life, string] | undefined {
  if (!mortality) return undefined;
  const { table } = mortality;
  if (age === undefined) return ['age', 'has no age, which the mortality table needs. Give one, or remove mortality.'];
  if (sex === undefined) return ['sex', 'has no sex, which the mortality table needs. Give one, or remove mortality.'];
  const rates = table[sex];
  if (!rates?.length) return ['sex', `is ${sex}, but the mortality table has no ${sex} rates. Use a table that has.`];
  const lastAge = table.firstAge + rates.length - 1;
  if (age >= table.firstAge && Math.floor(age) <= lastAge) return undefined;
  const range = `the mortality table covers ages ${table.firstAge} to ${lastAge}`;
  return ['age', `is aged ${age}, but ${range}. Correct the age, or use a table that covers it.`];
}
