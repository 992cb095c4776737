// Order statistics without a full sort.
import { extent } from '../math/sample.ts';

const CROWDED_BUCKET = 48;
const BUCKET_BITS = 10;

/** Rearranges the values so that position `rank` holds what a rising sort would put there (Hoare's selection). */
export function select(values: Float64Array, rank: number): number {
  let [from, to] = [0, values.length - 1];
  while (from < to) {
    const [a, b, c] = [values[from], values[rank], values[to]];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let left = from;
    let right = to;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (rank <= right) to = right;
    else if (rank >= left) from = left;
    else break;
  }
  return values[rank];
}

/**
 * The values at some ranks, among positive ones such as index levels. The high half of such a number rises with it, and
 * about as its logarithm does. Counting by that finds the few values near each rank, with no comparison to mispredict.
 */
export function positivesAtRanks(values: Float64Array, ranks: number[]): number[] {
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let [least, greatest] = [halves[1], halves[1]];
  for (let i = 1, n = halves.length; i < n; i += 2) {
    if (halves[i] < least) least = halves[i];
    if (halves[i] > greatest) greatest = halves[i];
  }
  const shift = Math.max(0, 32 - Math.clz32(greatest - least) - BUCKET_BITS);
  // Each bucket is a list, linked through `earlier`.
  const counts = new Int32Array(2 ** BUCKET_BITS);
  const latest = new Int32Array(2 ** BUCKET_BITS);
  const earlier = new Int32Array(values.length);
  for (let i = 0, n = values.length; i < n; i++) {
    const bucket = (halves[2 * i + 1] - least) >> shift;
    counts[bucket]++;
    earlier[i] = latest[bucket];
    latest[bucket] = i;
  }
  return ranks.map((rank) => {
    let bucket = 0;
    for (; rank >= counts[bucket]; bucket++) rank -= counts[bucket];
    const members = new Float64Array(counts[bucket]);
    for (let k = 0, i = latest[bucket]; k < members.length; k++, i = earlier[i]) members[k] = values[i];
    return select(members, rank);
  });
}

/** Sorts by dealing the values into even buckets first, which leaves little to compare. None is below `least`. */
function sortedFalling(values: Float64Array, least: number): Float64Array {
  const count = values.length;
  const { maximum } = extent(values);
  const scale = (count - 1) / (maximum - least);
  if (!(scale > 0 && scale < Infinity)) return values.toSorted().reverse();
  const ends = new Uint32Array(count + 1);
  for (let i = 0; i < count; i++) ends[Math.floor((maximum - values[i]) * scale) + 1]++;
  for (let bucket = 1; bucket <= count; bucket++) ends[bucket] += ends[bucket - 1];
  const sorted = new Float64Array(count);
  for (let i = 0; i < count; i++) sorted[ends[Math.floor((maximum - values[i]) * scale)]++] = values[i];
  for (let bucket = 0, from = 0; bucket < count; from = ends[bucket++]) {
    if (ends[bucket] - from > CROWDED_BUCKET) sorted.subarray(from, ends[bucket]).sort().reverse();
  }
  for (let i = 1; i < count; i++) {
    const value = sorted[i];
    let place = i;
    for (; place > 0 && sorted[place - 1] < value; place--) sorted[place] = sorted[place - 1];
    sorted[place] = value;
  }
  return sorted;
}

/** Used again and again: every large array that is let go brings the next full garbage collection nearer. */
let workings = new Float64Array();

/** The `count` largest values, largest first. */
export function largest(values: Float64Array, count: number): Float64Array {
  if (workings.length < values.length) workings = new Float64Array(values.length);
  const copy = workings.subarray(0, values.length);
  copy.set(values);
  const first = Math.max(values.length - count, 0);
  const least = select(copy, first);
  return sortedFalling(copy.subarray(first), least);
}

/** The positions of the values in `ranked`, which holds the largest of them, largest first. Ties go by position. */
export function positionsOf(values: Float64Array, ranked: Float64Array): Uint32Array {
  const positions = new Uint32Array(ranked.length);
  const placed = new Uint32Array(ranked.length);
  const least = ranked[ranked.length - 1];
  const firstLeast = ranked.indexOf(least);
  for (let position = 0, n = values.length; position < n; position++) {
    const value = values[position];
    if (value < least) continue;
    let first = value === least ? firstLeast : 0;
    for (let last = firstLeast; first < last;) {
      const middle = (first + last) >> 1;
      if (ranked[middle] > value) first = middle + 1;
      else last = middle;
    }
    const place = first + placed[first]++;
    if (place < ranked.length) positions[place] = position;
  }
  return positions;
}
