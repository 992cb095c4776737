// One origin (a past quarter end) of the hindsight test: the model as it would have been fitted then, and its adverse
// levels.
import { mean, sampleDeviation } from '../math/sample.ts';
import { addMonths } from '../market/calendar.ts';
import { stepsPerYear } from '../models/spec.ts';
import { term } from '../runtime/format.ts';
import type { Job } from '../runtime/job.ts';
import { InputError } from '../runtime/problems.ts';
import { contentKey } from '../simulation/content-key.ts';
import { simulateLevels } from '../simulation/levels.ts';
import { preparePaths } from '../simulation/source.ts';
import type { Drift, IndexModel } from '../simulation/types.ts';
import { zeroVolatilityPath } from './zero-volatility-path.ts';
import { historyMonthsOf, type Origin } from './hindsight-windows.ts';
import { simulatedTails } from './tails.ts';
import type { HindsightRequest } from './types.ts';
import type { tasks } from './worker.ts';

export interface OriginForecast {
  /** By horizon in months: the adverse factor for each drift, at each confidence level. */
  adverse: Map<number, number[][]>;
  /** Why a horizon is missing from `adverse`. */
  skipped?: { kind: 'fit' | 'projection'; reason: string };
}

export type OriginRequest = HindsightRequest & { drifts: Drift[]; paths: number };

/** The model as it stood at the origin, or the reason why there was none. */
async function modelAt(
  request: OriginRequest,
  { date, firstRow, row }: Origin,
  job: Job,
): Promise<IndexModel | string> {
  const { prices, historyYears } = request;
  const historyMonths = historyMonthsOf(historyYears);
  try {
    const sample = request.sampleOf({
      dates: prices.dates.slice(firstRow, row + 1),
      values: prices.values.slice(firstRow, row + 1),
    });
    const [first, last] = [sample.dates[0], sample.dates.at(-1)];
    if (sample.step === 'day') {
      // A regressor can cut the sample at either end.
      const startsLate = first > prices.dates[firstRow + 1] && addMonths(first, historyMonths) > date;
      if (startsLate) return `The model's sample begins only on ${first}, under ${term(historyMonths)} before.`;
      if (last !== date) return `The model's sample stops on ${last}.`;
    }
    // A `nextVariance` given by the user is for today, so it is dropped at a past origin.
    const spec = { ...request.spec, nextVariance: undefined };
    const fit = { ...(await job.pool.tasks<typeof tasks>('validation').fitAtOrigin({ sample, spec })), sample };
    if (!fit.converged) return 'The fit did not converge.';
    const stepsPerDay = stepsPerYear(fit) / sample.tradingDaysPerYear;
    const historicalMean = mean(sample.returns) * stepsPerDay;
    const historicalError = (sampleDeviation(sample.returns) * stepsPerDay) / Math.sqrt(sample.returns.length);
    return { name: 'Index', fit, historicalMean, historicalError };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/**
 * The horizons that the model may project under the same checks as a reserve, and the reason for refusing any others.
 */
function allowedHorizons(
  index: IndexModel,
  request: OriginRequest,
  wanted: number[],
): { months: number[]; reason?: string } {
  const months = [...wanted];
  let reason: string | undefined;
  for (; months.length > 0; months.pop()) {
    try {
      preparePaths([index], request.settings, { months: months.at(-1)!, days: [] });
      break;
    } catch (error) {
      if (!(error instanceof InputError && error.field === 'model.variance')) throw error;
      reason = error.message;
    }
  }
  return { months, reason };
}

export async function forecastAtOrigin(request: OriginRequest, origin: Origin, job: Job): Promise<OriginForecast> {
  const index = await modelAt(request, origin, job);
  if (typeof index === 'string') return { adverse: new Map(), skipped: { kind: 'fit', reason: index } };
  const { months, reason } = allowedHorizons(index, request, [...origin.endRows.keys()]);
  const adverse = new Map(months.map((month) => [month, [] as number[][]]));
  const dates = months.map((month) => month - 1);
  const longest = months.at(-1);

  // Drifts that differ only in the path without volatility share one simulation.
  const simulated = new Map<string, { calm: Float64Array; factors: number[][] }>();
  for (const drift of request.drifts) {
    if (longest === undefined) break;
    const settings = { ...request.settings, drift };
    const source = preparePaths([index], settings, { months: longest, days: [] });
    const calm = zeroVolatilityPath(index, settings, longest);
    const key = contentKey({ ...source.recipe, drifts: undefined });
    if (!simulated.has(key)) {
      const { levels } = await simulateLevels(source, request.paths, dates, job);
      const tails = levels.map((factors) => simulatedTails(factors, request.confidence));
      simulated.set(key, { calm, factors: tails.map((byLevel) => byLevel.map(({ quantile }) => quantile.value)) });
    }
    const shared = simulated.get(key)!;
    dates.forEach((date, horizon) => {
      adverse.get(date + 1)!.push(shared.factors[horizon].map((factor) => factor * (calm[date] / shared.calm[date])));
    });
  }
  return { adverse, skipped: reason === undefined ? undefined : { kind: 'projection', reason } };
}
