// Takes a tile's interest rates and assets through all their months, once the first index has left its shocks.
import { ROW_BYTES, STREAM_BYTES } from '../assembly/layout.ts';
import type { Layout, Tile } from '../tiles.ts';
import type { AssetRecipe, History } from './recipe.ts';

/** Each is described in assembly/assets.ts. */
export interface AssetPasses {
  addShocks(sums: number, lanes: number, steps: number, shocks: number): void;
  stepRates(step: number, lanes: number, months: number, ...buffers: number[]): void;
  walk(
    history: number,
    lanes: number,
    months: number,
    shockSums: number,
    scales: number,
    indexWeight: number,
    normals: number,
    ownWeight: number,
    isAdded: boolean,
  ): void;
  levelsFrom(rows: number, paths: number, read: number, count: number, drifts: number, ...rest: number[]): void;
  followCash(
    paths: number,
    read: number,
    count: number,
    curve: number,
    discounts: number,
    levels: number,
    dateBytes: number,
  ): void;
}

/** Streams of their own leave the indices' paths as they were. */
const RATE_STREAMS = [60, 61];
const FIRST_EQUITY_STREAM = 20;

export function assetStepper(layout: Layout, recipe: AssetRecipe, indices: number): (tile: Tile) => void {
  const { space, rows, isRead } = layout;
  const { kernel } = space;
  const months = isRead.length;
  const history = (): number => space.reserve(months * ROW_BYTES);
  const at: Record<History, number> = {
    departures: history(),
    integrals: history(),
    earlierSums: history(),
    walk: history(),
  };
  const [normals, otherNormals, stream] = [history(), history(), space.reserve(STREAM_BYTES)];
  const [shockSums, table] = [layout.shockSumsAt!(0), space.placeTable(recipe.normal)];
  const readMonths = [...isRead.keys()].filter((month) => isRead[month]);
  const [read, scales] = [space.place(readMonths), space.place(recipe.shockScales)];
  const [rateStep, curve] = [recipe.rateStep, recipe.curve].map((list) => list && space.place(list));
  const series = recipe.series.map(({ drifts, weights, loadings = [] }) => {
    const terms = Object.entries(weights).flatMap(([name, weight]) => [at[name as History], weight]);
    // A term that is not needed is the shocks, with no weight.
    return { drifts: space.place(drifts), loadings, terms: [...terms, shockSums, 0, shockSums, 0].slice(0, 4) };
  });

  function drawNormals({ lanes, seedStream }: Tile, streamNumber: number, target: number): void {
    seedStream(stream, streamNumber);
    kernel.draw(stream, lanes, months, table, target);
    kernel.invert(lanes * months, target);
  }

  /** The equity's own normal number is the last, and goes in first, with the index's shock. */
  function walk(tile: Tile, loadings: number[]): void {
    for (let equity = loadings.length - 2, isAdded = false; equity >= 0; equity--, isAdded = true) {
      if (isAdded && loadings[equity + 1] === 0) continue;
      drawNormals(tile, FIRST_EQUITY_STREAM + equity, normals);
      const indexWeight = isAdded ? 0 : loadings[0];
      kernel.walk(at.walk, tile.lanes, months, shockSums, scales, indexWeight, normals, loadings[equity + 1], isAdded);
    }
  }

  return (tile) => {
    const { paths, lanes, levels, dateBytes } = tile;
    const levelsOf = (place: number): number => levels + place * months * dateBytes;
    if (rateStep) {
      drawNormals(tile, RATE_STREAMS[0], normals);
      drawNormals(tile, RATE_STREAMS[1], otherNormals);
      const histories = [at.departures, at.integrals, at.earlierSums];
      kernel.stepRates(rateStep, lanes, months, shockSums, scales, normals, otherNormals, ...histories);
    }
    series.forEach(({ drifts, loadings, terms }, place) => {
      walk(tile, loadings);
      kernel.levelsFrom(rows, paths, read, readMonths.length, drifts, ...terms, levelsOf(indices + place), dateBytes);
    });
    for (let index = 0; curve && index < indices; index++) {
      const discounts = levelsOf(indices + series.length - 1);
      kernel.followCash(paths, read, readMonths.length, curve, discounts, levelsOf(index), dateBytes);
    }
  };
}
