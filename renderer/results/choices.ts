/** The index of the chosen confidence level, or 0 if the result lacks that level. */
export function placeOf(levels: readonly number[], chosen: number | undefined): number {
  return Math.max(0, levels.indexOf(chosen ?? NaN));
}
