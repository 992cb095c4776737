// Drives the kernel through a block of paths, one tile at a time.
import { ROW_BYTES, ROW_DRIFT_DRAW, ROW_REGIME, ROW_TOTAL, ROWS, STREAM_BYTES, TILE_LANES } from './assembly/layout.ts';
import { assetStepper } from './assets/tile.ts';
import { compiledSteps, type StepRunner } from './compiled-steps.ts';
import { BATCH_BYTES, PathMemory } from './kernel.ts';
import { inTimeOrder, legsTo, packLegs } from './legs.ts';
import { type MonthlyRecipe, NORMAL_SHOCKS, type Recursion, type RecursiveRecipe } from './recipe.ts';
import { Shifter } from './shifter.ts';
import type { BlockMaker } from './types.ts';

const INDEX_BYTES = ROWS * ROW_BYTES;
/** Index i draws its shocks from stream i. */
const REGIME_STREAM = 63;
const DRIFT_STREAM = 62;

export interface Tile {
  paths: number;
  /** The paths, rounded up to a multiple of four. */
  lanes: number;
  seedStream(state: number, stream: number): void;
  /** The address of the tile's levels at the first date, and the distance to those at the next. */
  levels: number;
  dateBytes: number;
}

/** What the runners share: the rows of every index, and which dates are read. */
export interface Layout {
  space: PathMemory;
  rows: number;
  isRead: Uint8Array;
  /** Where assets or interest need them: the row to which the first index's shocks of a month, from 0, are added. */
  shockSumsAt?: (month: number) => number;
}

type TileRunner = (tile: Tile) => void;
/** To be called as each index reaches each date, with the address of its totals. */
type Observer = (tile: Tile, index: number, date: number, totals: number, drift: number) => void;

function observer({ space: { kernel }, rows, isRead }: Layout, scale: number, driftDeviations?: number[][]): Observer {
  const dates = isRead.length;
  return ({ paths, levels, dateBytes }, index, date, totals, drift) => {
    const own = rows + index * INDEX_BYTES;
    const deviation = driftDeviations?.[index][date] ?? 0;
    const target = levels + (index * dates + date) * dateBytes;
    if (isRead[date]) kernel.observe(own, paths, totals, drift, deviation, scale, target);
    else kernel.passBy(own, paths, totals, drift, deviation, scale);
  };
}

/** Fills a buffer with a stream's next shocks, and another with the x / h that the same draws pick. */
type ShockDrawer = (stream: number, lanes: number, steps: number, shocks: number, ratios: number) => void;

function shockDrawer(space: PathMemory, from: Pick<Recursion, 'shocks' | 'ratios'>): ShockDrawer {
  const { kernel } = space;
  const pastShocks = from.shocks instanceof Float64Array ? from.shocks.length : 0;
  const table = from.shocks instanceof Float64Array ? space.place(from.shocks) : space.placeTable(from.shocks);
  const pastRatios = from.ratios && { address: space.place(from.ratios), length: from.ratios.length };
  return (stream, lanes, steps, shocks, ratios) => {
    kernel.draw(stream, lanes, steps, table, shocks);
    if (pastRatios) kernel.resample(pastRatios.address, pastRatios.length, lanes * steps, shocks, ratios);
    if (pastShocks > 0) kernel.resample(table, pastShocks, lanes * steps, shocks, shocks);
    else kernel.invert(lanes * steps, shocks);
  };
}

/** For GARCH or GJR of order (1,1) on one index, with shocks from a distribution. */
function onePassRunner({ space, rows, isRead, shockSumsAt }: Layout, recipe: RecursiveRecipe): TileRunner | undefined {
  const [{ tuned, shocks, start }, another] = recipe.recursions;
  if (another || shocks instanceof Float64Array || !tuned || tuned.loop === 'logarithmicSteps') return undefined;
  const { loop, coefficients } = tuned;
  const legs = legsTo(recipe.steps);
  const [model, startAt, legsAt] = [coefficients, start, packLegs(legs, recipe, isRead, shockSumsAt)].map((list) =>
    space.place(list),
  );
  const [stream, buffer] = [space.reserve(STREAM_BYTES), space.reserve(BATCH_BYTES)];
  // As the first table, it lies where the loop looks for it.
  space.placeTable(shocks);
  const [full, scale] = [loop === 'gjrSteps', recipe.volatilityScale / 100];
  return ({ paths, lanes, seedStream, levels, dateBytes }) => {
    seedStream(stream, 0);
    space.kernel.fillRows(rows, lanes, startAt, start.length);
    space.kernel.runLegs(model, rows, paths, stream, buffer, legsAt, legs.length, full, scale, levels, dateBytes);
  };
}

