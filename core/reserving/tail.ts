// Tail measures. With N paths and confidence c, the tail is the n = floor(N (1 - c)) worst.
import { NORMAL_95 } from '../runtime/conventions.ts';
import { counted, percent, whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { placeValues } from './kernel.ts';
import { largest } from './selection.ts';
import type { CurvePoint, Estimate, RankEstimate, Reserve } from './types.ts';

const SMALLEST_TAIL = 10;
const CURVE = [...Array.from({ length: 50 }, (_, step) => (50 + step) / 100), 0.975, 0.995, 0.9975, 0.999];

// 1 - c is counted in whole units of 1e-15. That recovers the decimal that was meant, even from 99.9 / 100.
const UNITS = 10n ** 15n;
const unitsAbove = (confidence: number): bigint => UNITS - BigInt(confidence.toFixed(15).replace('.', ''));
/** Every valuation asks for the curve's levels several times over. */
const CURVE_UNITS = new Map(CURVE.map((level) => [level, unitsAbove(level)]));
const tailUnits = (confidence: number): bigint => CURVE_UNITS.get(confidence) ?? unitsAbove(confidence);

export function tailCount(paths: number, confidence: number): number {
  return Number((BigInt(paths) * tailUnits(confidence)) / UNITS);
}

/** The fewest paths that leave enough in the tail. */
export function pathsNeeded(confidence: number): number {
  const units = tailUnits(confidence);
  return units > 0n ? Number((BigInt(SMALLEST_TAIL) * UNITS + units - 1n) / units) : Infinity;
}

export function checkTail(paths: number, confidences: number[], fromFile: boolean, field = 'projection.paths'): void {
  if (confidences.length === 0 || confidences.some((level) => !(level > 0 && level < 1) || tailUnits(level) >= UNITS)) {
    throw new InputError('Give one or more confidence levels above 0% and below 100%.', { field: 'confidence' });
  }
  const highest = Math.max(...confidences);
  const needed = pathsNeeded(highest);
  if (needed > LIMITS.paths) {
    const message = `The highest confidence level needs more than the limit of ${whole(LIMITS.paths)} paths. Lower it.`;
    throw new InputError(message, { field: 'confidence' });
  }
  if (paths < needed) {
    const tail = `only ${whole(tailCount(paths, highest))} of ${counted(paths, 'path')} would be in the tail`;
    const remedy = `${fromFile ? 'Use a path file with' : 'Use'} at least ${whole(needed)} paths`;
    throw new InputError(
      `Too few paths for ${percent(highest)} confidence: ${tail}, and ${SMALLEST_TAIL} are needed. ` +
        `${remedy}, or lower the confidence level.`,
      { field },
    );
  }
}

/** Matches `mean` and `sampleVariance` of math/sample.ts bit for bit. */
function momentsOf(values: Float64Array): { mean: number; variance: number } {
  const { kernel, copy } = placeValues(values);
  const n = values.length;
  const mean = kernel.sum(copy, n) / n;
  return { mean, variance: ((kernel.sumOfSquares(copy, n, mean) / n) * n) / (n - 1) };
}

export function meanEstimate(values: Float64Array): Estimate {
  const { mean, variance } = momentsOf(values);
  return { value: mean, standardError: Math.sqrt(variance / values.length) };
}

/** The ranks n ± 1.96 sqrt(N c (1 - c)), counted from 1 and rounded outwards. */
function intervalRanks(paths: number, confidence: number): { first: number; last: number } {
  const tail = tailCount(paths, confidence);
  const reach = NORMAL_95 * Math.sqrt(paths * confidence * (1 - confidence));
  return { first: Math.max(Math.floor(tail - reach), 1), last: Math.min(Math.ceil(tail + reach), paths) };
}

/** The largest values, largest first: as many as the quantiles and intervals at these confidence levels need. */
export function rankTail(values: Float64Array, confidences: number[], sign: 1 | -1 = 1): Float64Array {
  return largest(values, Math.max(...confidences.map((level) => intervalRanks(values.length, level).last)), sign);
}

export function quantileOf(ranked: Float64Array, paths: number, confidence: number): RankEstimate {
  const { first, last } = intervalRanks(paths, confidence);
  return { value: ranked[tailCount(paths, confidence)], low: ranked[last - 1], high: ranked[first - 1] };
}

/** The CTE, not floored at 0. Its variance is (variance of the tail + c (CTE - quantile)^2) / n. */
export function tailMean(ranked: Float64Array, paths: number, confidence: number): Estimate {
  const tail = ranked.subarray(0, tailCount(paths, confidence));
  const quantile = ranked[tail.length];
  const moments = momentsOf(tail);
  // The mean of equal losses can round to just below them.
  const value = Math.max(moments.mean, quantile);
  const variance = (moments.variance + confidence * (value - quantile) ** 2) / tail.length;
  return { value, standardError: Math.sqrt(variance) };
}

const floored = (loss: number): number => Math.max(loss, 0);

/** The quantile and the CTE, neither floored at 0. */
export interface TailReader {
  quantile(confidence: number): RankEstimate;
  tailMean(confidence: number): Estimate;
}

/** The quantiles of the negated levels, on paths that all weigh the same. */
export function fallsOf(levels: Float64Array, confidences: number[]): Pick<TailReader, 'quantile'> {
  const ranked = rankTail(levels, confidences, -1);
  return { quantile: (confidence) => quantileOf(ranked, levels.length, confidence) };
}

/** `falls` gives the quantiles of minus the first index's level at the longest term. */
export function reservesOf(
  losses: TailReader,
  falls: Pick<TailReader, 'quantile'>,
  confidences: number[],
  indexLevel: number | null,
): Reserve[] {
  return confidences.map((confidence) => {
    const fall = falls.quantile(confidence);
    const quantile = losses.quantile(confidence);
    const cte = losses.tailMean(confidence);
    return {
      confidence,
      adverseFactor: -fall.value,
      adverseFactorInterval: { low: -fall.high, high: -fall.low },
      adverseIndex: indexLevel === null ? null : -fall.value * indexLevel,
      quantile: { value: floored(quantile.value), low: floored(quantile.low), high: floored(quantile.high) },
      cte: { value: floored(cte.value), standardError: cte.standardError },
    };
  });
}

/** The rising confidence levels of the reserve curve: the usual ones that the paths allow, and the user's. */
export function curveLevels(paths: number, confidences: number[]): number[] {
  const usual = CURVE.filter((level) => paths >= pathsNeeded(level));
  const byUnits = new Map([...usual, ...confidences].map((level) => [tailUnits(level), level]));
  return [...byUnits.values()].sort((a, b) => a - b);
}

export function reserveCurve(ranked: Float64Array, paths: number, risingLevels: number[]): CurvePoint[] {
  let summed = 0;
  let total = 0;
  const falling = risingLevels.toReversed().map((confidence) => {
    const tail = tailCount(paths, confidence);
    for (; summed < tail; summed++) total += ranked[summed];
    return { confidence, quantile: floored(ranked[tail]), cte: floored(Math.max(total / tail, ranked[tail])) };
  });
  return falling.reverse();
}
