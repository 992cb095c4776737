// How a hindsight record is judged. The window reads this file, so it imports nothing of the engine.
import type { HindsightRow } from './types.ts';

/** Breaches beyond this multiple of the intended share are called far too many. */
const FAR_TOO_OFTEN = 2;
export const ROUNDING = 1e-9;

export const PRIOR_NOT_KNOWN =
  'The prior was not known at those dates, so this test overstates how well the blended drift would have done.';

export function isFarTooOften({ breaches, expectedBreaches }: Omit<HindsightRow, 'verdict'>): boolean {
  return breaches > FAR_TOO_OFTEN * Math.ceil(expectedBreaches - ROUNDING);
}
