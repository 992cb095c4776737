// Figures from a weighted sample of N paths. The variance of a weighted total has two parts: that of drawing the N
// paths, which plain sampling has too, and that of picking the sample from them.
import type { LossDistribution } from './distribution.ts';
import { weightedHistogram } from '../histogram.ts';
import { firstRankWhere, largest, positionsOf } from '../selection.ts';
import { NORMAL_95, tailCount } from '../tail.ts';
import type { Estimate, PathSample } from '../types.ts';

interface Total {
  value: number;
  drawingVariance: number;
  pickingVariance: number;
}

/** A cell of w paths adds w (w - 1) times its variance, which is taken as half the squared step to the next cell. */
function totalOf(values: Float64Array, { weights }: PathSample, paths: number): Total {
  let [value, squares, pickingVariance] = [0, 0, 0];
  for (let place = 0; place < values.length; place++) value += weights[place] * values[place];
  for (let place = 0; place < values.length; place++) {
    const weight = weights[place];
    const gap = values[place] - value / paths;
    const neighbour = weights[place + 1] === weight ? place + 1 : place - 1;
    const step = values[place] - (values[neighbour] ?? values[place]);
    squares += weight * gap * gap;
    pickingVariance += (weight * (weight - 1) * step * step) / 2;
  }
  return { value, drawingVariance: (squares * paths) / (paths - 1), pickingVariance };
}

const deviationOf = (total: Total): number => Math.sqrt(total.drawingVariance + total.pickingVariance);

export function weightedMean(values: Float64Array, sample: PathSample, paths: number): Estimate {
  const total = totalOf(values, sample, paths);
  return { value: total.value / paths, standardError: deviationOf(total) / paths };
}

export interface WeightedLosses extends LossDistribution {
  /** The variance that picking adds to the CTE, over that of drawing. */
  addedVariance(confidence: number): number;
}

export function weightedLosses(losses: Float64Array, sample: PathSample, paths: number): WeightedLosses {
  const ranked = largest(losses, losses.length);
  const places = positionsOf(losses, ranked);
  let passed = 0;
  const runningWeights = Float64Array.from(places, (place) => (passed += sample.weights[place]));

  /** The first rank at which the weights so far pass `count`. */
  const rankPast = (count: number): number => firstRankWhere(ranked.length - 1, (rank) => runningWeights[rank] > count);

  function excessesAt(confidence: number): { tail: number; quantile: number; total: Total } {
    const tail = tailCount(paths, confidence);
    const quantile = ranked[rankPast(tail)];
    const excesses = losses.map((loss) => Math.max(loss - quantile, 0));
    return { tail, quantile, total: totalOf(excesses, sample, paths) };
  }

  function tailMean(confidence: number): Estimate {
    const { tail, quantile, total } = excessesAt(confidence);
    return { value: quantile + total.value / tail, standardError: deviationOf(total) / tail };
  }

  return {
    mean: () => weightedMean(losses, sample, paths),
    tailMean,
    // Woodruff's interval: that of the count of paths beyond the quantile, read back as losses.
    quantile(confidence) {
      const tail = tailCount(paths, confidence);
      const value = ranked[rankPast(tail)];
      const beyond = losses.map((loss) => Number(loss > value));
      const { pickingVariance } = totalOf(beyond, sample, paths);
      const reach = NORMAL_95 * Math.sqrt(paths * confidence * (1 - confidence) + pickingVariance);
      return { value, low: ranked[rankPast(tail + reach)], high: ranked[rankPast(tail - reach - 1)] };
    },
    curve(risingLevels) {
      let [rank, total] = [0, 0];
      const falling = risingLevels.toReversed().map((confidence) => {
        const tail = tailCount(paths, confidence);
        for (const end = rankPast(tail); rank < end; rank++) total += sample.weights[places[rank]] * ranked[rank];
        const cte = (total + (tail - (runningWeights[rank - 1] ?? 0)) * ranked[rank]) / tail;
        return { confidence, quantile: Math.max(ranked[rank], 0), cte: Math.max(cte, ranked[rank], 0) };
      });
      return falling.reverse();
    },
    worstPaths: (confidence) => places.slice(0, rankPast(tailCount(paths, confidence)) + 1),
    histogram: (reach) => weightedHistogram(losses, sample.weights, paths, (count) => ranked[rankPast(count)], reach),
    addedVariance(confidence) {
      const { pickingVariance, drawingVariance } = excessesAt(confidence).total;
      return pickingVariance && pickingVariance / drawingVariance;
    },
  };
}
