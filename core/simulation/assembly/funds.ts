// A mixed fund grows by the weighted mean of its holdings' growth, which is monthly rebalancing. All growth is taken
// relative to the first index's, which then needs no exponential. `own` is the address of a series' rows.
import * as At from './layout';
import { entry, exponentiate, minus, plus, read, times, wholeAt, write } from './vector';

const GROWTH_ROW = At.SERIES_GROWTH * At.ROW_BYTES;

/** An asset's log level in two lanes, from the two rows and weights that its record names. */
function assetLogLevel(drift: v128, a: v128, first: usize, b: v128, second: usize): v128 {
  return plus(plus(drift, times(a, v128.load(first))), times(b, v128.load(second)));
}

/** Writes the logarithm of the month's growth for two lanes. */
function writeLogGrowth(own: usize, logLevel: v128, firstLogLevel: v128): void {
  const relative = minus(logLevel, firstLogLevel);
  write(own, At.SERIES_GROWTH, minus(relative, read(own, At.SERIES_RELATIVE_LOG)));
  write(own, At.SERIES_RELATIVE_LOG, relative);
}

export function findIndexGrowth(own: usize, logLevels: usize, firstLogLevels: usize, stride: usize): void {
  for (let pair: usize = 0; pair < stride; pair += 16) {
    inline.always(writeLogGrowth(own + pair, v128.load(logLevels + pair), v128.load(firstLogLevels + pair)));
  }
  exponentiate(own + GROWTH_ROW, stride);
}

/**
 * From the asset's record, and before the cap on levels, so that a month that is not read needs no row of them. Says
 * whether any level is past the cap.
 */
export function findAssetGrowth(own: usize, record: usize, month: i32, firstLogLevels: usize, stride: usize): bool {
  const drift = entry(wholeAt(record, At.ASSET_DRIFTS), month);
  const a = entry(record, At.ASSET_FIRST_WEIGHT);
  const b = entry(record, At.ASSET_SECOND_WEIGHT);
  let first = wholeAt(record, At.ASSET_FIRST_ROW);
  let second = wholeAt(record, At.ASSET_SECOND_ROW);
  let largest = i64x2.splat(0);
  for (let at = own; at < own + stride; at += 32, first += 32, second += 32, firstLogLevels += 32) {
    const pair = inline.always(assetLogLevel(drift, a, first, b, second));
    const nextPair = inline.always(assetLogLevel(drift, a, first + 16, b, second + 16));
    largest = f64x2.pmax(largest, f64x2.pmax(f64x2.abs(pair), f64x2.abs(nextPair)));
    inline.always(writeLogGrowth(at, pair, v128.load(firstLogLevels)));
    inline.always(writeLogGrowth(at + 16, nextPair, v128.load(firstLogLevels, 16)));
  }
  exponentiate(own + GROWTH_ROW, stride);
  return v128.any_true(f64x2.ge(largest, f64x2.splat(At.LOG_LEVEL_CAP)));
}

/** The mean starts from the first index's growth, which is 1, and takes in two more holdings with each pass. */
export function growFund(weights: usize, holdings: usize, firstIndex: usize, own: usize, stride: usize): void {
  for (let held: usize = 1; held < holdings; held += 2) {
    const isPair = held + 1 < holdings;
    const soFar = held === 1 ? firstIndex + GROWTH_ROW : own + At.FUND_MEAN_SO_FAR * At.ROW_BYTES;
    const first = firstIndex + held * At.SERIES_BYTES + GROWTH_ROW;
    const second = isPair ? first + At.SERIES_BYTES : first;
    const scale = held === 1 ? entry(weights, 0) : f64x2.splat(1);
    const a = entry(weights, <i32>held);
    const b = isPair ? entry(weights, <i32>held + 1) : f64x2.splat(0);
    const isLast = held + 2 >= holdings;
    for (let pair: usize = 0; pair < stride; pair += 16) {
      const withFirst = plus(times(scale, v128.load(soFar + pair)), times(a, v128.load(first + pair)));
      const mean = plus(withFirst, times(b, v128.load(second + pair)));
      if (isLast) write(own + pair, At.SERIES_GROWTH, times(read(own + pair, At.SERIES_GROWTH), mean));
      else write(own + pair, At.FUND_MEAN_SO_FAR, mean);
    }
  }
}

// Exported as a list, for the reason given in vector.ts.
export { assetLogLevel };
