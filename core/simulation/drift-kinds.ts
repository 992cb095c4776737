import type { BlendedDrift, Drift } from './types.ts';

/** The blended drift of a new study: a placeholder for the user's own view, not an estimate. */
export const STARTING_BLEND: BlendedDrift = { prior: 0.04, priorDeviation: 0.02 };

export function isBlended(drift: Drift | undefined): drift is BlendedDrift {
  return typeof drift === 'object' && 'prior' in drift;
}

export function isStated(drift: Drift | undefined): drift is { annualReturn: number } {
  return typeof drift === 'object' && 'annualReturn' in drift;
}
