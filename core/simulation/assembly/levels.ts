// From the totals of the returns to index levels.
import { noteCap } from './common-models';
import { LOG_LEVEL_CAP, ROW_DRIFT_DRAW } from './layout';
import { exponential, plus, read, times } from './vector';

const CAP = memory.data<f64>([LOG_LEVEL_CAP]);

function logLevelOf(rows: usize, total: v128, drift: f64, deviation: f64, scale: f64): v128 {
  const ownDrift = plus(f64x2.splat(drift), times(f64x2.splat(deviation), read(rows, ROW_DRIFT_DRAW)));
  return plus(ownDrift, times(f64x2.splat(scale), total));
}

/**
 * ln level = drift + deviation draw + scale total, within the cap on levels. It writes `paths` levels, or their logs.
 */
export function observe(
  rows: usize,
  paths: i32,
  totals: usize,
  drift: f64,
  deviation: f64,
  scale: f64,
  levels: usize,
  asLogs: bool,
): void {
  const cap = v128.load64_splat(CAP);
  if (asLogs) {
    // Logs have a whole row to go to. The loop below is needed only where one reaches the cap.
    let largest = i64x2.splat(0);
    for (let pair = 0; pair < paths * 8; pair += 16) {
      const logLevel = inline.always(logLevelOf(rows + pair, v128.load(totals + pair), drift, deviation, scale));
      largest = f64x2.pmax(largest, f64x2.abs(logLevel));
      v128.store(levels + pair, logLevel);
    }
    if (!v128.any_true(f64x2.ge(largest, cap))) return;
  }
  for (let pair = 0; pair < paths * 8; pair += 16) {
    const logLevel = inline.always(logLevelOf(rows + pair, v128.load(totals + pair), drift, deviation, scale));
    inline.always(noteCap(rows + pair, f64x2.abs(logLevel), cap));
    let level = f64x2.pmax(f64x2.neg(cap), f64x2.pmin(cap, logLevel));
    if (!asLogs) level = inline.always(exponential(level));
    if (pair + 8 < paths * 8) v128.store(levels + pair, level);
    else v128.store64_lane(levels + pair, level, 0);
  }
}

/** For a date whose levels are not read: only flags the paths that `observe` would cap. */
export function flagCapped(rows: usize, paths: i32, totals: usize, drift: f64, deviation: f64, scale: f64): void {
  const cap = v128.load64_splat(CAP);
  for (let pair = 0; pair < paths * 8; pair += 16) {
    const size = f64x2.abs(inline.always(logLevelOf(rows + pair, v128.load(totals + pair), drift, deviation, scale)));
    if (v128.any_true(f64x2.ge(size, cap))) inline.always(noteCap(rows + pair, size, cap));
  }
}
