// The path kernel. Each function works on a tile of paths; ../kernel.ts says where its data lie.
import { ROW_CAPPED, ROW_REGIME, ROW_TOTAL } from './layout';
import { plus, read, times, write } from './vector';

export { addShocks, stepAssets } from './assets';
export { garchSteps, gjrSteps, logarithmicSteps } from './common-models';
export { correlate } from './correlation';
export { observe, flagCapped } from './levels';
export { runLegs } from './one-pass';
export { draw, invert, resample, seedLane, seedStream } from './random';
export { invertShifted } from './shift';
export { powersOfTwo } from './vector';

/** Sets each of `count` rows, in every lane, to its entry of `values`. */
export function fillRows(rows: usize, lanes: i32, values: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const value = v128.load64_splat(values + row * 8);
    for (let pair = 0; pair < lanes * 8; pair += 16) write(rows + pair, row, value);
  }
}

/**
 * Draws the month's regime. `afterFirst` and `afterSecond` are the chances of regime 2 after a month in regime 1 and in
 * regime 2. A lane with all bits set is in regime 2.
 */
export function switchRegimes(rows: usize, lanes: i32, draws: usize, afterFirst: f64, afterSecond: f64): void {
  const fromFirst = f64x2.splat(afterFirst * 4294967296.0);
  const fromSecond = f64x2.splat(afterSecond * 4294967296.0);
  for (let pair = 0; pair < lanes * 8; pair += 16) {
    const threshold = v128.bitselect(fromSecond, fromFirst, read(rows + pair, ROW_REGIME));
    const drawn = f64x2.convert_low_i32x4_u(v128.load64_zero(draws + (pair & ~31) + (pair & 16) / 2));
    write(rows + pair, ROW_REGIME, f64x2.lt(drawn, threshold));
  }
}

/** Writes the total after a lognormal step in each path's regime to `totals`, which may be the total's own row. */
export function regimeStep(
  rows: usize,
  lanes: i32,
  shocks: usize,
  totals: usize,
  firstMean: f64,
  firstDeviation: f64,
  secondMean: f64,
  secondDeviation: f64,
): void {
  for (let pair = 0; pair < lanes * 8; pair += 16) {
    const regime = read(rows + pair, ROW_REGIME);
    const mean = v128.bitselect(f64x2.splat(secondMean), f64x2.splat(firstMean), regime);
    const deviation = v128.bitselect(f64x2.splat(secondDeviation), f64x2.splat(firstDeviation), regime);
    const step = plus(mean, times(deviation, v128.load(shocks + pair)));
    v128.store(totals + pair, plus(read(rows + pair, ROW_TOTAL), step));
  }
}

/** How many of the first `paths` lanes reached a cap in any index. The indices' rows lie `indexBytes` apart. */
export function countCapped(rows: usize, paths: i32, indices: i32, indexBytes: i32): i32 {
  let count = 0;
  for (let lane = 0; lane < paths; lane++) {
    let capped = false;
    for (let index = 0; index < indices; index++) {
      capped = capped || f64x2.extract_lane(read(rows + index * indexBytes + lane * 8, ROW_CAPPED), 0) > 0;
    }
    if (capped) count++;
  }
  return count;
}
