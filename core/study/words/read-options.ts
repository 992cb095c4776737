// Converts between the keys beside a study's `file` and a reader's options. They differ only in how each sex's column
// is given.
import type { ReadOptions } from '../../import/types.ts';

export type Reference = Omit<ReadOptions, 'column'> & { column?: string | { male?: string; female?: string } };

const READ_OPTIONS = [
  ...['sheet', 'encoding', 'separator', 'decimal', 'dateOrder', 'dateSystem', 'dateColumn', 'column', 'ticker'],
  ...['maleColumn', 'femaleColumn', 'year', 'selectBy', 'rateUnit', 'kind', 'compounding', 'terms', 'date', 'values'],
] as const satisfies (keyof ReadOptions)[];

/** The section's keys that say how its file is read. */
export function readOptionsOf({ column, ...reference }: Reference): ReadOptions {
  const columns = typeof column === 'object' ? { maleColumn: column.male, femaleColumn: column.female } : { column };
  const options: ReadOptions = { ...reference, ...columns };
  return Object.fromEntries(READ_OPTIONS.flatMap((key) => (options[key] ? [[key, String(options[key])]] : [])));
}

export function referenceOf({ maleColumn: male, femaleColumn: female, year, ...options }: ReadOptions): Reference {
  return {
    ...options,
    ...((male ?? female) && { column: { ...(male && { male }), ...(female && { female }) } }),
    ...(year && { year: Number(year) }),
  };
}

/** The section without the keys that say how its file is read. */
export function withoutReadOptions<Section extends object>(section: Section): Section {
  const kept = Object.entries(section).filter(([key]) => !(READ_OPTIONS as readonly string[]).includes(key));
  return Object.fromEntries(kept) as Section;
}

export function studyKeyOf(option: string): string {
  return option.replace(/^(male|female)Column$/, 'column.$1');
}

export function readsAlike(one: ReadOptions, other: ReadOptions): boolean {
  return READ_OPTIONS.every((key) => one[key] === other[key]);
}
