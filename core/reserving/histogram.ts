import { roundWidth } from '../math/plots.ts';
import { select } from './selection.ts';
import type { LossHistogram } from './types.ts';

const MOST_BINS = 60;
/** This share at each end is left outside the bins, so that a few wild paths cannot flatten the picture. */
const OUTLIER_SHARE = 0.001;

/**
 * Bins of a round width, with an edge at zero. They stretch to `reach` at least, so that a reserve can be marked.
 * `ranked` holds the largest losses, largest first.
 */
export function lossHistogram(losses: Float64Array, ranked: Float64Array, reach: number): LossHistogram {
  let count = 0;
  let gains = 0;
  for (let path = 0, n = losses.length; path < n; path++) {
    if (losses[path] !== 0) count++;
    if (losses[path] < 0) gains++;
  }
  const zero = (losses.length - count) / losses.length;
  if (count === 0) return { edges: [], shares: [], zero, below: 0, above: 0 };

  const outliers = Math.floor(count * OUTLIER_SHARE);
  const lowest = gains > outliers ? select(losses.slice(), outliers) : 0;
  const highest = Math.max(ranked[Math.min(outliers, ranked.length - 1)], reach);
  const width = roundWidth(Math.max((highest - lowest) / MOST_BINS, 1e-300));
  const first = Math.floor(lowest / width);
  const bins = Math.floor(highest / width) + 1 - first;
  // The first and the last count are of the outliers.
  const counts = new Uint32Array(bins + 2);
  for (let path = 0, n = losses.length; path < n; path++) {
    if (losses[path] !== 0) counts[Math.min(Math.max(Math.floor(losses[path] / width) - first + 1, 0), bins + 1)]++;
  }
  const shares = Array.from(counts, (paths) => paths / losses.length);
  return {
    edges: Array.from({ length: bins + 1 }, (_, edge) => Number(((first + edge) * width).toPrecision(12))),
    shares: shares.slice(1, -1),
    zero,
    below: shares[0],
    above: shares[bins + 1],
  };
}
