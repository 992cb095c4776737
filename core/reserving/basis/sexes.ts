import { InputError } from '../../runtime/problems.ts';
import type { LifeTable, SelectRates, Sex } from './types.ts';

export const SEXES: Sex[] = ['male', 'female'];

/** Men's rates from one table and women's from another. Both start at the later of their first ages. */
export function joinedSexes(men: LifeTable | undefined, women: LifeTable | undefined): LifeTable {
  if (men && men === women) return men;
  const sources = SEXES.flatMap((sex) => {
    const table = sex === 'male' ? men : women;
    return table?.[sex] ? [{ sex, ...table, rates: table[sex], rows: table.select?.[sex] }] : [];
  });
  const joined: LifeTable = { firstAge: Math.max(...sources.map(({ firstAge }) => firstAge)) };
  const select: SelectRates = { firstAge: Math.min(...sources.map((source) => source.select?.firstAge ?? Infinity)) };
  for (const { sex, firstAge, rates, rows, select: own } of sources) {
    joined[sex] = rates.slice(joined.firstAge - firstAge);
    if (joined[sex].length === 0) throw new InputError('The male and the female rates have no age in common.');
    if (rows) select[sex] = [...Array.from({ length: own!.firstAge - select.firstAge }, () => []), ...rows];
  }
  return select.male || select.female ? { ...joined, select } : joined;
}
