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
}

export type PathSupply = { stored: StoredLevels } | { source: PathSource; keepIn?: StoredLevels };

/** Paths no further apart than this are simulated in one stretch. */
const BRIDGED_GAP = 16;

function rowsOf({ horizon, paths, levels }: StoredLevels, wanted: Horizon, first: number, count: number): LevelRows {
  return (index, date) => {
    const start = (index * dateCount(horizon) + dateWithin(horizon, wanted, date)) * paths + first;
    return levels.subarray(start, start + count);
  };
}

/** Consecutive paths at the dates of `horizon`, good until the next call. `capped` counts only those that were simulated now. */
export function readPaths(
  supply: PathSupply,
  horizon: Horizon,
  first: number,
  count: number,
): { rows: LevelRows; capped: number } {
  if ('stored' in supply) return { rows: rowsOf(supply.stored, horizon, first, count), capped: 0 };
  const { source, keepIn } = supply;
  const { levels, capped } = borrowBlock(source, first, count);
  for (let row = 0; keepIn && row * count < levels.length; row++) {
    keepIn.levels.set(levels.subarray(row * count, (row + 1) * count), row * keepIn.paths + first);
  }
  return { rows: rowsOf({ horizon: source.horizon, paths: count, levels }, horizon, 0, count), capped };
}

/** Scattered paths, given by rising number, at the dates that the book reads. */
export function gatherPaths(supply: PathSupply, book: PackedBook, paths: Uint32Array): LevelRows {
  const { horizon } = book;
  const levels = new Float64Array(book.indices * dateCount(horizon) * paths.length);
  const gap = 'stored' in supply ? Infinity : BRIDGED_GAP;
  for (let from = 0, to = 1; from < paths.length; from = to++) {
    while (to < paths.length && paths[to] - paths[to - 1] <= gap) to++;
    const { rows } = readPaths(supply, horizon, paths[from], paths[to - 1] - paths[from] + 1);
    for (let index = 0; index < book.indices; index++) {
      for (const date of book.usedDates) {
        const row = rows(index, date);
        const start = (index * dateCount(horizon) + date) * paths.length;
        for (let i = from; i < to; i++) levels[start + i] = row[paths[i] - paths[from]];
      }
    }
  }
  return rowsOf({ horizon, paths: paths.length, levels }, horizon, 0, paths.length);
}
