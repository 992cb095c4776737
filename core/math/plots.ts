// The figures behind diagnostic charts, as plain JSON. Each gives null for a series that does not vary.
import { normalCdf, normalQuantile } from './distributions.ts';
import { log10, pow } from './elementary.ts';
import { autocorrelations, mean, quantileSorted, sampleDeviation, sortedCopy, varies } from './sample.ts';

export interface Histogram {
  binWidth: number;
  /** Each bin's middle. A bin holds its lower edge, not its upper. */
  centres: number[];
  counts: number[];
  /** The counts expected of a normal distribution with the sample's mean and deviation. */
  normalCounts: number[];
}

export interface QqPoint {
  theoretical: number;
  observed: number;
}

export interface Correlogram {
  /** Lags 1, 2, ... */
  autocorrelations: number[];
  /** Independent values stay within plus or minus this, 95% of the time. */
  band: number;
}

const MOST_BINS = 200;

/** Rounds up to 1, 2, 2.5 or 5 times a power of ten. */
export function roundWidth(width: number): number {
  const power = pow(10, Math.floor(log10(width)));
  return power * ([1, 2, 2.5, 5].find((step) => step * power >= width) ?? 10);
}

/** Equal bins with round edges that cover every value, about as wide as Freedman and Diaconis's 2 IQR / n^(1/3). */
export function histogram(values: ArrayLike<number>): Histogram | null {
  if (!varies(values)) return null;
  const sorted = sortedCopy(values);
  const n = sorted.length;
  const [centre, deviation] = [mean(sorted), sampleDeviation(sorted)];
  const spread = quantileSorted(sorted, 0.75) - quantileSorted(sorted, 0.25) || deviation;
  const binWidth = roundWidth(Math.max((2 * spread) / pow(n, 1 / 3), (sorted[n - 1] - sorted[0]) / (MOST_BINS - 2)));
  const binOf = (value: number): number => Math.floor(value / binWidth);
  const first = binOf(sorted[0]);
  const counts = new Array<number>(binOf(sorted[n - 1]) - first + 1).fill(0);
  for (const value of sorted) counts[binOf(value) - first]++;
  const shareBelow = (bin: number): number => normalCdf(((first + bin) * binWidth - centre) / deviation);
  return {
    binWidth,
    centres: counts.map((_, bin) => (first + bin + 0.5) * binWidth),
    counts,
    normalCounts: counts.map((_, bin) => n * (shareBelow(bin + 1) - shareBelow(bin))),
  };
}

/**
 * The ith lowest value against the quantile at (i - 1/2) / n. A long series is thinned to `mostPoints`: a quarter of
 * them for each tail, where every value is kept, and the rest evenly through the middle.
 */
export function qqPoints(
  values: ArrayLike<number>,
  quantile: (probability: number) => number = normalQuantile,
  mostPoints = 400,
): QqPoint[] | null {
  if (!varies(values)) return null;
  const sorted = sortedCopy(values);
  const n = sorted.length;
  const count = Math.min(n, mostPoints);
  const tail = Math.floor(count / 4);
  const stride = (n - 2 * tail) / (count - 2 * tail);
  return Array.from({ length: count }, (_, point) => {
    let rank = tail + Math.floor((point - tail + 0.5) * stride);
    if (point < tail) rank = point;
    else if (point >= count - tail) rank = n - count + point;
    return { theoretical: quantile((rank + 0.5) / n), observed: sorted[rank] };
  });
}

/** Up to `lags`, and no further than half the series. */
export function correlogram(values: ArrayLike<number>, lags = 30): Correlogram | null {
  if (!varies(values)) return null;
  return {
    autocorrelations: autocorrelations(values, Math.min(lags, Math.floor(values.length / 2))),
    band: normalQuantile(0.975) / Math.sqrt(values.length),
  };
}
