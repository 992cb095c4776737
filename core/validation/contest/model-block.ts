// One variance model's forecasts from a run of origins, with its refits.
import { fitModel } from '../../models/fit.ts';
import { varianceForecaster } from '../../models/forecast.ts';
import { sliceSample } from '../../models/sample.ts';
import type { Fit, ModelSpec, Sample } from '../../models/types.ts';
import { InputError } from '../../runtime/problems.ts';
import type { Forecasts, Schedule } from './types.ts';

export interface ModelBlock extends Schedule {
  /** It ends on the eve of the block's last origin. */
  sample: Sample;
  spec: ModelSpec;
}

export interface BlockOfForecasts {
  forecasts: Forecasts;
  unconvergedRefits: number;
}

/** Undefined where the model cannot be fitted to the history so far, as when the price has been constant. */
function refitted(history: Sample, spec: ModelSpec, last?: Fit): Fit | undefined {
  try {
    return fitModel(history, spec, { start: last?.parameters, standardErrors: false });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function modelBlock({ sample, spec, days, firstOrigin, refitEvery }: ModelBlock): BlockOfForecasts {
  const lastOrigin = sample.returns.length;
  const forecasts = days.map(() => new Float64Array(lastOrigin - firstOrigin + 1).fill(NaN));
  const longest = Math.max(...days);
  let unconvergedRefits = 0;
  let fit: Fit | undefined;
  for (let refit = firstOrigin; refit <= lastOrigin; refit += refitEvery) {
    fit = refitted(sliceSample(sample, 0, refit), spec, fit);
    if (!fit) continue;
    if (!fit.converged) unconvergedRefits++;
    const until = Math.min(refit + refitEvery - 1, lastOrigin);
    const forecastFrom = varianceForecaster(fit, sliceSample(sample, 0, until));
    for (let origin = refit; origin <= until; origin++) {
      const totals = forecastFrom(origin, longest);
      for (let day = 1; day < longest; day++) totals[day] += totals[day - 1];
      days.forEach((horizon, place) => (forecasts[place][origin - firstOrigin] = totals[horizon - 1] / horizon));
    }
  }
  return { forecasts, unconvergedRefits };
}
