// A book on all its paths, block by block on the worker threads.
import type { Job } from '../runtime/job.ts';
import { shiftOf } from '../simulation/shift.ts';
import { type Lease, type PathCache, uncached } from './cache.ts';
import type { Plan } from './plan.ts';
import { addInto, addSums, blockPaths, emptySums, runStoppableBlocks } from './blocks.ts';
import { readPaths, type StoredLevels } from './supply.ts';
import { dateCount, finalDate } from './terms.ts';
import { projectionTasks } from './threads.ts';
import { locateFault, overflowError } from './trace.ts';
import type { PathSample } from './types.ts';
import type { BlockResult, Deflator, LevelSample } from './worker.ts';

/** Of the same shape as a block's result, for all paths. */
export interface Projection extends BlockResult {
  /**
   * Set under efficient sampling: `losses`, `deficiency` and these claims then have one entry for each path of the
   * sample.
   */
  sampled?: { sample: PathSample; claims: Float64Array };
}

export interface ProjectionExtras {
  sample?: LevelSample;
  deflators?: Deflator[];
  /** The same book on fewer paths. Only the rest are projected. */
  earlier?: Projection;
  /** Called as blocks arrive. The first `paths` losses and final levels are in place. */
  onPaths?: (projection: Projection, paths: number) => void;
}

function emptyProjection({ book, paths, source }: Plan, deflators: number): Projection {
  const shift = shiftOf(source);
  return {
    ...emptySums(book),
    losses: new Float64Array(paths),
    finalLevels: new Float64Array(paths),
    deficiency: book.greatestDeficiency
      ? { presentValues: new Float64Array(paths), peakMonths: new Uint16Array(paths) }
      : undefined,
    capped: 0,
    claimingPaths: 0,
    deflatedSums: new Float64Array(2 * deflators),
    weighted: shift
      ? { weights: new Float64Array(paths), claims: new Float64Array(paths), bySquares: emptySums(book) }
      : undefined,
  };
}

function checkFinite(
  { request, source }: Plan,
  { losses, finalLevels, deficiency, fault }: BlockResult,
  first: number,
): void {
  if (fault) throw locateFault(request, source, fault.row, fault.first, fault.count);
  const presentValues = deficiency?.presentValues ?? losses;
  for (let path = 0, n = losses.length; path < n; path++) {
    if (!(Math.abs(presentValues[path]) < 1e150 && Number.isFinite(finalLevels[path])))
      throw overflowError(first + path);
  }
}

function addBlock(projection: Projection, block: BlockResult, first: number): void {
  projection.losses.set(block.losses, first);
  projection.finalLevels.set(block.finalLevels, first);
  if (projection.deficiency && block.deficiency) {
    projection.deficiency.presentValues.set(block.deficiency.presentValues, first);
    projection.deficiency.peakMonths.set(block.deficiency.peakMonths, first);
  }
  if (projection.weighted && block.weighted) {
    projection.weighted.weights.set(block.weighted.weights, first);
    projection.weighted.claims.set(block.weighted.claims, first);
    addSums(projection.weighted.bySquares, block.weighted.bySquares);
  }
  addSums(projection, block);
  addInto(projection.deflatedSums, block.deflatedSums);
  for (const name of ['capped', 'claimingPaths'] as const) projection[name] += block[name];
}

/** Copies the first `paths` paths into a larger store. `from` must hold every date that `to` keeps. */
function carryOver(from: StoredLevels, to: StoredLevels, paths: number): void {
  const dates = to.dates ?? [...Array(dateCount(to.horizon)).keys()];
  const { rows, logRatios } = readPaths({ stored: from }, to.horizon, 0, paths);
  if (logRatios) to.logRatios?.set(logRatios);
  for (let row = 0; row * to.paths < to.levels.length; row++) {
    to.levels.set(rows(Math.floor(row / dates.length), dates[row % dates.length]), row * to.paths);
  }
}

/** Room in the cache for all the paths, with the first `done` of them in place. */
function roomFor({ source, paths }: Plan, done: number, dates: number[], cache?: PathCache): Lease | undefined {
  if (done === 0) return cache?.makeRoom(source, paths, dates);
  const earlier = cache?.find(source, done, dates);
  if (!earlier || !('stored' in earlier.supply)) return undefined;
  const { stored } = earlier.supply;
  const room = cache!.makeRoom(source, paths, dates, stored.dates !== undefined);
  if (room && 'source' in room.supply) carryOver(stored, room.supply.keepIn!, done);
  earlier.release();
  return room;
}

export async function projectBook(
  plan: Plan,
  job: Job,
  cache?: PathCache,
  { sample, deflators = [], earlier, onPaths }: ProjectionExtras = {},
): Promise<Projection> {
  const { source, book, paths } = plan;
  const done = earlier?.losses.length ?? 0;
  const size = blockPaths(book, paths - done);
  const projection = emptyProjection(plan, deflators.length);
  if (earlier) addBlock(projection, earlier, 0);
  const last = finalDate(book.horizon, plan.request.basis);
  const dates = [...new Set([...book.usedDates, last, ...deflators.map(({ date }) => date)])];
  const lease =
    cache?.find(source, paths, dates.concat(sample?.dates ?? [])) ??
    roomFor(plan, done, dates, cache) ??
    uncached(source);
  const workers = projectionTasks(job, book, lease.supply, paths - done);
  const task = { book, supply: lease.supply, sample, deflators, dates, finalDate: last };
  const shift = shiftOf(source);
  let capped: number | undefined;
  try {
    await runStoppableBlocks(
      job,
      Math.ceil((paths - done) / size),
      (block, stop) => {
        const first = done + block * size;
        const own = { ...task, stop, first, count: Math.min(size, paths - first) };
        return shift ? workers.projectShifted(own) : workers.projectBlock(own);
      },
      (result, block) => {
        const first = done + block * size;
        checkFinite(plan, result, first);
        addBlock(projection, result, first);
        onPaths?.(projection, first + result.losses.length);
      },
    );
    capped = lease.capped ?? projection.capped;
  } finally {
    lease.release(capped);
  }
  return { ...projection, capped };
}
