// Order statistics and totals over all paths. They are in WebAssembly because a valuation ends before the JIT would
// have optimised them. ../kernel.ts lays out the memory.
import { COUNTS, countUp, DIGIT_BITS, DIGITS, entry, setEntry } from './tables';

const LATEST = memory.data(4 * DIGITS, 8);

export function negate(values: usize, count: i32): void {
  for (let i = 0; i < count; i++) setEntry(values, i, -entry(values, i));
}

/**
 * Replaces each value by max(value - level, 0) or, with `isCounted`, by 1 above `level` and 0 otherwise. It works in
 * pairs, so it may write one number past the end.
 */
export function takeExcesses(values: usize, count: i32, level: f64, isCounted: bool): void {
  const levels = f64x2.splat(level);
  const ones = f64x2.splat(1);
  for (const end = values + 8 * count; values < end; values += 16) {
    const pair = v128.load(values);
    v128.store(values, v128.and(isCounted ? ones : f64x2.sub(pair, levels), f64x2.gt(pair, levels)));
  }
}

export function least(values: usize, count: i32): f64 {
  let lowest = entry(values, 0);
  for (let i = 1; i < count; i++) if (entry(values, i) < lowest) lowest = entry(values, i);
  return lowest;
}

export function sum(values: usize, count: i32): f64 {
  let total: f64 = 0;
  for (let i = 0; i < count; i++) total += entry(values, i);
  return total;
}

export function sumOfSquares(values: usize, count: i32, centre: f64): f64 {
  let total: f64 = 0;
  for (let i = 0; i < count; i++) total += (entry(values, i) - centre) * (entry(values, i) - centre);
  return total;
}

export function countWithSign(values: usize, count: i32, sign: f64): i32 {
  let found = 0;
  for (let i = 0; i < count; i++) found += <i32>(sign * entry(values, i) > 0);
  return found;
}

/** Counts the values other than 0 in `bins` + 2 counters: the first and the last take all beyond the bins. */
export function countInBins(values: usize, count: i32, width: f64, first: f64, bins: f64, counters: usize): void {
  memory.fill(counters, 0, 4 * (<usize>bins + 2));
  for (let i = 0; i < count; i++) {
    const value = entry(values, i);
    if (value !== 0) countUp(counters, <i32>min(max(floor(value / width) - first + 1, 0), bins + 1));
  }
}

/** Rearranges the values so that position `rank` holds what a rising sort would put there (Hoare's selection). */
export function select(values: usize, count: i32, rank: i32): f64 {
  let from = 0;
  let to = count - 1;
  while (from < to) {
    const a = entry(values, from);
    const b = entry(values, rank);
    const pivot = max(min(a, b), min(max(a, b), entry(values, to)));
    let left = from;
    let right = to;
    while (left <= right) {
      while (entry(values, left) < pivot) left++;
      while (entry(values, right) > pivot) right--;
      if (left > right) break;
      const held = entry(values, left);
      setEntry(values, left++, entry(values, right));
      setEntry(values, right--, held);
    }
    if (rank <= right) to = right;
    else if (rank >= left) from = left;
    else break;
  }
  return entry(values, rank);
}

/**
 * For each entry of `ranked`, writes its position in `values`. Ties go by position; `placed` is scratch space to count
 * them.
 */
export function findPositions(
  values: usize,
  count: i32,
  ranked: usize,
  size: i32,
  positions: usize,
  placed: usize,
): void {
  memory.fill(placed, 0, 4 * <usize>size);
  const least = entry(ranked, size - 1);
  let firstLeast = size - 1;
  while (firstLeast > 0 && entry(ranked, firstLeast - 1) === least) firstLeast--;
  for (let position = 0; position < count; position++) {
    const value = entry(values, position);
    if (value < least) continue;
    let first = value === least ? firstLeast : 0;
    for (let last = firstLeast; first < last;) {
      const middle = (first + last) >> 1;
      if (entry(ranked, middle) > value) first = middle + 1;
      else last = middle;
    }
    const place = first + countUp(placed, first);
    if (place < size) store<i32>(positions + ((<usize>place) << 2), position);
  }
}

/**
 * Distributes positive values into buckets, each a list linked through `earlier`. The bucket comes from the double's
 * high 32 bits, which rise roughly as its logarithm does, so no comparison is needed.
 */
export function bucketPositives(values: usize, count: i32, earlier: usize): void {
  let least = load<i32>(values, 4);
  let greatest = least;
  for (let i = 0; i < count; i++) {
    least = min(least, load<i32>(values + ((<usize>i) << 3), 4));
    greatest = max(greatest, load<i32>(values + ((<usize>i) << 3), 4));
  }
  const shift = max(0, 32 - clz(greatest - least) - DIGIT_BITS);
  memory.fill(COUNTS, 0, 4 * DIGITS);
  for (let i = 0; i < count; i++) {
    const bucket = (load<i32>(values + ((<usize>i) << 3), 4) - least) >> shift;
    inline.always(countUp(COUNTS, bucket));
    store<i32>(earlier + ((<usize>i) << 2), load<i32>(LATEST + (bucket << 2)));
    store<i32>(LATEST + (bucket << 2), i);
  }
}

/** The value at a rising rank, from the one bucket that holds it. */
export function bucketedAtRank(values: usize, earlier: usize, rank: i32, spare: usize): f64 {
  let bucket: usize = 0;
  for (; rank >= load<i32>(COUNTS + bucket); bucket += 4) rank -= load<i32>(COUNTS + bucket);
  const size = load<i32>(COUNTS + bucket);
  for (let k = 0, i = load<i32>(LATEST + bucket); k < size; k++, i = load<i32>(earlier + ((<usize>i) << 2))) {
    setEntry(spare, k, entry(values, i));
  }
  return select(spare, size, rank);
}
