// What the engine, the reports and the window share about a model's long-run volatility.
import type { ModelSpec } from '../../models/types.ts';
import { percent } from '../../runtime/format.ts';

export { obstacleToHolding } from '../../models/variance/holding.ts';

/** Annual volatilities, with gap = longRun / sample - 1. */
export interface LongRunGap {
  longRun: number;
  sample: number;
  gap: number;
}

/** A relative gap of 8%: two points at a volatility of 25%. */
const WIDE_GAP = 0.08;

export function isWideGap({ gap }: LongRunGap): boolean {
  return Math.abs(gap) > WIDE_GAP;
}

export function heldInWords(held: NonNullable<ModelSpec['longRunVolatility']>): string {
  return held === 'sample' ? 'held to the sample' : `held to ${percent(held)}`;
}
