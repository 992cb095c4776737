// Drives the kernel through a block of paths, one tile at a time.
import { ROW_BYTES, ROW_REGIME, ROW_TOTAL, ROWS, STREAM_BYTES, TILE_LANES } from './assembly/layout.ts';
import { BATCH_BYTES, BATCH_STEPS, Workspace } from './kernel.ts';
import { type MonthlyRecipe, NORMAL_SHOCKS, type Recursion, type RecursiveRecipe } from './recipe.ts';
import type { BlockPart, PathBlock } from './types.ts';

const INDEX_BYTES = ROWS * ROW_BYTES;
/** Index i draws its shocks from stream i. */
const REGIME_STREAM = 63;

/** Runs one tile. It calls `observe` as each index reaches each date, with the address of its totals. */
type TileRunner = (seedStream: Seeder, lanes: number, observe: Observer) => void;
type Seeder = (state: number, stream: number) => void;
type Observer = (index: number, date: number, totals: number, drift: number, scale: number) => void;

/** The positions of the dates, earliest first. */
function inTimeOrder(steps: number[]): number[] {
  return [...steps.keys()].sort((a, b) => steps[a] - steps[b]);
}

/** Fills a buffer with a stream's next shocks, and another with the x / h that the same draws pick. */
type ShockDrawer = (stream: number, lanes: number, steps: number, shocks: number, ratios: number) => void;

function shockDrawer(
  space: Workspace,
  from: Pick<Recursion, 'shocks' | 'ratios'>,
): { table: number; drawShocks: ShockDrawer } {
  const { kernel } = space;
  const pastShocks = from.shocks instanceof Float64Array ? from.shocks.length : 0;
  const table = from.shocks instanceof Float64Array ? space.place(from.shocks) : space.placeTable(from.shocks);
  const pastRatios = from.ratios && { address: space.place(from.ratios), length: from.ratios.length };
  const drawShocks: ShockDrawer = (stream, lanes, steps, shocks, ratios) => {
    kernel.draw(stream, lanes, steps, table, shocks);
    if (pastRatios) kernel.resample(pastRatios.address, pastRatios.length, lanes * steps, shocks, ratios);
    if (pastShocks > 0) kernel.resample(table, pastShocks, lanes * steps, shocks, shocks);
    else kernel.invert(lanes * steps, shocks);
  };
  return { table, drawShocks };
}

/** The loop that draws its own shocks, where the recipe has one. */
function onePassOf({ recursions, correlation }: RecursiveRecipe): 'drawnGarchSteps' | 'drawnGjrSteps' | undefined {
  const [{ loop, shocks }] = recursions;
  if (correlation || recursions.length > 1 || shocks instanceof Float64Array) return undefined;
  return loop === 'garchSteps' ? 'drawnGarchSteps' : loop === 'gjrSteps' ? 'drawnGjrSteps' : undefined;
}

function recursiveRunner(space: Workspace, rows: number, recipe: RecursiveRecipe): TileRunner {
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
    model: space.place(recursion.coefficients),
    start: space.place(recursion.start),
    ...shockDrawer(space, recursion),
  }));
  const joint = correlation && {
    ...correlation,
    elements: correlation.start.length,
    weights: space.place(correlation.weights),
    start: space.place(correlation.start),
    matrix: space.reserve(correlation.start.length * ROW_BYTES),
    scratch: space.reserve((correlation.start.length + size) * ROW_BYTES),
  };

  function advanceInPasses(lanes: number, done: number, batch: number): void {
    for (const { drawShocks, stream, shocks, ratios } of indices) drawShocks(stream, lanes, batch, shocks, ratios);
    if (joint) {
      const { weights, matrix, scratch, isCovariance } = joint;
      kernel.correlate(weights, matrix, scratch, size, isCovariance, lanes, batch, shocks, BATCH_BYTES);
    }
    for (const { recursion, model, rows, shocks, ratios } of indices) {
      const { loop, options } = recursion;
      if (loop === 'generalSteps') kernel.generalSteps(model, rows, lanes, batch, shocks, ratios, options, done);
      else kernel[loop](model, rows, lanes, batch, shocks);
    }
  }

  const onePassName = onePassOf(recipe);
  const onePass = onePassName && kernel[onePassName];
  const [only] = indices;
  const dates = inTimeOrder(steps);
  const percentToLog = recipe.volatilityScale / 100;
  return (seedStream, lanes, observe) => {
    indices.forEach(({ stream, rows, start, recursion }, index) => {
      seedStream(stream, index);
      kernel.fillRows(rows, lanes, start, recursion.start.length);
    });
    if (joint) kernel.fillRows(joint.matrix, lanes, joint.start, joint.elements);
    let done = 0;
    for (const date of dates) {
      while (done < steps[date]) {
        const batch = Math.min(BATCH_STEPS, steps[date] - done);
        if (onePass) onePass(only.model, rows, lanes, batch, shocks, only.stream, only.table);
        else advanceInPasses(lanes, done, batch);
        done += batch;
      }
      for (let index = 0; index < size; index++) {
        observe(index, date, indices[index].rows + ROW_TOTAL * ROW_BYTES, drifts[index][date], percentToLog);
      }
    }
  };
}

