// Statistics of a sample. Callers check that it is long enough. Hot loops in the engine read a length once, as `n`:
// after WebAssembly memory has grown, V8 is slow to read it each time.
import { pow } from './elementary.ts';

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0, n = values.length; i < n; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The sum of (x - mean)^order, divided by n. */
export function centralMoment(values: ArrayLike<number>, order: number): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0, n = values.length; i < n; i++) {
    const deviation = values[i] - centre;
    let power = deviation;
    for (let k = 1; k < order; k++) power *= deviation;
    total += power;
  }
  return total / values.length;
}

/** With divisor n - 1. */
export function sampleVariance(values: ArrayLike<number>): number {
  const n = values.length;
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < n; i++) squares += (values[i] - centre) * (values[i] - centre);
  return ((squares / n) * n) / (n - 1);
}

export function sampleDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(sampleVariance(values));
}

/** Without small-sample correction. */
export function skewness(values: ArrayLike<number>): number {
  return centralMoment(values, 3) / pow(centralMoment(values, 2), 1.5);
}

/** Kurtosis less 3, without small-sample correction. */
export function excessKurtosis(values: ArrayLike<number>): number {
  return centralMoment(values, 4) / centralMoment(values, 2) ** 2 - 3;
}

export function sortedCopy(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values).sort();
}

/** Linear interpolation between order statistics (R's type 7). */
export function quantileSorted(sorted: ArrayLike<number>, probability: number): number {
  const position = (sorted.length - 1) * probability;
  const below = Math.floor(position);
  const above = Math.min(below + 1, sorted.length - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}

/** Lags 1 to `lags`. Every lag is divided by the sum of squares of the whole series. */
export function autocorrelations(values: ArrayLike<number>, lags: number): number[] {
  const centre = mean(values);
  const deviations = Float64Array.from(values, (value) => value - centre);
  const productSum = (lag: number): number => {
    let total = 0;
    for (let t = lag, n = deviations.length; t < n; t++) total += deviations[t] * deviations[t - lag];
    return total;
  };
  const squares = productSum(0);
  return Array.from({ length: lags }, (_, index) => productSum(index + 1) / squares);
}

export function extent(values: ArrayLike<number>): { minimum: number; maximum: number } {
  let minimum = Infinity;
  let maximum = -Infinity;
  for (let i = 0, n = values.length; i < n; i++) {
    minimum = Math.min(minimum, values[i]);
    maximum = Math.max(maximum, values[i]);
  }
  return { minimum, maximum };
}

/** False where the values differ by rounding alone, so that anything divided by their variance would be noise. */
export function varies(values: ArrayLike<number>): boolean {
  const { minimum, maximum } = extent(values);
  return maximum - minimum > 1e-9 * Math.max(maximum, -minimum, 0);
}

/** The sum of products, element by element. */
export function innerProduct(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0, n = first.length; i < n; i++) total += first[i] * second[i];
  return total;
}
