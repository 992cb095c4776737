// Where a worker gets its paths: from memory, or from the simulation.
import { blockMaker } from '../simulation/simulate.ts';
import type { Horizon, PathSource } from '../simulation/types.ts';
import type { PackedBook } from './packed-book.ts';
import type { LevelRows } from './outcomes.ts';
import { dateCount, dateWithin } from './terms.ts';

/** Laid out like a block of the simulation: `levels[(index * dates + date) * paths + path]`. */
export interface StoredLevels {
  horizon: Horizon;
  paths: number;
  levels: Float64Array;
  /** Where not all are kept: the dates of each series' rows. */
  dates?: number[];
  /** As in `PathBlock`. */
  logRatios?: Float64Array;
}

export type PathSupply = { stored: StoredLevels } | { source: PathSource; keepIn?: StoredLevels };

function rowsOf(stored: StoredLevels, wanted: Horizon, first: number, count: number): LevelRows {
  const { horizon, paths, levels, dates } = stored;
  const rows = dates?.length ?? dateCount(horizon);
  return (index, date) => {
    const own = dateWithin(horizon, wanted, date);
    // Month ends that are all kept stand first, in order.
    const row = !dates || dates[own] === own ? own : dates.indexOf(own);
    const start = (index * rows + row) * paths + first;
    return levels.subarray(start, start + count);
  };
}

function keep(store: StoredLevels, block: Float64Array, first: number, count: number): void {
  const dates = dateCount(store.horizon);
  for (let firstRow = 0, kept = 0; firstRow * count < block.length; firstRow += dates) {
    for (let i = 0, n = store.dates?.length ?? dates; i < n; i++, kept++) {
      const row = firstRow + (store.dates?.[i] ?? i);
      store.levels.set(block.subarray(row * count, (row + 1) * count), kept * store.paths + first);
    }
  }
}

/** Gives consecutive paths, valid until the next call. `capped` counts only paths simulated by this call. */
type PathReader = (first: number, count: number) => { rows: LevelRows; capped: number; logRatios?: Float64Array };

/**
 * Reads up to `mostPaths` at a time, at the dates of `horizon`. With `dates`, only those may be read, and any
 * store to be filled must keep them all. At `indexDates`, the first index can be read too.
 */
export function pathReader(
  supply: PathSupply,
  horizon: Horizon,
  mostPaths: number,
  dates?: number[],
  indexDates?: number[],
): PathReader {
  if ('stored' in supply) {
    return (first, count) => ({
      rows: rowsOf(supply.stored, horizon, first, count),
      capped: 0,
      logRatios: supply.stored.logRatios?.subarray(first, first + count),
    });
  }
  const { source, keepIn } = supply;
  const make = blockMaker(source, mostPaths, keepIn ? keepIn.dates : dates, indexDates);
  return (first, count) => {
    const { levels, capped, logRatios } = make({ first, count });
    if (keepIn) keep(keepIn, levels, first, count);
    if (logRatios) keepIn?.logRatios?.set(logRatios, first);
    return { rows: rowsOf({ horizon: source.horizon, paths: count, levels }, horizon, 0, count), capped, logRatios };
  };
}

export function readPaths(supply: PathSupply, horizon: Horizon, first: number, count: number): ReturnType<PathReader> {
  return pathReader(supply, horizon, count)(first, count);
}

/** Scattered paths, given by rising number, at the dates that the book reads. Valid until the next call. */
export function gatherPaths(
  supply: PathSupply,
  { horizon, usedDates }: Pick<PackedBook, 'horizon' | 'usedDates'>,
  paths: Uint32Array,
): LevelRows {
  const count = paths.length;
  if ('source' in supply) {
    const { levels } = blockMaker(supply.source, count, usedDates)(paths);
    return rowsOf({ horizon: supply.source.horizon, paths: count, levels }, horizon, 0, count);
  }
  const rows = rowsOf(supply.stored, horizon, 0, supply.stored.paths);
  return (index, date) => {
    const [row, chosen] = [rows(index, date), new Float64Array(count)];
    for (let i = 0; i < count; i++) chosen[i] = row[paths[i]];
    return chosen;
  };
}