function stepRunner(space: PathMemory, { tuned, shape, constants }: Recursion): StepRunner {
  if (!tuned) return compiledSteps(space, shape, constants);
  const model = space.place(tuned.coefficients);
  return (rows, lanes, steps, shocks) => space.kernel[tuned.loop](model, rows, lanes, steps, shocks);
}

function recursiveRunner(layout: Layout, recipe: RecursiveRecipe): TileRunner {
  const { space, rows, shockSumsAt } = layout;
  const { kernel } = space;
  const { recursions, correlation, steps, drifts } = recipe;
  const size = recursions.length;
  const shocks = space.reserve(size * BATCH_BYTES);
  const indices = recursions.map((recursion, index) => ({
    recursion,
    rows: rows + index * INDEX_BYTES,
    shocks: shocks + index * BATCH_BYTES,
    ratios: recursion.ratios ? space.reserve(BATCH_BYTES) : 0,
    stream: space.reserve(STREAM_BYTES),
    takeSteps: stepRunner(space, recursion),
    start: space.place(recursion.start),
    drawShocks: shockDrawer(space, recursion),
  }));
  const joint = correlation && {
    ...correlation,
    elements: correlation.start.length,
    weights: space.place(correlation.weights),
    start: space.place(correlation.start),
    matrix: space.reserve(correlation.start.length * ROW_BYTES),
    scratch: space.reserve((correlation.start.length + size) * ROW_BYTES),
  };

  function advance(lanes: number, done: number, batch: number): void {
    for (const { drawShocks, stream, shocks, ratios } of indices) drawShocks(stream, lanes, batch, shocks, ratios);
    if (joint) {
      const { weights, matrix, scratch, isCovariance } = joint;
      kernel.correlate(weights, matrix, scratch, size, isCovariance, lanes, batch, shocks, BATCH_BYTES);
    }
    for (const { takeSteps, rows, shocks, ratios } of indices) takeSteps(rows, lanes, batch, shocks, ratios, done);
  }

  const legs = legsTo(steps);
  const observe = observer(layout, recipe.volatilityScale / 100, recipe.driftDeviations);
  return (tile) => {
    const { lanes, seedStream } = tile;
    indices.forEach(({ stream, rows, start, recursion }, index) => {
      seedStream(stream, index);
      kernel.fillRows(rows, lanes, start, recursion.start.length);
    });
    if (joint) kernel.fillRows(joint.matrix, lanes, joint.start, joint.elements);
    let done = 0;
    for (const { steps, date, towards } of legs) {
      if (steps > 0) advance(lanes, done, steps);
      if (shockSumsAt) kernel.addShocks(shockSumsAt(towards), lanes, steps, shocks);
      done += steps;
      for (let index = 0; date !== undefined && index < size; index++) {
        observe(tile, index, date, indices[index].rows + ROW_TOTAL * ROW_BYTES, drifts[index][date]);
      }
    }
  };
}

