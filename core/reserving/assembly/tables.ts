export function entry(table: usize, position: i32): f64 {
  return load<f64>(table + ((<usize>position) << 3));
}

export function setEntry(table: usize, position: i32, value: f64): void {
  store<f64>(table + ((<usize>position) << 3), value);
}

export const DIGIT_BITS = 11;
export const DIGITS = 1 << DIGIT_BITS;
/** A counter for each value of a digit. */
export const COUNTS = memory.data(4 * DIGITS, 8);

/** Adds 1 to a counter, and gives what it held before. */
export function countUp(counters: usize, position: i32): i32 {
  const address = counters + ((<usize>position) << 2);
  const before = load<i32>(address);
  store<i32>(address, before + 1);
  return before;
}
