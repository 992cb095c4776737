// Blocks of paths from a source, on this thread.
import { counted, percent, whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { TILE_LANES, VARIANCE_CAP } from './assembly/layout.ts';
import type { FileRecipe } from './recipe.ts';
import { tileMaker } from './tiles.ts';
import type { BlockMaker, PathBlock, PathNumbers, PathSource } from './types.ts';

export function checkPaths({ availablePaths }: PathSource, paths: number): void {
  const field = 'projection.paths';
  if (paths > LIMITS.paths) throw new InputError(`At most ${whole(LIMITS.paths)} paths can be run.`, { field });
  if (availablePaths !== undefined && paths > availablePaths) {
    const cause = `The path file holds ${counted(availablePaths, 'path')}, fewer than the ${whole(paths)} asked for.`;
    throw new InputError(`${cause} Ask for fewer, or use a longer file.`, { field });
  }
}

function fileBlock({ horizon, availablePaths }: PathSource, file: FileRecipe, numbers: PathNumbers): PathBlock {
  const count = numbers instanceof Uint32Array ? numbers.length : numbers.count;
  const series = [file.levels, ...(file.further ?? [])];
  const levels = new Float64Array(series.length * horizon.months * count);
  series.forEach((own, place) => {
    for (let month = 0, at = place * horizon.months * count; month < horizon.months; month++, at += count) {
      const start = month * availablePaths!;
      if (Array.isArray(own)) levels.fill(own[month], at, at + count);
      else if (numbers instanceof Uint32Array) numbers.forEach((path, i) => (levels[at + i] = own[start + path]));
      else levels.set(own.subarray(start + numbers.first, start + numbers.first + count), at);
    }
  });
  return { count, levels, capped: 0 };
}

/**
 * Prepares this thread for blocks of up to `mostPaths`. With `readDates`, the levels at other dates must not be read,
 * but for those of the first index at `indexDates`.
 */
export function blockMaker(
  source: PathSource,
  mostPaths: number,
  readDates?: number[],
  indexDates?: number[],
): BlockMaker {
  const { recipe, horizon } = source;
  const dates = recipe.kind === 'file' ? recipe.levels.length / source.availablePaths! : recipe.steps.length;
  const asked = horizon.months + horizon.days.length;
  if (recipe.kind === 'file' ? asked > dates : asked !== dates) {
    throw new RangeError('These paths were prepared for another horizon.');
  }
  const make: BlockMaker =
    recipe.kind === 'file'
      ? (numbers) => fileBlock(source, recipe, numbers)
      : tileMaker(recipe, mostPaths, readDates, indexDates);
  return (numbers) => {
    checkPaths(source, numbers instanceof Uint32Array ? numbers.at(-1)! + 1 : numbers.first + numbers.count);
    return make(numbers);
  };
}

/** `simulateBlock` without the copy: the levels last only until this thread simulates again. */
export function borrowBlock(source: PathSource, first: number, count: number, readDates?: number[]): PathBlock {
  checkPaths(source, first + count);
  return blockMaker(source, count, readDates)({ first, count });
}

/** Paths are numbered from 0. Each is the same whichever block it is asked for in. */
export function simulateBlock(source: PathSource, firstPath: number, count: number): PathBlock {
  const block = borrowBlock(source, firstPath, count);
  return { ...block, levels: block.levels.slice() };
}

/** How many paths make up about `pathMonths` of work, in whole tiles. */
export function blockSize({ horizon: { months, days }, summary }: PathSource, pathMonths: number): number {
  const span = Math.max(12, months + days.length, (days.at(-1) ?? 0) / 20) * summary.indices.length;
  return TILE_LANES * Math.ceil(pathMonths / span / TILE_LANES);
}

export interface SimulatedLevels {
  /** For each date asked for, the first index's level over today's on every path. */
  levels: Float64Array[];
  capped: number;
}

/** A list, empty when no path reached a cap. */
export function cappedWarning(capped: number, paths: number): Warning[] {
  if (capped === 0) return [];
  const message =
    `${whole(capped)} of the ${counted(paths, 'path')} reached a cap: a deviation of ` +
    `${percent(Math.sqrt(VARIANCE_CAP) / 100)} in one day, or a level 10^30 times above or below today's. ` +
    'They were held at the cap and kept. Rely on quantiles rather than on means of the index level.';
  return [{ code: 'capped-paths', message }];
}