function monthlyRunner(layout: Layout, recipe: MonthlyRecipe): TileRunner {
  const { space, rows, shockSumsAt } = layout;
  const { kernel } = space;
  const { switching, steps, drifts } = recipe;
  const [shockStream, regimeStream] = [space.reserve(STREAM_BYTES), space.reserve(STREAM_BYTES)];
  const [shocks, draws, partTotals] = [space.reserve(ROW_BYTES), space.reserve(ROW_BYTES), space.reserve(ROW_BYTES)];
  const zeros = space.place(new Float64Array(ROW_REGIME + 1));
  const drawShocks = shockDrawer(space, { shocks: recipe.shocks ?? NORMAL_SHOCKS });
  const totals = rows + ROW_TOTAL * ROW_BYTES;

  function drawMonth(lanes: number, isFirst: boolean): void {
    drawShocks(shockStream, lanes, 1, shocks, 0);
    if (!switching) return;
    const { p12, p21 } = switching;
    kernel.draw(regimeStream, lanes, 1, 0, draws);
    kernel.switchRegimes(rows, lanes, draws, isFirst ? p12 / (p12 + p21) : p12, 1 - p21);
  }

  function step(lanes: number, month: number, length: number, target: number): void {
    const [first, second = first] = recipe.byMonth ? [recipe.byMonth[month]] : recipe.regimes;
    const root = Math.sqrt(length);
    const [firstMean, secondMean] = [length * first.mean, length * second.mean];
    kernel.regimeStep(
      rows,
      lanes,
      shocks,
      target,
      firstMean,
      root * first.deviation,
      secondMean,
      root * second.deviation,
    );
  }

  const dates = inTimeOrder(steps);
  const observe = observer(layout, 1, recipe.driftDeviations);
  return (tile) => {
    const { lanes, seedStream } = tile;
    seedStream(shockStream, 0);
    if (switching) seedStream(regimeStream, REGIME_STREAM);
    kernel.fillRows(rows, lanes, zeros, ROW_REGIME + 1);
    let done = 0;
    drawMonth(lanes, true);
    for (const date of dates) {
      for (; done + 1 <= steps[date]; done++) {
        step(lanes, done, 1, totals);
        if (shockSumsAt) kernel.addShocks(shockSumsAt(done), lanes, 1, shocks);
        drawMonth(lanes, false);
      }
      const part = steps[date] - done;
      if (part > 0) step(lanes, done, part, partTotals);
      observe(tile, 0, date, part > 0 ? partTotals : totals, drifts[date]);
    }
  };
}

/** Gives each path the normal number behind its own drift. All its indices share it, as they share the prior. */
function driftDrawer({ space, rows }: Layout, indices: number, isDrawn: boolean): TileRunner | undefined {
  const addresses = Array.from({ length: indices }, (_, i) => rows + i * INDEX_BYTES + ROW_DRIFT_DRAW * ROW_BYTES);
  for (const address of addresses) space.view(address, TILE_LANES).fill(0);
  if (!isDrawn) return undefined;
  const stream = space.reserve(STREAM_BYTES);
  const drawNormals = shockDrawer(space, { shocks: NORMAL_SHOCKS });
  return ({ lanes, seedStream }) => {
    for (const address of addresses) {
      seedStream(stream, DRIFT_STREAM);
      drawNormals(stream, lanes, 1, address, 0);
    }
  };
}

/** Lays the kernel out for blocks of up to `mostPaths`. With `readDates`, the levels at other dates are not filled in. */
export function tileMaker(
  recipe: RecursiveRecipe | MonthlyRecipe,
  mostPaths: number,
  readDates?: number[],
): BlockMaker {
  const space = new PathMemory();
  const { kernel } = space;
  const indices = recipe.kind === 'recursive' ? recipe.recursions.length : 1;
  const dates = recipe.steps.length;
  const isRead = new Uint8Array(dates).fill(readDates ? 0 : 1);
  for (const date of readDates ?? []) isRead[date] = 1;
  const layout: Layout = { space, rows: space.reserve(indices * INDEX_BYTES), isRead };
  const series = indices + (recipe.assets?.series.length ?? 0);
  const levels = space.reserve(8 * series * dates * mostPaths);
  // Assets read each month's shocks. A shift needs only their total, so one row then serves every month.
  const sumRows = recipe.assets ? dates : Number(recipe.shift !== undefined);
  const shockSums = space.reserve(sumRows * ROW_BYTES);
  if (sumRows > 0) layout.shockSumsAt = (month) => shockSums + (month % sumRows) * ROW_BYTES;
  const run =
    recipe.kind === 'monthly'
      ? monthlyRunner(layout, recipe)
      : (onePassRunner(layout, recipe) ?? recursiveRunner(layout, recipe));
  const drawDrifts = driftDrawer(layout, indices, recipe.driftDeviations !== undefined);
  const stepAssets = recipe.assets && assetStepper(layout, recipe.assets, indices);
  const shifter = recipe.shift && new Shifter(space, recipe.shift, shockSums, sumRows);

  return (numbers) => {
    const { first, count } = numbers instanceof Uint32Array ? { first: 0, count: numbers.length } : numbers;
    let capped = 0;
    const shockTotals = shifter && new Float64Array(count);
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
      run(tile);
      shifter?.addTotals(shockTotals!, done, paths);
      stepAssets?.(tile);
      capped += kernel.countCapped(layout.rows, paths, indices, INDEX_BYTES);
    }
    return { count, levels: space.view(levels, series * dates * count), capped, shockTotals };
  };
}
