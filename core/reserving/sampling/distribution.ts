// A book's losses, ranked once, and all that is read from them.
import { lossHistogram } from '../histogram.ts';
import { positionsOf } from '../selection.ts';
import { meanEstimate, quantileOf, rankTail, reserveCurve, tailCount, tailMean, type TailReader } from '../tail.ts';
import type { CurvePoint, Estimate, LossHistogram } from '../types.ts';

export interface LossDistribution extends TailReader {
  mean(): Estimate;
  curve(risingLevels: number[]): CurvePoint[];
  /** The positions in the losses of the tail's paths, worst first, then of the path that gives the quantile. */
  worstPaths(confidence: number): Uint32Array;
  histogram(reach: number): LossHistogram;
}

/** For equally weighted paths. Only as many are ranked as the confidence `levels` need. */
export function plainLosses(losses: Float64Array, levels: number[]): LossDistribution {
  const paths = losses.length;
  const ranked = rankTail(losses, levels);
  return {
    mean: () => meanEstimate(losses),
    quantile: (confidence) => quantileOf(ranked, paths, confidence),
    tailMean: (confidence) => tailMean(ranked, paths, confidence),
    curve: (risingLevels) => reserveCurve(ranked, paths, risingLevels),
    worstPaths: (confidence) => positionsOf(losses, ranked.subarray(0, tailCount(paths, confidence) + 1)),
    histogram: (reach) => lossHistogram(losses, ranked, reach),
  };
}

/** The largest relative standard error among the CTEs, taken before they are floored at 0. A tail of zeros gives 0. */
export function relativeErrorOf(losses: TailReader, confidences: number[]): number {
  const errors = confidences.map((confidence) => {
    const { value, standardError } = losses.tailMean(confidence);
    return standardError === 0 ? 0 : standardError / (Math.abs(value) || standardError);
  });
  return Math.max(...errors);
}
