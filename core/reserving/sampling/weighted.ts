// Figures from weighted paths, whose weights add up to N.
import { NORMAL_95 } from '../../runtime/conventions.ts';
import type { LossDistribution } from './distribution.ts';
import { weightedHistogram } from '../histogram.ts';
import { firstRankWhere, positionsFalling } from '../selection.ts';
import { tailCount } from '../tail.ts';
import type { Estimate, PathSample } from '../types.ts';
import { deviationOf, type Total, totalOf, weightedMean } from './weighted-total.ts';

export interface WeightedLosses extends LossDistribution {
  /** For the CTE: the variance from picking the sample, divided by that from drawing the N paths. */
  addedVariance(confidence: number): number;
}

function runningTotals(weights: Float64Array, places: Uint32Array): Float64Array {
  const count = places.length;
  const totals = new Float64Array(count);
  for (let rank = 0, passed = 0; rank < count; rank++) totals[rank] = passed += weights[places[rank]];
  return totals;
}

/** The weighted sum of the losses at some places. */
function weightedSum(losses: Float64Array, weights: Float64Array, places: Uint32Array): number {
  let total = 0;
  for (let rank = 0, count = places.length; rank < count; rank++) total += weights[places[rank]] * losses[places[rank]];
  return total;
}

export function weightedLosses(losses: Float64Array, sample: PathSample, paths: number): WeightedLosses {
  const places = positionsFalling(losses);
  const runningWeights = runningTotals(sample.weights, places);
  const totals = new Map<number, Total>();

  /** The first rank at which the weights so far pass `count`. */
  const rankPast = (count: number): number => firstRankWhere(places.length - 1, (rank) => runningWeights[rank] > count);
  const lossPast = (count: number): number => losses[places[rankPast(count)]];

  function excessesAt(confidence: number): { tail: number; quantile: number; total: Total } {
    const tail = tailCount(paths, confidence);
    const quantile = lossPast(tail);
    if (!totals.has(tail)) totals.set(tail, totalOf(losses, sample, paths, { of: 'excess', over: quantile }));
    return { tail, quantile, total: totals.get(tail)! };
  }

  function tailMean(confidence: number): Estimate {
    const { tail, quantile, total } = excessesAt(confidence);
    return { value: quantile + total.value / tail, standardError: deviationOf(total) / tail };
  }

  return {
    mean: () => weightedMean(losses, sample, paths),
    tailMean,
    // Woodruff's interval: the confidence interval of the weight beyond the quantile, mapped back to losses.
    quantile(confidence) {
      const tail = tailCount(paths, confidence);
      const value = lossPast(tail);
      const beyond = totalOf(losses, sample, paths, { of: 'count', over: value });
      const drawingVariance = sample.shift ? beyond.drawingVariance : paths * confidence * (1 - confidence);
      const reach = NORMAL_95 * deviationOf({ ...beyond, drawingVariance });
      return { value, low: lossPast(tail + reach), high: lossPast(tail - reach) };
    },
    curve(risingLevels) {
      let [rank, total] = [0, 0];
      const falling = risingLevels.toReversed().map((confidence) => {
        const tail = tailCount(paths, confidence);
        const [end, quantile] = [rankPast(tail), lossPast(tail)];
        total += weightedSum(losses, sample.weights, places.subarray(rank, end));
        rank = end;
        const cte = (total + (tail - (runningWeights[rank - 1] ?? 0)) * quantile) / tail;
        return { confidence, quantile: Math.max(quantile, 0), cte: Math.max(cte, quantile, 0) };
      });
      return falling.reverse();
    },
    worstPaths: (confidence) => places.slice(0, rankPast(tailCount(paths, confidence)) + 1),
    histogram: (reach) => weightedHistogram(losses, sample.weights, paths, lossPast, reach),
    addedVariance(confidence) {
      const { pickingVariance, drawingVariance } = excessesAt(confidence).total;
      return pickingVariance && pickingVariance / drawingVariance;
    },
  };
}
