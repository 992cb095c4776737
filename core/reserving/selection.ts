// Order statistics without a full sort.
import { placeValues } from './kernel.ts';

/** Rearranges the values so that position `rank` holds what a rising sort would put there. */
export function select(values: Float64Array, rank: number): number {
  const { kernel, buffer, copy } = placeValues(values);
  kernel.select(copy, values.length, rank);
  values.set(new Float64Array(buffer, copy, values.length));
  return values[rank];
}

/** What a rising sort would put at `rank`. */
export function valueAtRank(values: Float64Array, rank: number): number {
  const { kernel, copy } = placeValues(values);
  return kernel.select(copy, values.length, rank);
}

/** The values at some rising ranks, among positive ones such as index levels. */
export function positivesAtRanks(values: Float64Array, ranks: number[]): number[] {
  const { kernel, copy, spare } = placeValues(values, 2 * values.length);
  const earlier = spare + values.byteLength;
  kernel.bucketPositives(copy, values.length, earlier);
  return ranks.map((rank) => kernel.bucketedAtRank(copy, earlier, rank, spare));
}

/** The `count` largest values, largest first. With a `sign` of -1, those of the negated values. */
export function largest(values: Float64Array, count: number, sign: 1 | -1 = 1): Float64Array {
  const size = Math.min(count, values.length);
  const { kernel, buffer, copy, spare } = placeValues(values, size);
  const first = values.length - size;
  if (sign < 0) kernel.negate(copy, values.length);
  if (size > 0) kernel.select(copy, values.length, first);
  kernel.sortFalling(copy + 8 * first, size, spare);
  return new Float64Array(buffer, copy + 8 * first, size).slice();
}

/** The positions of the values in `ranked`, which holds the largest of them, largest first. Ties go by position. */
export function positionsOf(values: Float64Array, ranked: Float64Array): Uint32Array {
  const size = ranked.length;
  const { kernel, buffer, copy, spare } = placeValues(values, 2 * size);
  const positions = spare + 8 * size;
  new Float64Array(buffer, spare).set(ranked);
  if (size > 0) kernel.findPositions(copy, values.length, spare, size, positions, positions + 4 * size);
  return new Uint32Array(buffer, positions, size).slice();
}

/** A position fits in this many of a number's last bits. */
const POSITION_MASK = 2 ** 24 - 1;

/**
 * Every position, from that of the largest value down, ties by position. Each rides through the sort in the last bits of
 * its value. Values that differ in those bits alone are put in order afterwards.
 */
export function positionsFalling(values: Float64Array): Uint32Array {
  const count = values.length;
  const { kernel, buffer, copy, spare } = placeValues(values, count);
  const words = new Int32Array(buffer, copy, 2 * count);
  for (let i = 0; i < count; i++) {
    if (values[i] === 0) words[2 * i + 1] = 0;
    words[2 * i] = (words[2 * i] & ~POSITION_MASK) | (words[2 * i + 1] < 0 ? i : POSITION_MASK - i);
  }
  kernel.sortFalling(copy, count, spare);
  const positions = new Uint32Array(count);
  for (let rank = 0, start = 0, isSorted = true; rank <= count; rank++) {
    const low = words[2 * rank];
    const high = words[2 * rank + 1];
    if (rank === count || high !== words[2 * start + 1] || (low ^ words[2 * start]) & ~POSITION_MASK) {
      if (!isSorted) positions.subarray(start, rank).sort((a, b) => values[b] - values[a] || a - b);
      start = rank;
      isSorted = true;
    }
    if (rank === count) break;
    positions[rank] = high < 0 ? low & POSITION_MASK : POSITION_MASK - (low & POSITION_MASK);
    if (rank > start && values[positions[rank]] > values[positions[rank - 1]]) isSorted = false;
  }
  return positions;
}

/** The first of `count` ranks at which a test holds, as it then does at all later ones. `count` where there is none. */
export function firstRankWhere(count: number, holds: (rank: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
