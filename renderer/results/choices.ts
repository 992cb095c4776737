// Which measure and which confidence level of a result are in view.

export const MEASURES = [
  { value: 'quantile', label: 'Quantile reserve' },
  { value: 'cte', label: 'CTE' },
] as const;

export type Measure = (typeof MEASURES)[number]['value'];

export function measureName(measure: Measure): string {
  return MEASURES.find(({ value }) => value === measure)!.label;
}

/** The place of the level that the user chose to look at or, if the result lacks it, of the first. */
export function placeOf(levels: readonly number[], chosen: number | undefined): number {
  return Math.max(0, levels.indexOf(chosen ?? NaN));
}
