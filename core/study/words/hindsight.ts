// A hindsight record in a few words.
import { counted } from '../../runtime/format.ts';
import { isBlended } from '../../simulation/drift-kinds.ts';
import { isFarTooOften, PRIOR_NOT_KNOWN, ROUNDING } from '../../validation/hindsight-breaches.ts';
import type { HindsightRow } from '../../validation/types.ts';

export { ROUNDING };

/** Whether the independent windows were too few to expect a single breach. */
export const isTooShort = ({ independentWindows, confidence }: HindsightRow): boolean =>
  independentWindows * (1 - confidence) < 1 - ROUNDING;

/** For a table whose other columns hold the counts. */
export function shortVerdict(row: HindsightRow): string {
  const { origins, breaches, expectedBreaches, skippedOrigins, verdict } = row;
  if (origins === 0) return verdict;
  const held = isTooShort(row) ? 'Held, but the history is too short to show that it is safe.' : 'Held.';
  const breached = `Breached ${isFarTooOften(row) ? 'far more' : 'more'} often than intended.`;
  const skipped = skippedOrigins > 0 ? ` Another ${counted(skippedOrigins, 'quarter end')} could not be tested.` : '';
  return (breaches <= expectedBreaches + ROUNDING ? held : breached) + skipped;
}

/** What to say once below a table of these rows, if anything. */
export const hindsightCaveat = (rows: HindsightRow[]): string[] =>
  rows.some(({ drift }) => isBlended(drift)) ? [PRIOR_NOT_KNOWN] : [];
