// The work on a tile of paths before and after its policies, whose own loops are compiled from their products.
// A series is a row for each month from 0, and a row has a number for each path. A mix is a fund's weights in the
// indices and assets. A ledger is a series that accumulates the present values of all policies' cash flows on each
// path.
import * as At from './layout';
import { entry, setEntry } from './tables';

let months: i32 = 0;
/** The part of a row in use, and the distance between the rows of a series. */
let usedBytes: usize = 0;
let rowBytes: usize = 0;
/** The two ledgers: claims, and expenses less income. With a stride of 0, all months share one row. */
let claimLedger: usize = 0;
let otherLedger: usize = 0;
let ledgerStride: usize = 0;

function pairSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function fill(row: usize, value: f64): void {
  const pair = f64x2.splat(value);
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) v128.store(row + at, pair);
}

/** target += weight × row. */
function addRow(target: usize, row: usize, weight: f64): void {
  const pair = f64x2.splat(weight);
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(v128.load(row + at), pair)));
  }
}

/** Starts a tile, and clears the ledgers and sums. `lastMonth` is the month of the last cash flow. */
export function openTile(
  width: i32,
  seriesStride: usize,
  lastMonth: i32,
  claims: usize,
  others: usize,
  stride: usize,
): void {
  months = lastMonth;
  usedBytes = <usize>width * 8;
  rowBytes = seriesStride;
  claimLedger = claims;
  otherLedger = others;
  ledgerStride = stride;
  memory.fill(claimLedger, 0, usedBytes + ledgerStride * months);
  memory.fill(otherLedger, 0, usedBytes + ledgerStride * months);
  memory.fill(At.POOL, 0, <usize>(months + 1) * 8);
  memory.fill(At.FLOWS, 0, <usize>(months + 1) * 8 * At.FLOW_FIELDS);
}

export function sumLevels(levels: usize, term: i32): void {
  for (let month = 1; month <= term; month++) {
    const row = levels + rowBytes * month;
    let first = f64x2.splat(0);
    let second = first;
    for (let at: usize = 0, used = usedBytes; at < used; at += 32) {
      first = f64x2.add(first, v128.load(row + at));
      second = f64x2.add(second, v128.load(row + at, 16));
    }
    setEntry(At.LEVEL_SUMS, month, pairSum(f64x2.add(first, second)));
  }
}

/** Each month's level over that of the month before. */
export function findRatios(levels: usize, term: i32, ratios: usize): void {
  for (let month = 1; month <= term; month++) {
    const row = rowBytes * month;
    const before = levels + row - rowBytes;
    for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
      v128.store(ratios + row + at, f64x2.div(v128.load(levels + row + at), v128.load(before + at)));
    }
  }
}

/** A mix grows by the weighted mean of its indices' growth, which is monthly rebalancing. */
export function followMix(
  ownRatios: usize,
  indexBytes: usize,
  indices: i32,
  term: i32,
  levels: usize,
  ratios: usize,
): void {
  fill(levels, 1);
  for (let month = 1; month <= term; month++) {
    const row = rowBytes * month;
    const before = levels + row - rowBytes;
    fill(ratios + row, 0);
    for (let index = 0; index < indices; index++) {
      const weight = entry(At.WEIGHTS, index);
      if (weight > 0) addRow(ratios + row, ownRatios + indexBytes * index + row, weight);
    }
    for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
      v128.store(levels + row + at, f64x2.mul(v128.load(before + at), v128.load(ratios + row + at)));
    }
  }
}

/**
 * The same result as `followMix`, bit for bit, from the indices' levels. Quicker where no other mix needs their monthly
 * ratios.
 */
export function followOnlyMix(
  ownLevels: usize,
  indexBytes: usize,
  indices: i32,
  term: i32,
  levels: usize,
  ratios: usize,
): void {
  fill(levels, 1);
  const stride = rowBytes;
  for (let month = 1; month <= term; month++) {
    for (let at = stride * month, end = at + usedBytes; at < end; at += 32) {
      let first = f64x2.splat(0);
      let second = first;
      for (let index = 0, own = ownLevels + at; index < indices; index++, own += indexBytes) {
        if (entry(At.WEIGHTS, index) <= 0) continue;
        const weight = v128.load64_splat(<usize>index * 8, At.WEIGHTS);
        first = f64x2.add(first, f64x2.mul(f64x2.div(v128.load(own), v128.load(own - stride)), weight));
        second = f64x2.add(second, f64x2.mul(f64x2.div(v128.load(own, 16), v128.load(own - stride, 16)), weight));
      }
      v128.store(ratios + at, first);
      v128.store(ratios + at, second, 16);
      v128.store(levels + at, f64x2.mul(v128.load(levels + at - stride), first));
      v128.store(levels + at, f64x2.mul(v128.load(levels + at - stride, 16), second), 16);
    }
  }
}

/** Adds `POOL` × level to each path's ledger of expenses less income, and clears `POOL`. */
export function spreadPool(levels: usize, term: i32): void {
  for (let month = 1; month <= term; month++) {
    const weight = entry(At.POOL, month);
    if (weight !== 0) addRow(otherLedger + ledgerStride * month, levels + rowBytes * month, weight);
    setEntry(At.POOL, month, 0);
  }
}

/**
 * Sums each path's ledger entries up to the month in which its deficiency peaks, over all paths. Clears the ledgers.
 */
export function takeUpToPeaks(term: i32): f64 {
  const zero = f64x2.splat(0);
  let total = zero;
  for (let month = 1; month <= term; month++) {
    const claims = claimLedger + ledgerStride * month;
    const others = otherLedger + ledgerStride * month;
    const now = f64x2.splat(<f64>month);
    for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
      const loss = f64x2.add(v128.load(claims + at), v128.load(others + at));
      total = f64x2.add(total, v128.and(loss, f64x2.le(now, v128.load(at, At.PEAK_MONTHS))));
      v128.store(claims + at, zero);
      v128.store(others + at, zero);
    }
  }
  return pairSum(total);
}

/**
 * Totals the ledgers into each path's outcomes. With ledgers by month (greatest deficiency), a path's loss is its
 * greatest running total, floored at 0.
 */
export function settle(): void {
  const byMonth = ledgerStride > 0;
  fill(At.CLAIMS, 0);
  fill(At.PRESENT_VALUES, 0);
  fill(At.LOSSES, byMonth ? 0 : -Infinity);
  fill(At.PEAK_MONTHS, 0);
  for (let month = 1; month <= (byMonth ? months : 1); month++) {
    const claims = claimLedger + ledgerStride * month;
    const others = otherLedger + ledgerStride * month;
    const now = f64x2.splat(<f64>month);
    addRow(At.CLAIMS, claims, 1);
    for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
      const total = f64x2.add(
        v128.load(at, At.PRESENT_VALUES),
        f64x2.add(v128.load(claims + at), v128.load(others + at)),
      );
      const greatest = v128.load(at, At.LOSSES);
      v128.store(at, total, At.PRESENT_VALUES);
      v128.store(at, v128.bitselect(now, v128.load(at, At.PEAK_MONTHS), f64x2.gt(total, greatest)), At.PEAK_MONTHS);
      v128.store(at, f64x2.pmax(total, greatest), At.LOSSES);
    }
  }
}
