// Figures from weighted paths, whose weights add up to N.
import { NORMAL_95 } from '../../runtime/conventions.ts';
import { isShifted } from '../../simulation/shift.ts';
import type { LossDistribution } from './distribution.ts';
import { weightedHistogram } from '../histogram.ts';
import { firstRankWhere, positionsFalling } from '../selection.ts';
import { tailCount } from '../tail.ts';
import type { Estimate, PathSample } from '../types.ts';

/** A weighted total. Its variance comes from drawing the N paths, and from picking any sample of them. */
interface Total {
  value: number;
  drawingVariance: number;
  pickingVariance: number;
}

/** From the second difference across its neighbours, which a trend leaves alone. At a band's end, from the first. */
function cellVariance(values: Float64Array, weights: Float64Array, place: number): number {
  const before = (values[place - 1] ?? values[place]) - values[place];
  const after = (values[place + 1] ?? values[place]) - values[place];
  const [hasBefore, hasAfter] = [weights[place - 1] === weights[place], weights[place + 1] === weights[place]];
  if (hasBefore && hasAfter) return ((before + after) * (before + after)) / 6;
  return (hasAfter ? after * after : before * before) / 2;
}

/** Picking one of a cell's w paths adds w (w - 1) times the variance within it. */
function totalOfPicked(values: Float64Array, { weights }: PathSample, paths: number): Total {
  let [value, squares, pickingVariance] = [0, 0, 0];
  for (let place = 0; place < values.length; place++) value += weights[place] * values[place];
  for (let place = 0; place < values.length; place++) {
    const weight = weights[place];
    const gap = values[place] - value / paths;
    squares += weight * gap * gap;
    pickingVariance += weight * (weight - 1) * cellVariance(values, weights, place);
  }
  return { value, drawingVariance: (squares * paths) / (paths - 1), pickingVariance };
}

/** Shifted and unshifted paths are two independent samples. Making the weights add up takes out a regression on them. */
function totalOfShifted(values: Float64Array, { weights }: PathSample, paths: number): Total {
  let [value, cross, squaredWeights] = [0, 0, 0];
  for (let path = 0; path < paths; path++) {
    value += weights[path] * values[path];
    cross += weights[path] * weights[path] * values[path];
    squaredWeights += weights[path] * weights[path];
  }
  const centre = cross / squaredWeights;
  let [squares, total, shiftedTotal, shifted] = [0, 0, 0, 0];
  for (let path = 0; path < paths; path++) {
    const residual = weights[path] * (values[path] - centre);
    squares += residual * residual;
    total += residual;
    if (!isShifted(path)) continue;
    shiftedTotal += residual;
    shifted++;
  }
  const rest = total - shiftedTotal;
  const variance = squares - (shiftedTotal * shiftedTotal) / shifted - (rest * rest) / (paths - shifted);
  return { value, drawingVariance: Math.max(variance, 0), pickingVariance: 0 };
}

function totalOf(values: Float64Array, sample: PathSample, paths: number): Total {
  return (sample.shift ? totalOfShifted : totalOfPicked)(values, sample, paths);
}

/** How far each value lies above a level or, with `isCounted`, whether it does. */
export function excessesOver(values: Float64Array, level: number, isCounted = false): Float64Array {
  const excesses = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) if (values[i] > level) excesses[i] = isCounted ? 1 : values[i] - level;
  return excesses;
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
  const places = positionsFalling(losses);
  const [ranked, runningWeights] = [new Float64Array(places.length), new Float64Array(places.length)];
  for (let rank = 0, passed = 0; rank < places.length; rank++) {
    ranked[rank] = losses[places[rank]];
    runningWeights[rank] = passed += sample.weights[places[rank]];
  }
  const totals = new Map<number, Total>();

  /** The first rank at which the weights so far pass `count`. */
  const rankPast = (count: number): number => firstRankWhere(ranked.length - 1, (rank) => runningWeights[rank] > count);

  function excessesAt(confidence: number): { tail: number; quantile: number; total: Total } {
    const tail = tailCount(paths, confidence);
    const quantile = ranked[rankPast(tail)];
    if (!totals.has(tail)) totals.set(tail, totalOf(excessesOver(losses, quantile), sample, paths));
    return { tail, quantile, total: totals.get(tail)! };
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
      const beyond = totalOf(excessesOver(losses, value, true), sample, paths);
      const drawingVariance = sample.shift ? beyond.drawingVariance : paths * confidence * (1 - confidence);
      const reach = NORMAL_95 * deviationOf({ ...beyond, drawingVariance });
      return { value, low: ranked[rankPast(tail + reach)], high: ranked[rankPast(tail - reach)] };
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
