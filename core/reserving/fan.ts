// Percentiles of the first index by month. A fixed number of paths is enough for a chart, and bounds the memory.
import { type Job, runBlocks } from '../runtime/job.ts';
import { sharedNumbers } from '../simulation/recipe.ts';
import type { PathCache } from './cache.ts';
import type { Plan } from './plan.ts';
import { pathNumberAt, quantileRank } from './sampling/valued-paths.ts';
import { gatherPaths } from './supply.ts';
import { finalDate, yearsAt } from './terms.ts';
import type { BookValuation, Fan } from './types.ts';
import type { LevelSample, tasks } from './worker.ts';

const FAN_PATHS = 10_000;
const PERCENTS = [1, 5, 25, 50, 75, 95, 99];
const DATES_PER_BLOCK = 60;
const ADVERSE_PATHS = 5;

function datesOf({ book: { horizon }, request }: Plan): number[] {
  return [...new Set([...Array(horizon.months).keys(), finalDate(horizon, request.basis)])];
}

/** Evenly spaced in rank, from the worst path to the one that sets the first quantile reserve. */
export function adversePathsOf(
  plan: Plan,
  valued: Pick<BookValuation, 'losses' | 'worstPaths' | 'sample'>,
): Fan['adversePaths'] {
  const { losses, worstPaths } = valued;
  const last = quantileRank({ ...valued, summary: plan }, plan.request.confidence[0]);
  const places = Array.from(
    { length: ADVERSE_PATHS },
    (_, i) => worstPaths[Math.round((i * last) / (ADVERSE_PATHS - 1))],
  ).filter((place) => losses[place] > 0);
  if (places.length === 0) return [];
  const paths = places.map((place) => pathNumberAt(valued, place));
  const [rising, usedDates] = [Uint32Array.from(paths).sort(), datesOf(plan)];
  const rows = gatherPaths({ source: plan.source }, { horizon: plan.book.horizon, usedDates }, rising);
  return paths.map((path, i) => ({
    path,
    loss: losses[places[i]],
    factors: [1, ...usedDates.map((date) => rows(0, date)[rising.indexOf(path)])],
  }));
}

export interface FanUnderWay {
  /** To be filled by the projection, with the levels at the dates that the cache lacks. */
  sample: LevelSample;
  /** To be called once the sample is filled. */
  finish(job: Job): Promise<Fan>;
}

/** `earlier` is the fan of a round on fewer paths, whose levels are reused. */
export function startFan(plan: Plan, cache?: PathCache, earlier?: FanUnderWay): FanUnderWay {
  const { horizon } = plan.book;
  const { basis } = plan.request;
  const paths = Math.min(plan.paths, FAN_PATHS);
  if (earlier?.sample.paths === paths) return earlier;
  const dates = datesOf(plan);
  const nameOf = (date: number): string =>
    date < horizon.months ? `month ${date + 1}` : `day ${horizon.days[date - horizon.months]}`;
  const known = cache?.fanOf(plan.source, paths) ?? new Map<string, number[]>();
  const mayGrow = plan.request.targetError !== undefined && paths < FAN_PATHS;
  const missing = dates.filter((date) => mayGrow || !known.has(nameOf(date)));
  const sample = { dates: missing, paths, levels: sharedNumbers(missing.length * paths) };
  if (earlier) {
    const { dates: held, paths: fewer, levels } = earlier.sample;
    missing.forEach((date, row) => {
      const start = held.indexOf(date) * fewer;
      sample.levels.set(levels.subarray(start, start + fewer), row * paths);
    });
  }
  // The same rank rule as for a reserve's adverse level.
  const ranks = PERCENTS.map((percent) => Math.floor((paths * percent) / 100));

  async function finish(job: Job): Promise<Fan> {
    const workers = job.pool.tasks<typeof tasks>('reserving');
    const rowsOf = (block: number): number[] =>
      [...missing.keys()].slice(block * DATES_PER_BLOCK, (block + 1) * DATES_PER_BLOCK);
    await runBlocks(
      job,
      Math.ceil(missing.length / DATES_PER_BLOCK),
      (block) => workers.rankLevels({ sample, rows: rowsOf(block), ranks }),
      (levels, block) => rowsOf(block).forEach((row, i) => known.set(nameOf(missing[row]), levels[i])),
    );
    const byDate = dates.map((date) => known.get(nameOf(date))!);
    return {
      paths,
      years: [0, ...dates.map((date) => yearsAt(horizon, date, basis))],
      percentiles: PERCENTS.map((percent, i) => ({
        percentile: percent / 100,
        factors: [1, ...byDate.map((levels) => levels[i])],
      })),
    };
  }
  return { sample, finish };
}
