// A total over weighted paths, with its variance. The weights add up to N.
import { endOfRun, isShifted } from '../../simulation/shift.ts';
import { placeValues } from '../kernel.ts';
import type { Estimate, PathSample } from '../types.ts';

/** What is added up of each value: the value itself, how far it lies above a level, or 1 if it does. */
export type Summand = { of: 'value' } | { of: 'excess' | 'count'; over: number };

/** A weighted total. Its variance comes from drawing the N paths, and from picking any sample of them. */
export interface Total {
  value: number;
  drawingVariance: number;
  pickingVariance: number;
}

/**
 * Estimates the variance within a cell from the second difference across its neighbours, which removes a linear trend.
 * At a band's end, from the first difference.
 */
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

/**
 * Shifted and unshifted paths are two independent samples. Adjusting the weights to add up to N makes the weight a
 * control variate, so the variance is that of w (v - c) within each sample, where c = sum of w^2 v / sum of w^2.
 */
function totalOfShifted(values: Float64Array, { weights }: PathSample, paths: number): Total {
  // Sums are of v less its first value, so that equal values leave no rounding error.
  const origin = values[0];
  let [squaredWeights, cross, squares] = [0, 0, 0];
  const samples = [0, 1].map(() => ({ count: 0, weight: 0, total: 0 }));
  for (let first = 0, end; first < paths; first = end) {
    end = Math.min(endOfRun(first), paths);
    let [weight, total] = [0, 0];
    for (let path = first; path < end; path++) {
      const own = weights[path];
      const term = own * (values[path] - origin);
      weight += own;
      total += term;
      squaredWeights += own * own;
      cross += own * term;
      squares += term * term;
    }
    const sample = samples[Number(isShifted(first))];
    sample.count += end - first;
    sample.weight += weight;
    sample.total += total;
  }
  const centre = cross / squaredWeights;
  let [value, variance] = [0, squares - centre * cross];
  for (const { count, weight, total } of samples) {
    value += total + origin * weight;
    variance -= ((total - centre * weight) * (total - centre * weight)) / count;
  }
  return { value, drawingVariance: Math.max(variance, 0), pickingVariance: 0 };
}

/** The summand for each value. The array is valid until the kernel's next use. */
function termsOf(values: Float64Array, summand: Summand): Float64Array {
  if (summand.of === 'value') return values;
  const { kernel, buffer, copy } = placeValues(values);
  kernel.takeExcesses(copy, values.length, summand.over, summand.of === 'count');
  return new Float64Array(buffer, copy, values.length);
}

export function totalOf(values: Float64Array, sample: PathSample, paths: number, summand: Summand): Total {
  return (sample.shift ? totalOfShifted : totalOfPicked)(termsOf(values, summand), sample, paths);
}

export const deviationOf = (total: Total): number => Math.sqrt(total.drawingVariance + total.pickingVariance);

export function weightedMean(
  values: Float64Array,
  sample: PathSample,
  paths: number,
  summand: Summand = { of: 'value' },
): Estimate {
  const total = totalOf(values, sample, paths, summand);
  return { value: total.value / paths, standardError: deviationOf(total) / paths };
}
