// Where a worker gets its paths: from memory, or from the simulation.
import { borrowBlock } from '../simulation/simulate.ts';
import type { Horizon, PathSource } from '../simulation/types.ts';
import type { PackedBook } from './book.ts';
import type { LevelRows } from './projector.ts';
import { dateCount, dateWithin } from './terms.ts';

/** Laid out like a block of the simulation: `levels[(index * dates + date) * paths + path]`. */
export interface StoredLevels {
  horizon: Horizon;
  paths: number;
  levels: Float64Array;
  /** The dates that are filled in, where not all are. */
  dates?: number[];
}

export type PathSupply = { stored: StoredLevels } | { source: PathSource; keepIn?: StoredLevels };

function rowsOf({ horizon, paths, levels }: StoredLevels, wanted: Horizon, first: number, count: number): LevelRows {
  return (index, date) => {
    const start = (index * dateCount(horizon) + dateWithin(horizon, wanted, date)) * paths + first;
    return levels.subarray(start, start + count);
  };
}

function keep(store: StoredLevels, block: Float64Array, first: number, count: number): void {
  const dates = dateCount(store.horizon);
  for (let firstRow = 0; firstRow * count < block.length; firstRow += dates) {
    for (let i = 0, n = store.dates?.length ?? dates; i < n; i++) {
      const row = firstRow + (store.dates?.[i] ?? i);
      store.levels.set(block.subarray(row * count, (row + 1) * count), row * store.paths + first);
    }
  }
}

/**
 * Consecutive paths at the dates of `horizon`, good until the next call. `capped` counts only those that were simulated
 * now. With `dates`, which include any that are to be kept, no others may be read.
 */
export function readPaths(
  supply: PathSupply,
  horizon: Horizon,
  first: number,
  count: number,
  dates?: number[],
): { rows: LevelRows; capped: number } {
  if ('stored' in supply) return { rows: rowsOf(supply.stored, horizon, first, count), capped: 0 };
  const { source, keepIn } = supply;
  const { levels, capped } = borrowBlock(source, first, count, { dates: keepIn && !keepIn.dates ? undefined : dates });
  if (keepIn) keep(keepIn, levels, first, count);
  return { rows: rowsOf({ horizon: source.horizon, paths: count, levels }, horizon, 0, count), capped };
}

/** Scattered paths, given by rising number, at the dates that the book reads. Good until the next call. */
export function gatherPaths(supply: PathSupply, { horizon, usedDates }: PackedBook, paths: Uint32Array): LevelRows {
  const count = paths.length;
  if ('source' in supply) {
    const { levels } = borrowBlock(supply.source, 0, count, { paths, dates: usedDates });
    return rowsOf({ horizon: supply.source.horizon, paths: count, levels }, horizon, 0, count);
  }
  const rows = rowsOf(supply.stored, horizon, 0, supply.stored.paths);
  return (index, date) => {
    const [row, chosen] = [rows(index, date), new Float64Array(count)];
    for (let i = 0; i < count; i++) chosen[i] = row[paths[i]];
    return chosen;
  };
}
