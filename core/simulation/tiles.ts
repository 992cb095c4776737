// Drives the kernel through a block of paths, one tile at a time.
import { READ_ALL, READ_FIRST_INDEX, ROW_BYTES, ROW_DRIFT_DRAW, STREAM_BYTES, TILE_LANES } from './assembly/layout.ts';
import { assetStepper } from './assets/tile.ts';
import { PathMemory } from './kernel.ts';
import { monthlyRunner } from './monthly-runner.ts';
import { type MonthlyRecipe, type RecursiveRecipe, type ShockShape } from './recipe.ts';
import { onePassRunner, recursiveRunner } from './recursive-runner.ts';
import { Shifter } from './shifter.ts';
import { INDEX_BYTES, type Layout, shockDrawer, type TileRunner } from './tile.ts';
import type { BlockMaker } from './types.ts';

/** Index i draws its shocks from stream i. Equities take streams from 20, interest 60 and 61, and the regime 63. */
const DRIFT_STREAM = 62;

/** Gives each path the normal number behind its own drift. All its indices share it, as they share the prior. */
function driftDrawer({ space, rows }: Layout, indices: number, normal?: ShockShape): TileRunner | undefined {
  const addresses = Array.from({ length: indices }, (_, i) => rows + i * INDEX_BYTES + ROW_DRIFT_DRAW * ROW_BYTES);
  for (const address of addresses) space.view(address, TILE_LANES).fill(0);
  if (!normal) return undefined;
  const stream = space.reserve(STREAM_BYTES);
  const drawNormals = shockDrawer({ space, rows }, { shocks: normal });
  return ({ lanes, seedStream }) => {
    for (const address of addresses) {
      seedStream(stream, DRIFT_STREAM);
      drawNormals(stream, lanes, 1, address, 0);
    }
  };
}

/**
 * Lays the kernel out for blocks of up to `mostPaths`. With `readDates`, the levels at other dates are not filled in,
 * but for those of the first index at `indexDates`.
 */
export function tileMaker(
  recipe: RecursiveRecipe | MonthlyRecipe,
  mostPaths: number,
  readDates?: number[],
  indexDates: number[] = [],
): BlockMaker {
  const space = new PathMemory();
  const { kernel } = space;
  const indices = recipe.kind === 'recursive' ? recipe.recursions.length : 1;
  const dates = recipe.steps.length;
  const isRead = new Uint8Array(dates).fill(readDates ? 0 : READ_ALL);
  for (const date of indexDates) isRead[date] ||= READ_FIRST_INDEX;
  for (const date of readDates ?? []) isRead[date] = READ_ALL;
  const funds = recipe.assets?.funds?.length ?? 0;
  // A fund is rebalanced monthly, so it needs the indices at every date.
  const isObserved = funds > 0 ? new Uint8Array(dates).fill(1) : isRead;
  const layout: Layout = {
    space,
    rows: space.reserve(indices * INDEX_BYTES),
    isRead: isObserved,
    logLevels: recipe.assets && space.reserve(indices * dates * ROW_BYTES),
  };
  const series = indices + funds + (recipe.assets?.series.length ?? 0);
  const levels = space.reserve(8 * series * dates * mostPaths);
  const sumRows = recipe.assets ? dates : 0;
  const shockSums = space.reserve(sumRows * ROW_BYTES);
  if (sumRows > 0) layout.shockSumsAt = (month) => shockSums + month * ROW_BYTES;
  const shifter = recipe.shift && new Shifter(space, recipe.shift, layout.rows);
  layout.shift = shifter?.record;
  const run =
    recipe.kind === 'monthly'
      ? monthlyRunner(layout, recipe)
      : (onePassRunner(layout, recipe) ?? recursiveRunner(layout, recipe));
  const drawDrifts = driftDrawer(layout, indices, recipe.driftDraws);
  const stepAssets = recipe.assets && assetStepper(layout, recipe.assets, indices, isRead);

  return (numbers) => {
    const { first, count } = numbers instanceof Uint32Array ? { first: 0, count: numbers.length } : numbers;
    let capped = 0;
    const logRatios = shifter && new Float64Array(count);
    for (let done = 0, paths = 0; done < count; done += paths) {
      paths = Math.min(TILE_LANES, count - done);
      if (shifter) paths = shifter.openTile(numbers, done, paths);
      const lanes = 4 * Math.ceil(paths / 4);
      const seedStream = (state: number, stream: number): void => {
        kernel.seedStream(state, lanes, recipe.seed, first + done, stream);
        if (!(numbers instanceof Uint32Array)) return;
        for (let lane = 0; lane < paths; lane++)
          kernel.seedLane(state, lane, recipe.seed, numbers[done + lane], stream);
      };
      const tile = { paths, lanes, seedStream, levels: levels + 8 * done, dateBytes: 8 * count };
      drawDrifts?.(tile);
      if (sumRows > 0) space.view(shockSums, sumRows * TILE_LANES).fill(0);
      run(layout.logLevels ? { ...tile, levels: layout.logLevels, dateBytes: ROW_BYTES } : tile);
      logRatios?.set(shifter!.logRatios(paths), done);
      stepAssets?.(tile);
      capped += kernel.countCapped(layout.rows, paths, indices, INDEX_BYTES);
    }
    return { count, levels: space.view(levels, series * dates * count), capped, logRatios };
  };
}
