// A tile of paths in the kernel's memory, and two operations that the runners share: drawing shocks and observing
// levels.
import { ROW_BYTES, ROWS } from './assembly/layout.ts';
import type { PathMemory } from './kernel.ts';
import type { Recursion } from './recipe.ts';

export const INDEX_BYTES = ROWS * ROW_BYTES;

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
  /** Where there are assets, the indices' levels go here as logarithms, a row for each date, and not to the block. */
  logLevels?: number;
  /**
   * Where assets or interest need it: the address of the row that sums the first index's shocks in a month (numbered
   * from 0).
   */
  shockSumsAt?: (month: number) => number;
  /** The address of the record of a shift, where the first index's shocks are shifted. */
  shift?: number;
}

export type TileRunner = (tile: Tile) => void;

/** To be called as each index reaches each date, with the address of its totals. */
type Observer = (tile: Tile, index: number, date: number, totals: number, drift: number) => void;

export function observer(
  { space: { kernel }, rows, isRead, logLevels }: Layout,
  scale: number,
  driftDeviations?: number[][],
): Observer {
  const dates = isRead.length;
  return ({ paths, levels, dateBytes }, index, date, totals, drift) => {
    const own = rows + index * INDEX_BYTES;
    const deviation = driftDeviations?.[index][date] ?? 0;
    const target = levels + (index * dates + date) * dateBytes;
    if (isRead[date]) kernel.observe(own, paths, totals, drift, deviation, scale, target, logLevels !== undefined);
    else kernel.flagCapped(own, paths, totals, drift, deviation, scale);
  };
}

/** Fills a buffer with a stream's next shocks, and another with the x / h that the same draws pick. */
type ShockDrawer = (stream: number, lanes: number, steps: number, shocks: number, ratios: number) => void;

export function shockDrawer(
  { space, rows, shift }: Pick<Layout, 'space' | 'rows' | 'shift'>,
  from: Pick<Recursion, 'shocks' | 'ratios'>,
): ShockDrawer {
  const { kernel } = space;
  const pastShocks = from.shocks instanceof Float64Array ? from.shocks.length : 0;
  const table = from.shocks instanceof Float64Array ? space.place(from.shocks) : space.placeTable(from.shocks);
  const pastRatios = from.ratios && { address: space.place(from.ratios), length: from.ratios.length };
  return (stream, lanes, steps, shocks, ratios) => {
    kernel.draw(stream, lanes, steps, table, shocks);
    if (pastRatios) kernel.resample(pastRatios.address, pastRatios.length, lanes * steps, shocks, ratios);
    if (pastShocks > 0) kernel.resample(table, pastShocks, lanes * steps, shocks, shocks);
    else if (shift) kernel.invertShifted(shift, rows, lanes, steps, shocks);
    else kernel.invert(lanes * steps, shocks);
  };
}
