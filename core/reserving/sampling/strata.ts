// Which paths the whole book is valued on. The ranked paths are cut into cells of neighbours, narrow in the tail and
// wide elsewhere. One path is picked at random from each cell, and weighs as many paths as the cell holds.
import { GROUP_PATHS } from '../assembly/layout.ts';
import type { Projection } from '../projection.ts';
import { positionsFalling } from '../selection.ts';
import { tailCount } from '../tail.ts';
import type { PathSample } from '../types.ts';

/** A tail, and the rest of the paths, each start with between this many cells and twice as many. */
const FEWEST_CELLS = 192;
/** Losses spread out most at the very top: so many paths are all valued, and this part of a tail has finer cells. */
const WORST_PATHS = 32;
const WILD_TAILS = 1 / 16;
/** A tail's cells go on for this many of its lengths, and four times as wide for this many. */
const NEAR_TAILS = 1.5;
const FAR_TAILS = 4;
/** The best paths are watched too, for soaring fees and for losses that the proxy book lacks. */
const BEST_SHARE = 0.02;
const BEST_PATHS = 8;

/** A run of ranks that is cut into cells of one width, a power of two. */
export interface Band {
  paths: number;
  width: number;
}

const cellWidth = (paths: number): number => 2 ** (31 - Math.clz32(Math.max(paths / FEWEST_CELLS, 1)));

/** From the worst paths to the best. Cells come in whole groups, as the projector takes them. */
export function bandsOf(paths: number, confidences: number[]): Band[] {
  const widest = cellWidth(paths);
  const reaches = confidences.flatMap((confidence) => {
    const tail = tailCount(paths, confidence);
    return [
      { rank: WORST_PATHS, width: 1 },
      { rank: WILD_TAILS * tail, width: Math.max(cellWidth(tail) / 4, 1) },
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

/** A band's cells after they have been halved so many times. */
export const halved = (width: number, halvings: number): number => Math.max(width / 2 ** halvings, 1);

export function cellCount(bands: Band[], halvings: number): number {
  return bands.reduce((cells, { paths, width }) => cells + paths / halved(width, halvings), 0);
}

/** Path numbers, worst first. Paths without a loss are ranked by their present value, and failing that by the index. */
export function rankPaths({ losses, deficiency, finalLevels }: Projection): Uint32Array {
  const scores = losses.map((loss, path) => loss || deficiency?.presentValues[path] || -1e-200 * finalLevels[path]);
  return positionsFalling(scores);
}

/** MurmurHash3's last step: a shuffle of the numbers that owes nothing to the paths, nor to their order in a file. */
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
