/** The place of the level that the user chose to look at or, if the result lacks it, of the first. */
export function placeOf(levels: readonly number[], chosen: number | undefined): number {
  return Math.max(0, levels.indexOf(chosen ?? NaN));
}
