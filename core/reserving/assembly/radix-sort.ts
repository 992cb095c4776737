// Radix sorts, largest first, of values and of their positions.
import { COUNTS, countUp, DIGIT_BITS, DIGITS, entry } from './tables';

/** Maps a double's bits to a key that rises as the double falls. The map is its own inverse. */
function fallingKey(bits: i64): i64 {
  return bits ^ (~(bits >> 63) >>> 1);
}

function fallingDigit(bits: i64, shift: i64): i32 {
  return (<i32>(inline.always(fallingKey(bits)) >>> shift)) & (DIGITS - 1);
}

function dealByDigit(from: usize, to: usize, count: i32, shift: i64): void {
  const end = from + ((<usize>count) << 3);
  memory.fill(COUNTS, 0, 4 * DIGITS);
  for (let value = from; value < end; value += 8) {
    inline.always(countUp(COUNTS, inline.always(fallingDigit(load<i64>(value), shift))));
  }
  for (let counter = COUNTS, start = 0; counter < COUNTS + 4 * DIGITS; counter += 4) {
    const size = load<i32>(counter);
    store<i32>(counter, start);
    start += size;
  }
  for (let value = from; value < end; value += 8) {
    const place = inline.always(countUp(COUNTS, inline.always(fallingDigit(load<i64>(value), shift))));
    store<i64>(to + ((<usize>place) << 3), load<i64>(value));
  }
}

/** A radix sort, largest first. Its six passes go to `spare` and back. */
export function sortFalling(values: usize, count: i32, spare: usize): void {
  for (let shift: i64 = 0; shift < 64; shift += 2 * DIGIT_BITS) {
    dealByDigit(values, spare, count, shift);
    dealByDigit(spare, values, count, shift + DIGIT_BITS);
  }
}

/** Three digits of a value's key are sorted at a time. Its position is carried in the bits below them. */
const POSITION_BITS: i64 = 64 - 3 * DIGIT_BITS;
const POSITION_MASK: i64 = (1 << POSITION_BITS) - 1;
const MOST_INSERTED = 24;

function valueOf(values: usize, position: usize): f64 {
  return entry(values, load<i32>(position));
}

/**
 * Sorts positions by the three digits of their values' keys that follow `skippedBits`. `spare` gets the sorted keys.
 */
function sortByDigits(values: usize, positions: usize, count: i32, keys: usize, spare: usize, skippedBits: i64): void {
  for (let i = 0; i < count; i++) {
    const position = load<i32>(positions + 4 * i);
    // Adding 0 turns -0 into 0.
    const key = fallingKey(reinterpret<i64>(entry(values, position) + 0.0)) << skippedBits;
    store<i64>(keys + 8 * i, fallingKey((key & ~POSITION_MASK) | position));
  }
  dealByDigit(keys, spare, count, POSITION_BITS);
  dealByDigit(spare, keys, count, POSITION_BITS + DIGIT_BITS);
  dealByDigit(keys, spare, count, POSITION_BITS + 2 * DIGIT_BITS);
  for (let i = 0; i < count; i++)
    store<i32>(positions + 4 * i, <i32>(fallingKey(load<i64>(spare + 8 * i)) & POSITION_MASK));
}

function sortByInsertion(values: usize, first: usize, end: usize): void {
  for (let next = first + 4; next < end; next += 4) {
    const position = load<i32>(next);
    let at = next;
    for (; at > first && valueOf(values, at - 4) < entry(values, position); at -= 4) store<i32>(at, load<i32>(at - 4));
    store<i32>(at, position);
  }
}

function isFalling(values: usize, first: usize, end: usize): bool {
  while (first + 4 < end && valueOf(values, first) >= valueOf(values, first + 4)) first += 4;
  return first + 4 >= end;
}

/**
 * Writes every position, from that of the largest value down, ties by position. `keys` has room for twice the values.
 */
export function sortPositions(values: usize, count: i32, positions: usize, keys: usize): void {
  const sorted = keys + 8 * count;
  for (let i = 0; i < count; i++) store<i32>(positions + 4 * i, i);
  sortByDigits(values, positions, count, keys, sorted, 0);
  // Values that agree in those digits are put in order by the rest.
  for (let from = 0, to = 1; from < count; from = to++) {
    const digits = load<i64>(sorted + 8 * from) >>> POSITION_BITS;
    while (to < count && load<i64>(sorted + 8 * to) >>> POSITION_BITS === digits) to++;
    if (to - from === 1) continue;
    const first = positions + 4 * from;
    const end = positions + 4 * to;
    if (to - from <= MOST_INSERTED) sortByInsertion(values, first, end);
    else if (!isFalling(values, first, end)) sortByDigits(values, first, to - from, keys, sorted, 3 * DIGIT_BITS);
  }
}
