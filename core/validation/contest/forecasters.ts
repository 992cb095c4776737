// Every forecaster's forecasts, from every origin.
import { mean } from '../../math/sample.ts';
import { sliceSample } from '../../models/sample.ts';
import type { Sample } from '../../models/types.ts';
import { counted } from '../../runtime/format.ts';
import { type Job, runBlocks } from '../../runtime/job.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { tasks } from '../worker.ts';
import { windowMeans } from './losses.ts';
import type { BlockOfForecasts } from './model-block.ts';
import type { ContestModel, DailyMeasures, Entry, Forecaster, Schedule } from './types.ts';

const WINDOW_DAYS = 90;
/**
 * The members of the combination, each with different information: the daily range, a slow trend, the sign of the
 * return, and option prices.
 */
const COMBINED = ['har', 'component', 'egarch', 'implied'];
/** A block stays short enough to cancel. */
const MOST_REFITS_IN_BLOCK = 5;
const USUAL_ORIGINS_IN_BLOCK = 250;

/** A forecaster that is refitted. `block` forecasts from a range of origins, and sees no data after the last. */
interface Refitted extends Forecaster {
  block(firstOrigin: number, lastOrigin: number): Promise<BlockOfForecasts>;
}

export function refittedModels(models: ContestModel[], schedule: Schedule, { pool }: Job): Refitted[] {
  return models.map(({ forecaster, name, spec, sample }) => ({
    forecaster,
    name,
    block: (firstOrigin, lastOrigin) =>
      pool.tasks<typeof tasks>('validation').modelBlock({
        ...schedule,
        firstOrigin,
        // A `nextVariance` given by the user is for the day after the sample, so it is dropped for days within the
        // sample.
        spec: { ...spec, nextVariance: undefined },
        sample: sliceSample(sample, 0, lastOrigin),
      }),
  }));
}

export function regressions({ returns }: Sample, measures: DailyMeasures, schedule: Schedule, job: Job): Refitted[] {
  const terms = measures.range ? 'daily ranges' : measures.realized ? 'realized variance' : 'squared returns';
  return [false, ...(measures.implied ? [true] : [])].map((withImplied) => ({
    forecaster: withImplied ? 'har-implied' : 'har',
    name: `HAR on ${terms}${withImplied ? ' and implied volatility' : ''}`,
    async block(firstOrigin, lastOrigin) {
      const known = Object.entries(measures).map(([kind, values]) => [kind, values?.slice(0, lastOrigin)]);
      const past = { returns: returns.slice(0, lastOrigin), measures: Object.fromEntries(known) };
      const worker = job.pool.tasks<typeof tasks>('validation');
      const forecasts = await worker.harBlock({ ...schedule, ...past, firstOrigin, withImplied });
      return { forecasts, unconvergedRefits: 0 };
    },
  }));
}

/** The blocks depend on the schedule alone, so the number of threads cannot change which refits are warm-started. */
export async function runRefitted(
  list: Refitted[],
  { days, firstOrigin, refitEvery }: Schedule,
  lastOrigin: number,
  job: Job,
): Promise<{ entries: Entry[]; warnings: Warning[] }> {
  const origins = lastOrigin - firstOrigin + 1;
  const length =
    refitEvery * Math.min(MOST_REFITS_IN_BLOCK, Math.max(1, Math.floor(USUAL_ORIGINS_IN_BLOCK / refitEvery)));
  const entries = list.map(({ forecaster, name }) => ({
    forecaster,
    name,
    forecasts: days.map(() => new Float64Array(origins)),
  }));
  const unconverged = list.map(() => 0);
  const startOf = (index: number): number => Math.floor(index / list.length) * length;
  await runBlocks(
    job,
    list.length * Math.ceil(origins / length),
    (index) => {
      const first = firstOrigin + startOf(index);
      return list[index % list.length].block(first, Math.min(first + length - 1, lastOrigin));
    },
    ({ forecasts, unconvergedRefits }, index) => {
      forecasts.forEach((part, place) => entries[index % list.length].forecasts[place].set(part, startOf(index)));
      unconverged[index % list.length] += unconvergedRefits;
    },
  );
  const refits = counted(Math.ceil(origins / refitEvery), 'refit');
  const warnings = list.flatMap(({ name }, place) => {
    const message = `In the forecast record of ${name}, ${unconverged[place]} of ${refits} did not converge. Their best estimates were used.`;
    return unconverged[place] > 0 ? [{ code: 'contest-not-converged', message }] : [];
  });
  return { entries, warnings };
}

/**
 * The forecasters that need no fit: the moving window and implied volatility. Each gives every horizon the same figure.
 */
export function plainEntries(
  { returns }: Sample,
  { implied }: DailyMeasures,
  { days, firstOrigin }: Schedule,
): Entry[] {
  const squares = returns.map((r) => r * r);
  const window = windowMeans(squares, WINDOW_DAYS).slice(firstOrigin - WINDOW_DAYS);
  const entries = [{ forecaster: 'window', name: `Moving window of ${WINDOW_DAYS} days`, values: window }];
  if (implied)
    entries.push({ forecaster: 'implied', name: 'Implied volatility', values: implied.slice(firstOrigin - 1) });
  return entries.map(({ values, ...forecaster }) => ({ ...forecaster, forecasts: days.map(() => values) }));
}

export function isForecast(variance: number): boolean {
  return variance > 0 && variance < Infinity;
}

/** The plain mean of those members that have a forecast on the day. */
export function combination(entries: Entry[]): Entry {
  const members = entries.filter(({ forecaster }) => COMBINED.includes(forecaster));
  const forecasts = members[0].forecasts.map((first, place) =>
    first.map((_, day) => mean(members.map((member) => member.forecasts[place][day]).filter(isForecast))),
  );
  return { forecaster: 'combination', name: 'Combination', forecasts };
}
