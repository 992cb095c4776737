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

export function leastOf(values: Float64Array): number {
  const { kernel, copy } = placeValues(values);
  return kernel.least(copy, values.length);
}

export function negated(values: Float64Array): Float64Array {
  const { kernel, buffer, copy } = placeValues(values);
  kernel.negate(copy, values.length);
  return new Float64Array(buffer, copy, values.length).slice();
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

/** Every position, from that of the largest value down, ties by position. */
export function positionsFalling(values: Float64Array): Uint32Array {
  const count = values.length;
  const { kernel, buffer, copy, spare } = placeValues(values, 2 * count + Math.ceil(count / 2));
  const positions = spare + 16 * count;
  kernel.sortPositions(copy, count, positions, spare);
  return new Uint32Array(buffer, positions, count).slice();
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
