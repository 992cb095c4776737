// The kernel's rows of days, its coefficients, and sums over a row. An address is that of the sample's first day.
import { BEFORE, COEFFICIENTS, DELTA, LOGARITHMIC, MOVING_AVERAGES } from './layout';

export const coefficients = memory.data(COEFFICIENTS * 8, 8);
export let days: i32 = 0;
export let rowBytes: i32 = 0;

export function firstFreeByte(): usize {
  return (__heap_base + 7) & ~7;
}

export function setDays(count: i32): void {
  days = count;
  rowBytes = 8 * (count + 2 * BEFORE);
}

export function row(position: i32): usize {
  return firstFreeByte() + position * rowBytes + 8 * BEFORE;
}

export function at(address: usize, day: i32): f64 {
  return load<f64>(address + (day << 3));
}

export function put(address: usize, day: i32, value: f64): void {
  store<f64>(address + (day << 3), value);
}

export function coefficient(position: i32): f64 {
  return at(coefficients, position);
}

export function lagCount(list: i32): i32 {
  return <i32>coefficient(list);
}

/** Lags count from 0. One beyond the list weighs 0. */
export function weight(list: i32, lag: i32): f64 {
  return coefficient(list + 1 + lag);
}

export function isLogarithmic(): bool {
  return coefficient(LOGARITHMIC) !== 0;
}

/** The mean depends on what the recursion itself gives: past residuals, or the variance. */
export function hasFeedback(): bool {
  return lagCount(MOVING_AVERAGES) > 0 || coefficient(DELTA) !== 0;
}

export function sum(values: usize): f64 {
  let total = 0.0;
  for (let t = 0, n = days; t < n; t++) total += at(values, t);
  return total;
}

export function innerProduct(first: usize, second: usize, count: i32): f64 {
  let total = 0.0;
  for (let t = 0; t < count; t++) total += at(first, t) * at(second, t);
  return total;
}

/** On every day, and the one after the last. */
export function addMultiple(target: usize, factor: f64, values: usize): void {
  for (let t = 0, n = days; t <= n; t++) put(target, t, at(target, t) + factor * at(values, t));
}
