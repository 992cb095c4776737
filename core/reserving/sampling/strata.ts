// Stratified sampling of the paths on which the whole book is valued. The ranked paths are cut into cells (strata) of
// consecutive ranks, narrow in the tail and wide elsewhere. One path is picked at random from each cell, and its weight
// is the number of paths in the cell.
import { GROUP_PATHS } from '../assembly/layout.ts';
import type { Projection } from '../projection.ts';
import { positionsFalling } from '../selection.ts';
import { tailCount } from '../tail.ts';
import type { PathSample } from '../types.ts';

/**
 * Cell widths start at the power of two that cuts a tail, or all the paths, into between this many cells and twice as
 * many.
 */
const FEWEST_CELLS = 192;
/**
 * Losses vary most among the worst paths. The worst `WORST_PATHS` are all valued, and the worst `FINE_CELL_SHARE` of a tail
 * has cells a quarter as wide.
 */
const WORST_PATHS = 32;
const FINE_CELL_SHARE = 1 / 16;
/**
 * In multiples of the tail's length: the tail's cell width holds to rank `NEAR_TAILS`, and four times that width to
 * `FAR_TAILS`.
 */
const NEAR_TAILS = 1.5;
const FAR_TAILS = 4;
/**
 * The best `BEST_SHARE` of the paths have narrower cells, and the best `BEST_PATHS` are all valued. That catches very
 * high fee income, and losses that the proxy book misses.
 */
const BEST_SHARE = 0.02;
const BEST_PATHS = 8;

/** A band is a run of consecutive ranks that is cut into cells of one width, a power of two. */
export interface Band {
  paths: number;
  width: number;
}

const cellWidth = (paths: number): number => 2 ** (31 - Math.clz32(Math.max(paths / FEWEST_CELLS, 1)));

/**
 * The bands, from the worst paths to the best. Cells wider than one path come in multiples of `GROUP_PATHS`, as the
 * projector takes them.
 */
export function bandsOf(paths: number, confidences: number[]): Band[] {
  const widest = cellWidth(paths);
  const reaches = confidences.flatMap((confidence) => {
    const tail = tailCount(paths, confidence);
    return [
      { rank: WORST_PATHS, width: 1 },
      { rank: FINE_CELL_SHARE * tail, width: Math.max(cellWidth(tail) / 4, 1) },
      { rank: NEAR_TAILS * tail, width: cellWidth(tail) },
      { rank: FAR_TAILS * tail, width: Math.min(4 * cellWidth(tail), widest) },
    ];
  });
  const bands: Band[] = [];
  let left = paths;
  const takeDownTo = (rank: number, width: number): void => {
    const step = width === 1 ? 1 : GROUP_PATHS * width;
    const taken = step * Math.floor((left - rank) / step);
    if (taken <= 0) return;
    bands.unshift({ paths: taken, width });
    left -= taken;
  };
  const widths = [...new Set([widest, ...reaches.map(({ width }) => width)])].sort((a, b) => b - a);
  takeDownTo(Math.max(paths - BEST_PATHS, 0), 1);
  takeDownTo((1 - BEST_SHARE) * paths, widths[1] ?? widest);
  for (const width of widths) {
    const narrower = reaches.filter((reach) => reach.width < width);
    takeDownTo(Math.max(0, ...narrower.map(({ rank }) => rank)), width);
  }
  return bands;
}

/** A band's cell width after it has been halved `halvings` times. */
export const halved = (width: number, halvings: number): number => Math.max(width / 2 ** halvings, 1);

export function cellCount(bands: Band[], halvings: number): number {
  return bands.reduce((cells, { paths, width }) => cells + paths / halved(width, halvings), 0);
}

/**
 * Path numbers, worst first. Paths with zero loss are ranked by their present value, or else by the final index level.
 */
export function rankPaths({ losses, deficiency, finalLevels }: Projection): Uint32Array {
  const scores = losses.map((loss, path) => loss || deficiency?.presentValues[path] || -1e-200 * finalLevels[path]);
  return positionsFalling(scores);
}

/**
 * A path's lot: a pseudo-random number from its number alone, by MurmurHash3's finaliser. It is unrelated to the path's
 * levels, and to any ordering of a path file.
 */
function lotOf(path: number): number {
  let bits = path + 0x9e3779b9;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** The path with the lowest lot in each cell. So a path that is picked stays picked when its cell is halved. */
export function pickPaths(ranked: Uint32Array, bands: Band[], halvings: number): PathSample {
  const cells = cellCount(bands, halvings);
  const sample = { paths: new Uint32Array(cells), weights: new Float64Array(cells) };
  let [cell, rank] = [0, 0];
  for (const band of bands) {
    const width = halved(band.width, halvings);
    for (const end = rank + band.paths; rank < end; cell++) {
      let lowest = Infinity;
      for (const cellEnd = rank + width; rank < cellEnd; rank++) {
        const lot = lotOf(ranked[rank]);
        if (lot < lowest) [lowest, sample.paths[cell]] = [lot, ranked[rank]];
      }
      sample.weights[cell] = width;
    }
  }
  return sample;
}
