// A leg is a run of at most `BATCH_STEPS` steps that ends at or before the next date of the horizon. The kernel's
// buffers hold the shocks of one leg.
import {
  LEG_BYTES,
  LEG_SHIFT,
  LEG_SAFE_VARIANCE,
  LEG_SHOCK_SUMS,
  LEG_DATE,
  LEG_DRIFT,
  LEG_DRIFT_DEVIATION,
  LEG_STEPS,
  NO_DATE,
  UNREAD_DATE,
  VARIANCE_CAP,
  BETA,
} from './assembly/layout.ts';
import { BATCH_STEPS } from './kernel.ts';
import type { RecursiveRecipe } from './recipe.ts';
import type { Layout } from './tile.ts';

export interface Leg {
  steps: number;
  /** The date on which the leg ends, if it ends on one. */
  date?: number;
  /** The first date at or after the leg's end. */
  towards: number;
}

/** The positions of the dates, earliest first. */
export function inTimeOrder(steps: number[]): number[] {
  return [...steps.keys()].sort((a, b) => steps[a] - steps[b]);
}

/** A date on the same step as the one before has a leg of no steps. */
export function legsTo(dateSteps: number[]): Leg[] {
  const legs: Leg[] = [];
  let done = 0;
  for (const date of inTimeOrder(dateSteps)) {
    for (; dateSteps[date] - done > BATCH_STEPS; done += BATCH_STEPS) legs.push({ steps: BATCH_STEPS, towards: date });
    legs.push({ steps: dateSteps[date] - done, date, towards: date });
    done = dateSteps[date];
  }
  return legs;
}

/**
 * A GARCH or GJR step leaves at least beta times the variance, as no weight is negative. So a path that ends a leg
 * below this variance has not reached the cap during the leg. Halving the cap allows for rounding.
 */
function safeVariance(beta: number): number {
  let variance = VARIANCE_CAP / 2;
  for (let step = 0; step < BATCH_STEPS; step++) variance *= Math.min(beta, 1);
  return variance;
}

/** The legs of a single index, as the one-pass loop reads them. */
export function packLegs(
  legs: Leg[],
  { recursions, drifts, driftDeviations }: RecursiveRecipe,
  { isRead, shockSumsAt, shift = 0 }: Layout,
): Float64Array {
  const fields = LEG_BYTES / 8;
  const packed = new Float64Array(fields * legs.length);
  const safe = safeVariance(recursions[0].tuned!.coefficients[BETA]);
  legs.forEach(({ steps, date, towards }, leg) => {
    packed[fields * leg + LEG_SHOCK_SUMS] = shockSumsAt?.(towards) ?? 0;
    packed[fields * leg + LEG_SHIFT] = shift;
    packed[fields * leg + LEG_STEPS] = steps;
    packed[fields * leg + LEG_SAFE_VARIANCE] = safe;
    packed[fields * leg + LEG_DATE] = date === undefined ? NO_DATE : isRead[date] ? date : UNREAD_DATE;
    if (date === undefined) return;
    packed[fields * leg + LEG_DRIFT] = drifts[0][date];
    packed[fields * leg + LEG_DRIFT_DEVIATION] = driftDeviations?.[0][date] ?? 0;
  });
  return packed;
}
