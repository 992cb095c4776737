import type { Range, Values } from './types.ts';

/**
 * The indices worth drawing of a series with ascending `x`. Each of `buckets` slices of the range keeps its first, lowest,
 * highest and last point and one gap, so a one-day crash survives. One point either side carries the line to the edges.
 */
export function decimate(x: ArrayLike<number>, columns: readonly Values[], range: Range, buckets: number): number[] {
  let first = 0;
  let last = x.length - 1;
  while (first < last && x[first + 1] < range.min) first++;
  while (last > first && x[last - 1] > range.max) last--;
  if (last - first < 4 * buckets) return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);

  const bucketOf = (index: number): number => Math.floor(((x[index] - range.min) / (range.max - range.min)) * buckets);
  const kept: number[] = [];
  for (let start = first, end = first; start <= last; start = ++end) {
    const bucket = bucketOf(start);
    while (end < last && bucketOf(end + 1) === bucket) end++;
    const chosen = new Set([start, end, ...columns.flatMap((values) => landmarks(values, start, end))]);
    kept.push(...[...chosen].sort((a, b) => a - b));
  }
  return kept;
}

function landmarks(values: Values, start: number, end: number): number[] {
  let [low, high] = [Infinity, -Infinity];
  let [lowest, highest, gap] = [start, start, start];
  for (let index = start; index <= end; index++) {
    const value = values[index] ?? NaN;
    if (Number.isNaN(value)) gap = index;
    if (value < low) [low, lowest] = [value, index];
    if (value > high) [high, highest] = [value, index];
  }
  return [lowest, highest, gap];
}

/** Thins a scatter to one point in each cell of a fine grid, which keeps every outlier. Returns the points' indices. */
export function thin(x: ArrayLike<number>, y: Values, range: Range, cells: number): number[] {
  const inside: number[] = [];
  let [low, high] = [Infinity, -Infinity];
  for (let index = 0; index < x.length; index++) {
    const value = y[index] ?? NaN;
    if (x[index] < range.min || x[index] > range.max || !Number.isFinite(value)) continue;
    inside.push(index);
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  if (inside.length <= cells) return inside;
  const taken = new Set<number>();
  return inside.filter((index) => {
    const column = Math.floor(((x[index] - range.min) / (range.max - range.min || 1)) * cells);
    const cell = column * (cells + 1) + Math.floor((((y[index] ?? low) - low) / (high - low || 1)) * cells);
    return !taken.has(cell) && taken.add(cell);
  });
}
