// Sums and element-wise operations on rows. A row is an array with one number for each day.

/** A running product of variances is logged and reset before it can leave the range of a double. */
export const PRODUCT_LIMIT = 1e100;

export function firstFreeByte(): usize {
  return (__heap_base + 15) & ~15;
}

function addLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function sum(values: usize, count: i32): f64 {
  let total = f64x2.splat(0);
  for (const end = values + 8 * (count & ~1); values < end; values += 16) total = f64x2.add(total, v128.load(values));
  return addLanes(total) + (count & 1 ? load<f64>(values) : 0);
}

export function innerProduct(first: usize, second: usize, count: i32): f64 {
  let total = f64x2.splat(0);
  for (const end = first + 8 * (count & ~1); first < end; first += 16, second += 16) {
    total = f64x2.add(total, f64x2.mul(v128.load(first), v128.load(second)));
  }
  return addLanes(total) + (count & 1 ? load<f64>(first) * load<f64>(second) : 0);
}

/** Takes one logarithm of the product of many values, which is quicker than a logarithm of each. */
export function sumOfLogs(values: usize, count: i32): f64 {
  let total = 0.0;
  let product = 1.0;
  for (let t = 0; t < count; t++) {
    product *= load<f64>(values + 8 * t);
    if (!(product < PRODUCT_LIMIT && product > 1 / PRODUCT_LIMIT)) {
      total += Math.log(product);
      product = 1;
    }
  }
  return total + Math.log(product);
}

/**
 * Replaces each value by its reciprocal. Like `makeScores`, it works in pairs, so it may write one number past the end.
 */
export function invert(values: usize, count: i32): void {
  const one = f64x2.splat(1);
  for (const end = values + 8 * count; values < end; values += 16)
    v128.store(values, f64x2.div(one, v128.load(values)));
}

/** Replaces dz by the day's score: (d ln f / dz) dz - dh / 2h. */
export function makeScores(
  shockSlopes: usize,
  varianceSlopes: usize,
  densitySlopes: usize,
  inverses: usize,
  count: i32,
): void {
  const half = f64x2.splat(0.5);
  for (let at = 0; at < 8 * count; at += 16) {
    const byShock = f64x2.mul(v128.load(densitySlopes + at), v128.load(shockSlopes + at));
    const byVariance = f64x2.mul(v128.load(inverses + at), v128.load(varianceSlopes + at));
    v128.store(shockSlopes + at, f64x2.sub(byShock, f64x2.mul(half, byVariance)));
  }
}
