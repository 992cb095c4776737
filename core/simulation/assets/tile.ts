// Steps a tile's interest rates, assets and mixed funds through every month, after the first index's shocks are summed.
import * as At from '../assembly/layout.ts';
import { ROW_BYTES, STREAM_BYTES, TILE_LANES } from '../assembly/layout.ts';
import type { Layout, Tile } from '../tile.ts';
import type { AssetRecipe, Driver } from '../recipe.ts';

/** Rates and equities have their own random streams, so adding them does not change the indices' shocks. */
const RATE_STREAMS = [60, 61];
const FIRST_EQUITY_STREAM = 20;

/** A list with each of these values at its position. */
function packed(length: number, values: Record<number, number>): number[] {
  return Array.from({ length }, (_, position) => values[position] ?? 0);
}

/**
 * The records of the assets, and then that of any discount factors. `state` is the address of the rates' and walks'
 * rows.
 */
function assetRecords({ space }: Layout, { series }: AssetRecipe, state: number): number[] {
  let walks = 0;
  return series.flatMap(({ drifts, weights, loadings }) => {
    const rows: Record<Driver, number> = {
      departure: At.RATE_DEPARTURE,
      integral: At.RATE_INTEGRAL,
      earlierSum: At.RATE_EARLIER_SUM,
      walk: At.FIRST_WALK + (loadings ? walks++ : 0),
    };
    const [first = [0, 0], second = [0, 0]] = Object.entries(weights).map(([name, weight]) => [
      rows[name as Driver],
      weight,
    ]);
    return packed(At.ASSET_BYTES / 8, {
      [At.ASSET_DRIFTS]: space.place(drifts),
      [At.ASSET_FIRST_ROW]: state + first[0] * ROW_BYTES,
      [At.ASSET_FIRST_WEIGHT]: first[1],
      [At.ASSET_SECOND_ROW]: state + second[0] * ROW_BYTES,
      [At.ASSET_SECOND_WEIGHT]: second[1],
    });
  });
}

export function assetStepper(
  layout: Layout,
  recipe: AssetRecipe,
  indices: number,
  isRead: Uint8Array,
): (tile: Tile) => void {
  const { space, rows } = layout;
  const { rateStep, curve, funds = [] } = recipe;
  const loadings = recipe.series.flatMap((series) => (series.loadings ? [series.loadings] : []));
  const streamNumbers = [
    ...(rateStep ? RATE_STREAMS : []),
    ...loadings.map((_, equity) => FIRST_EQUITY_STREAM + equity),
  ];
  const streams = space.reserve(streamNumbers.length * STREAM_BYTES);

  // Every row starts at 0, but for growth, which starts at 1.
  const stateRows = At.FIRST_WALK + loadings.length;
  const seriesRows = At.SERIES_BYTES / ROW_BYTES;
  const start = new Float64Array(
    (stateRows + (indices + recipe.series.length + funds.length) * seriesRows) * TILE_LANES,
  );
  for (let row = stateRows + At.SERIES_GROWTH; row * TILE_LANES < start.length; row += seriesRows) {
    start.fill(1, row * TILE_LANES, (row + 1) * TILE_LANES);
  }
  const state = space.place(start);

  const plan = space.place(
    packed(At.PLAN_FIELDS, {
      [At.PLAN_MONTHS]: isRead.length,
      [At.PLAN_INDICES]: indices,
      [At.PLAN_ASSETS]: recipe.series.length - (rateStep ? 1 : 0),
      [At.PLAN_EQUITIES]: loadings.length,
      [At.PLAN_FUNDS]: funds.length,
      [At.PLAN_IS_READ]: space.place(isRead),
      [At.PLAN_SHOCK_SUMS]: layout.shockSumsAt!(0),
      [At.PLAN_SHOCK_SCALES]: space.place(recipe.shockScales),
      [At.PLAN_TABLE]: space.placeTable(recipe.normal),
      [At.PLAN_STREAMS]: streams,
      [At.PLAN_NORMALS]: space.reserve(At.DRAWN_MONTHS * streamNumbers.length * ROW_BYTES),
      [At.PLAN_STATE]: state,
      [At.PLAN_SERIES]: state + stateRows * ROW_BYTES,
      [At.PLAN_RECORDS]: space.place(assetRecords(layout, recipe, state)),
      [At.PLAN_LOADINGS]: space.place(loadings.flat()),
      [At.PLAN_FUND_WEIGHTS]: space.place(funds.flat()),
      [At.PLAN_RATE_STEP]: rateStep ? space.place(rateStep) : 0,
      [At.PLAN_INDEX_LOG_LEVELS]: layout.logLevels!,
      [At.PLAN_CURVE]: curve ? space.place(curve) : 0,
    }),
  );

  return ({ paths, lanes, seedStream, levels, dateBytes }) => {
    // The streams lie end to end, so that one call draws a month's numbers from them all.
    streamNumbers.forEach((stream, place) => seedStream(streams + (place * lanes * STREAM_BYTES) / TILE_LANES, stream));
    space.view(state, start.length).set(start);
    space.kernel.stepAssets(plan, rows, paths, levels, dateBytes);
  };
}
