// Takes a tile through a model whose variance follows a recursion.
import { ROW_BYTES, ROW_TOTAL, STREAM_BYTES } from './assembly/layout.ts';
import { compiledSteps, type StepRunner } from './compiled-steps.ts';
import { BATCH_BYTES, type PathMemory } from './kernel.ts';
import { legsTo, packLegs } from './legs.ts';
import type { Recursion, RecursiveRecipe } from './recipe.ts';
import { INDEX_BYTES, type Layout, observer, shockDrawer, type TileRunner } from './tile.ts';

/** For GARCH or GJR of order (1,1) on one index, with shocks from a distribution. */
export function onePassRunner(layout: Layout, recipe: RecursiveRecipe): TileRunner | undefined {
  const { space, rows } = layout;
  const asLogs = layout.logLevels !== undefined;
  const [{ tuned, shocks, start }, another] = recipe.recursions;
  if (another || shocks instanceof Float64Array || !tuned || tuned.loop === 'logarithmicSteps') return undefined;
  const { loop, coefficients } = tuned;
  const legs = legsTo(recipe.steps);
  const [model, startAt, legsAt] = [coefficients, start, packLegs(legs, recipe, layout)].map((list) =>
    space.place(list),
  );
  const [stream, buffer] = [space.reserve(STREAM_BYTES), space.reserve(BATCH_BYTES)];
  // The first table placed goes to `FIRST_TABLE`, where the loop expects it.
  space.placeTable(shocks);
  const [full, scale] = [loop === 'gjrSteps', recipe.volatilityScale / 100];
  return ({ paths, lanes, seedStream, levels, dateBytes }) => {
    seedStream(stream, 0);
    space.kernel.fillRows(rows, lanes, startAt, start.length);
    space.kernel.runLegs(
      model,
      rows,
      paths,
      stream,
      buffer,
      legsAt,
      legs.length,
      full,
      scale,
      levels,
      dateBytes,
      asLogs,
    );
  };
}

function stepRunner(space: PathMemory, { tuned, shape, constants }: Recursion): StepRunner {
  if (!tuned) return compiledSteps(space, shape, constants);
  const model = space.place(tuned.coefficients);
  return (rows, lanes, steps, shocks) => space.kernel[tuned.loop](model, rows, lanes, steps, shocks);
}

export function recursiveRunner(layout: Layout, recipe: RecursiveRecipe): TileRunner {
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
    drawShocks: shockDrawer(layout, recursion),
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
