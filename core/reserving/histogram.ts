import { roundWidth } from '../math/plots.ts';
import { placeValues } from './kernel.ts';
import { valueAtRank } from './selection.ts';
import type { LossHistogram } from './types.ts';

const MOST_BINS = 60;
/** This share at each end is left outside the bins, so that a few wild paths cannot flatten the picture. */
const OUTLIER_SHARE = 0.001;

/** How many losses are below zero, and how many are not zero. */
function signsOf(losses: Float64Array): { gains: number; count: number } {
  const { kernel, copy } = placeValues(losses);
  const gains = kernel.countWithSign(copy, losses.length, -1);
  return { gains, count: gains + kernel.countWithSign(copy, losses.length, 1) };
}

/**
 * Bins of a round width, with an edge at zero. They stretch to `reach` at least, so that a reserve can be marked.
 * `ranked` holds the largest losses, largest first.
 */
export function lossHistogram(losses: Float64Array, ranked: Float64Array, reach: number): LossHistogram {
  const { gains, count } = signsOf(losses);
  const zero = (losses.length - count) / losses.length;
  if (count === 0) return { edges: [], shares: [], zero, below: 0, above: 0 };

  const outliers = Math.floor(count * OUTLIER_SHARE);
  const lowest = gains > outliers ? valueAtRank(losses, outliers) : 0;
  const highest = Math.max(ranked[Math.min(outliers, ranked.length - 1)], reach);
  const width = roundWidth(Math.max((highest - lowest) / MOST_BINS, 1e-300));
  const first = Math.floor(lowest / width);
  const bins = Math.floor(highest / width) + 1 - first;
  const { kernel, buffer, copy, spare } = placeValues(losses, bins + 2);
  kernel.countInBins(copy, losses.length, width, first, bins, spare);
  // The first and the last count are of the outliers.
  const counts = new Uint32Array(buffer, spare, bins + 2);
  const shares = Array.from(counts, (paths) => paths / losses.length);
  return {
    edges: Array.from({ length: bins + 1 }, (_, edge) => Number(((first + edge) * width).toPrecision(12))),
    shares: shares.slice(1, -1),
    zero,
    below: shares[0],
    above: shares[bins + 1],
  };
}
