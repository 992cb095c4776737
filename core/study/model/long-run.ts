// A model's long-run volatility beside that of the returns that it was fitted to.
import { sampleVariance } from '../../math/sample.ts';
import { annualVolatilityOf } from '../../models/forecast.ts';
import type { Fit } from '../../models/types.ts';
import { varianceModelOf } from '../../models/variance/list.ts';
import { percent } from '../../runtime/format.ts';
import type { Warning } from '../../runtime/problems.ts';
import { isWideGap, type LongRunGap } from '../words/long-run.ts';

/** Null if the fit has no sample, or the model has no long-run volatility. */
export function longRunGapOf(fit: Fit): LongRunGap | null {
  if (!fit.sample || fit.longRunVariance === null) return null;
  const longRun = annualVolatilityOf(fit, fit.longRunVariance);
  const sample = annualVolatilityOf(fit, sampleVariance(fit.residuals));
  return { longRun, sample, gap: longRun / sample - 1 };
}

/**
 * Warns of a wide gap from the sample's volatility, unless the user fixed the long-run volatility or its level
 * parameter.
 */
export function longRunWarnings(fit: Fit): Warning[] {
  const found = fit.estimated.includes(varianceModelOf(fit.spec).levelParameter ?? '') && longRunGapOf(fit);
  if (!found || !isWideGap(found)) return [];
  const message =
    `The model’s long-run volatility is ${percent(found.longRun, 1)}, where the sample had ${percent(found.sample, 1)}. ` +
    `A long guarantee rests on that level, so its reserve may be too ${found.gap < 0 ? 'low' : 'high'}. ` +
    'The model can be held to the sample’s volatility, or to one that you state.';
  return [{ code: 'long-run-gap', message }];
}
