// Two paths at a time, in plain IEEE arithmetic, so that every platform gives the same bits.
import { POWER_BITS, ROW_BYTES } from './layout';

function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** The number at a position of a list, in both lanes. */
function entry(list: usize, position: i32): v128 {
  return v128.load64_splat(list + position * 8);
}

/** An entry of a list of doubles, read as a count or an address. */
export function wholeAt(list: usize, position: i32): usize {
  return <usize>(<i32>load<f64>(list + position * 8));
}

function read(rows: usize, row: i32): v128 {
  return v128.load(rows + row * ROW_BYTES);
}

function write(rows: usize, row: i32, value: v128): void {
  v128.store(rows + row * ROW_BYTES, value);
}

const POWERS = 1 << POWER_BITS;
/**
 * 2^(j / 256), less j << 44 in its bits: `exponential` adds k << 44 to set the exponent, and the low 8 bits of k are j.
 */
const POWERS_OF_TWO = memory.data(POWERS * 8, 64);
for (let j = 0; j < POWERS; j++) {
  const power = Math.exp((Math.LN2 * j) / POWERS);
  store<u64>(POWERS_OF_TWO + j * 8, reinterpret<u64>(power) - ((<u64>j) << (52 - POWER_BITS)));
}

export function powersOfTwo(): usize {
  return POWERS_OF_TWO;
}

// V8 builds a literal afresh at each use, which costs more than loading it. Adding 1.5 * 2^52 rounds to an integer.
const REDUCTION = memory.data<f64>([POWERS / Math.LN2, 6755399441055744.0, Math.LN2 / POWERS]);
const SERIES = memory.data<f64>([1.0, 1.0 / 2, 1.0 / 6, 1.0 / 24]);

/** e^x = 2^(k / 256) e^f for |x| < 700. Since |f| <= ln 2 / 512, five terms give e^f to the last bit. */
function exponentialBy(
  x: v128,
  perStep: v128,
  rounder: v128,
  step: v128,
  one: v128,
  half: v128,
  sixth: v128,
  last: v128,
): v128 {
  const rounded = plus(times(x, perStep), rounder);
  const f = minus(x, times(minus(rounded, rounder), step));
  const first = v128.load64_zero((i32x4.extract_lane(rounded, 0) & (POWERS - 1)) * 8, POWERS_OF_TWO);
  const both = v128.load64_lane((i32x4.extract_lane(rounded, 2) & (POWERS - 1)) * 8, first, 1, POWERS_OF_TWO);
  const power = i64x2.add(both, i64x2.shl(rounded, 52 - POWER_BITS));
  const square = times(f, f);
  const rest = plus(plus(half, times(f, sixth)), times(square, last));
  return times(power, plus(plus(one, f), times(square, rest)));
}

function exponential(x: v128): v128 {
  return inline.always(
    exponentialBy(
      x,
      entry(REDUCTION, 0),
      entry(REDUCTION, 1),
      entry(REDUCTION, 2),
      entry(SERIES, 0),
      entry(SERIES, 1),
      entry(SERIES, 2),
      entry(SERIES, 3),
    ),
  );
}

/** Replaces the first `bytes` of a row, a multiple of 32, by their exponentials. The constants stay in registers. */
export function exponentiate(row: usize, bytes: usize): void {
  const perStep = entry(REDUCTION, 0);
  const rounder = entry(REDUCTION, 1);
  const step = entry(REDUCTION, 2);
  const one = entry(SERIES, 0);
  const half = entry(SERIES, 1);
  const sixth = entry(SERIES, 2);
  const last = entry(SERIES, 3);
  for (const end = row + bytes; row < end; row += 32) {
    const first = inline.always(exponentialBy(v128.load(row), perStep, rounder, step, one, half, sixth, last));
    const second = inline.always(exponentialBy(v128.load(row, 16), perStep, rounder, step, one, half, sixth, last));
    v128.store(row, first);
    v128.store(row, second, 16);
  }
}

// As a list, since the compiler takes `export function` with a vector argument for an export to JavaScript.
export { entry, exponential, minus, plus, read, times, write };
