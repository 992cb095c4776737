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

interface Bins {
  width: number;
  /** The first bin starts at this multiple of the width. */
  first: number;
  count: number;
}

/** Bins of a round width, with edges at multiples of it. */
function binsOver(lowest: number, highest: number): Bins {
  const width = roundWidth(Math.max((highest - lowest) / MOST_BINS, 1e-300));
  const first = Math.floor(lowest / width);
  return { width, first, count: Math.floor(highest / width) + 1 - first };
}

const WITHOUT_LOSSES: LossHistogram = { edges: [], shares: [], zero: 1, below: 0, above: 0 };

/** The first and last entries of `counts` are the outliers below and above the bins. */
function histogramOf(bins: Bins, counts: ArrayLike<number>, notZero: number, paths: number): LossHistogram {
  const { width, first, count } = bins;
  const shares = Array.from(counts, (inBin) => inBin / paths);
  return {
    edges: Array.from({ length: count + 1 }, (_, edge) => Number(((first + edge) * width).toPrecision(12))),
    shares: shares.slice(1, -1),
    zero: Math.max(paths - notZero, 0) / paths,
    below: shares[0],
    above: shares[count + 1],
  };
}

/**
 * The bins stretch to `reach` at least, so that a reserve can be marked. `ranked` holds the largest losses, largest
 * first.
 */
export function lossHistogram(losses: Float64Array, ranked: Float64Array, reach: number): LossHistogram {
  const { gains, count } = signsOf(losses);
  if (count === 0) return WITHOUT_LOSSES;
  const outliers = Math.floor(count * OUTLIER_SHARE);
  const lowest = gains > outliers ? valueAtRank(losses, outliers) : 0;
  const bins = binsOver(lowest, Math.max(ranked[Math.min(outliers, ranked.length - 1)], reach));
  const { kernel, buffer, copy, spare } = placeValues(losses, bins.count + 2);
  kernel.countInBins(copy, losses.length, bins.width, bins.first, bins.count, spare);
  return histogramOf(bins, new Uint32Array(buffer, spare, bins.count + 2), count, losses.length);
}

/** `lossHistogram` for losses whose weights add up to `paths`. `lossPast(n)` gives the loss that n paths exceed. */
export function weightedHistogram(
  losses: Float64Array,
  weights: Float64Array,
  paths: number,
  lossPast: (count: number) => number,
  reach: number,
): LossHistogram {
  let count = 0;
  const places = losses.length;
  for (let place = 0; place < places; place++) count += weights[place] * +(losses[place] !== 0);
  if (count === 0) return WITHOUT_LOSSES;
  const outliers = Math.floor(count * OUTLIER_SHARE);
  const bins = binsOver(Math.min(lossPast(paths - outliers - 1), 0), Math.max(lossPast(outliers), reach));
  const counts = new Float64Array(bins.count + 2);
  for (let place = 0; place < places; place++) {
    const bin = Math.floor(losses[place] / bins.width) - bins.first + 1;
    counts[Math.min(Math.max(bin, 0), bins.count + 1)] += weights[place] * +(losses[place] !== 0);
  }
  return histogramOf(bins, counts, count, paths);
}
