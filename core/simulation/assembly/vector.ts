// Two paths at a time, in plain IEEE arithmetic, so that every platform gives the same bits.
import { ROW_BYTES } from './layout';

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

function read(rows: usize, row: i32): v128 {
  return v128.load(rows + row * ROW_BYTES);
}

function write(rows: usize, row: i32, value: v128): void {
  v128.store(rows + row * ROW_BYTES, value);
}

// Loading a constant is cheaper than building it. 1 / ln 2; a number whose last bits round a sum to an integer; ln 2 in
// two parts.
const REDUCTION = memory.data<f64>([
  1.4426950408889634, 6755399441055744.0, 0.6931471803691238, 1.9082149292705877e-10,
]);
// prettier-ignore
const INVERSE_FACTORIALS = memory.data<f64>([
  1.0, 1.0, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
  1.0 / 39916800, 1.0 / 479001600,
]);

function seriesPair(power: i32, f: v128): v128 {
  return plus(entry(INVERSE_FACTORIALS, power), times(entry(INVERSE_FACTORIALS, power + 1), f));
}

/** e^x = 2^k e^f with |f| <= ln 2 / 2, for |x| < 700. The series is summed as a tree, which shortens the wait. */
function exponential(x: v128): v128 {
  const rounded = plus(times(x, entry(REDUCTION, 0)), entry(REDUCTION, 1));
  const k = minus(rounded, entry(REDUCTION, 1));
  const f = minus(minus(x, times(k, entry(REDUCTION, 2))), times(k, entry(REDUCTION, 3)));
  const f2 = times(f, f);
  const f4 = times(f2, f2);
  const low = plus(inline.always(seriesPair(0, f)), times(f2, inline.always(seriesPair(2, f))));
  const middle = plus(inline.always(seriesPair(4, f)), times(f2, inline.always(seriesPair(6, f))));
  const high = plus(inline.always(seriesPair(8, f)), times(f2, inline.always(seriesPair(10, f))));
  const series = plus(low, times(f4, plus(middle, times(f4, plus(high, times(f4, entry(INVERSE_FACTORIALS, 12)))))));
  return i64x2.add(series, i64x2.shl(rounded, 52));
}

// As a list, since the compiler takes `export function` with a vector argument for an export to JavaScript.
export { entry, exponential, minus, plus, read, times, write };