function monthlyRunner(space: Workspace, rows: number, recipe: MonthlyRecipe): TileRunner {
  const { kernel } = space;
  const { switching, steps, drifts } = recipe;
  const [first, second = first] = recipe.regimes;
  const [shockStream, regimeStream] = [space.reserve(STREAM_BYTES), space.reserve(STREAM_BYTES)];
  const [shocks, draws, partTotals] = [space.reserve(ROW_BYTES), space.reserve(ROW_BYTES), space.reserve(ROW_BYTES)];
  const zeros = space.place(new Float64Array(ROW_REGIME + 1));
  const { drawShocks } = shockDrawer(space, { shocks: NORMAL_SHOCKS });
  const totals = rows + ROW_TOTAL * ROW_BYTES;

  function drawMonth(lanes: number, isFirst: boolean): void {
    drawShocks(shockStream, lanes, 1, shocks, 0);
    if (!switching) return;
    const { p12, p21 } = switching;
    kernel.draw(regimeStream, lanes, 1, 0, draws);
    kernel.switchRegimes(rows, lanes, draws, isFirst ? p12 / (p12 + p21) : p12, 1 - p21);
  }

  function step(lanes: number, length: number, target: number): void {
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
  return (seedStream, lanes, observe) => {
    seedStream(shockStream, 0);
    if (switching) seedStream(regimeStream, REGIME_STREAM);
    kernel.fillRows(rows, lanes, zeros, ROW_REGIME + 1);
    let done = 0;
    drawMonth(lanes, true);
    for (const date of dates) {
      for (; done + 1 <= steps[date]; done++) {
        step(lanes, 1, totals);
        drawMonth(lanes, false);
      }
      const part = steps[date] - done;
      if (part > 0) step(lanes, part, partTotals);
      observe(0, date, part > 0 ? partTotals : totals, drifts[date], 1);
    }
  };
}

/** The levels stay in the kernel's memory, so they last only until this thread's next block. */
export function runTiles(recipe: RecursiveRecipe | MonthlyRecipe, firstPath: number, count: number, part: BlockPart = {}): PathBlock {
  const space = new Workspace();
  const { kernel } = space;
  const indices = recipe.kind === 'recursive' ? recipe.recursions.length : 1;
  const dates = recipe.steps.length;
  const rows = space.reserve(indices * INDEX_BYTES);
  const levels = space.reserve(8 * indices * dates * count);
  const run = recipe.kind === 'recursive' ? recursiveRunner(space, rows, recipe) : monthlyRunner(space, rows, recipe);

  const isRead = new Uint8Array(dates).fill(part.dates ? 0 : 1);
  for (const date of part.dates ?? []) isRead[date] = 1;

  let capped = 0;
  for (let done = 0; done < count; done += TILE_LANES) {
    const paths = Math.min(TILE_LANES, count - done);
    const lanes = 4 * Math.ceil(paths / 4);
    const seedStream: Seeder = (state, stream) => {
      kernel.seedStream(state, lanes, recipe.seed, firstPath + done, stream);
      part.paths?.subarray(done, done + paths).forEach((path, lane) => kernel.seedLane(state, lane, recipe.seed, path, stream));
    };
    run(seedStream, lanes, (index, date, totals, drift, scale) => {
      const target = levels + 8 * ((index * dates + date) * count + done);
      if (isRead[date]) kernel.observe(rows + index * INDEX_BYTES, paths, totals, drift, scale, target);
      else kernel.passBy(rows + index * INDEX_BYTES, paths, totals, drift, scale);
    });
    capped += kernel.countCapped(rows, paths, indices, INDEX_BYTES);
  }
  return { count, levels: space.view(levels, indices * dates * count), capped };
}
