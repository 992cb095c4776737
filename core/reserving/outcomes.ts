// What goes into a projection, and what comes out for each path.

/** An index's levels at one of the book's dates, for some paths. */
export type LevelRows = (index: number, date: number) => Float64Array;

export const OUTCOME_NAMES = ['losses', 'presentValues', 'claims', 'peakMonths'] as const;

/** One entry for each path. */
export type PathOutcomes = Record<(typeof OUTCOME_NAMES)[number], Float64Array>;

export function emptyOutcomes(count: number): PathOutcomes {
  const row = (): Float64Array => new Float64Array(count);
  return { losses: row(), presentValues: row(), claims: row(), peakMonths: row() };
}
