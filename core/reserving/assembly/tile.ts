// What is done to a tile of paths before and after its policies, whose own loops are compiled from their products.
import * as At from './layout';
import { FLOW_FIELDS, FLOW_KINDS, GROUP_BYTES, GROUP_PATHS } from './layout';
import { addToEntry, entry, setEntry } from './tables';

let months: i32 = 0;
let pairs: i32 = 0;
/** The distance between two groups of a series. */
let seriesBytes: usize = 0;
/** A series of each month's loss. 0 where the loss is the present value. */
let ledger: usize = 0;

/** Where a pair of paths has its month 0, from the start of a series. */
function pairOffset(pair: i32): usize {
  return <usize>(pair >> 1) * seriesBytes + 16 * <usize>(pair & 1);
}

function addToPair(address: usize, amounts: v128): void {
  v128.store(address, f64x2.add(v128.load(address), amounts));
}

function pairSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** `width` is a whole number of groups, and `lastMonth` that of the last cash flow. */
export function openTile(width: i32, lastMonth: i32, ledgerAt: usize): void {
  months = lastMonth;
  pairs = width / 2;
  seriesBytes = <usize>(months + 1) * GROUP_BYTES;
  ledger = ledgerAt;
  if (ledger) memory.fill(ledger, 0, <usize>(width / GROUP_PATHS) * seriesBytes);
  memory.fill(At.CLAIMS, 0, At.PRESENT_VALUES - At.CLAIMS);
  memory.fill(At.POOL, 0, <usize>(months + 1) * 8);
  memory.fill(At.FLOWS, 0, <usize>(months + 1) * 8 * FLOW_FIELDS);
  memory.fill(At.PAIR_SUMS, 0, <usize>(months + 1) * 16 * FLOW_KINDS);
}

/** The series of a fund that follows one index, from its rows by month. `ratios` may be 0, where none are wanted. */
export function followIndex(rows: usize, rowBytes: usize, term: i32, levels: usize, ratios: usize): void {
  const one = f64x2.splat(1);
  for (let pair = 0; pair < pairs; pair++) v128.store(levels + pairOffset(pair), one);
  for (let month = 1; month <= term; month++, rows += rowBytes) {
    let total = f64x2.splat(0);
    for (let pair = 0; pair < pairs; pair++) {
      const at = pairOffset(pair) + <usize>month * GROUP_BYTES;
      const level = v128.load(rows + 16 * <usize>pair);
      v128.store(levels + at, level);
      if (ratios) v128.store(ratios + at, f64x2.div(level, v128.load(levels + at - GROUP_BYTES)));
      total = f64x2.add(total, level);
    }
    setEntry(At.LEVEL_SUMS, month, pairSum(total));
  }
}

/** Each month's growth of an index, as a series. */
export function indexRatios(rows: usize, rowBytes: usize, term: i32, ratios: usize): void {
  for (let pair = 0; pair < pairs; pair++) {
    let before = f64x2.splat(1);
    for (let month = 1; month <= term; month++) {
      const level = v128.load(rows + <usize>(month - 1) * rowBytes + 16 * <usize>pair);
      v128.store(ratios + pairOffset(pair) + <usize>month * GROUP_BYTES, f64x2.div(level, before));
      before = level;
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
  memory.fill(At.LEVEL_SUMS, 0, <usize>(term + 1) * 8);
  for (let pair = 0; pair < pairs; pair += 2) {
    let at = pairOffset(pair);
    let first = f64x2.splat(1);
    let second = first;
    v128.store(levels + at, first);
    v128.store(levels + at, second, 16);
    for (let month = 1; month <= term; month++) {
      at += GROUP_BYTES;
      let firstRatio = f64x2.splat(0);
      let secondRatio = firstRatio;
      for (let index = 0, own = ownRatios + at; index < indices; index++, own += indexBytes) {
        const weight = entry(At.WEIGHTS, index);
        if (weight === 0) continue;
        firstRatio = f64x2.add(firstRatio, f64x2.mul(f64x2.splat(weight), v128.load(own)));
        secondRatio = f64x2.add(secondRatio, f64x2.mul(f64x2.splat(weight), v128.load(own, 16)));
      }
      first = f64x2.mul(first, firstRatio);
      second = f64x2.mul(second, secondRatio);
      v128.store(ratios + at, firstRatio);
      v128.store(ratios + at, secondRatio, 16);
      v128.store(levels + at, first);
      v128.store(levels + at, second, 16);
      addToEntry(At.LEVEL_SUMS, month, pairSum(f64x2.add(first, second)));
    }
  }
}

/** Shares the pool out over the paths, by their levels, and empties it. */
export function spreadPool(levels: usize, term: i32): void {
  for (let month = 1; month <= term; month++) {
    const weight = entry(At.POOL, month);
    if (weight === 0) continue;
    for (let pair = 0; pair < pairs; pair++) {
      const at = pairOffset(pair) + <usize>month * GROUP_BYTES;
      const loss = f64x2.mul(f64x2.splat(weight), v128.load(levels + at));
      addToPair(<usize>At.OTHERS + 16 * <usize>pair, loss);
      if (ledger) addToPair(ledger + at, loss);
    }
    setEntry(At.POOL, month, 0);
  }
}

/** Empties the ledger. The sum is of each path's losses up to the month in which its deficiency peaks. */
export function takeUpToPeaks(term: i32): f64 {
  const zero = f64x2.splat(0);
  let total = zero;
  for (let pair = 0; pair < pairs; pair++) {
    const peaks = v128.load(<usize>At.PEAK_MONTHS + 16 * <usize>pair);
    for (let month = 1; month <= term; month++) {
      const address = ledger + pairOffset(pair) + <usize>month * GROUP_BYTES;
      total = f64x2.add(total, v128.and(v128.load(address), f64x2.le(f64x2.splat(<f64>month), peaks)));
      v128.store(address, zero);
    }
  }
  return pairSum(total);
}

function addPairSums(): void {
  for (let month = 1; month <= months; month++) {
    for (let kind = 0; kind < FLOW_KINDS; kind++) {
      const presentValue = pairSum(v128.load(<usize>At.PAIR_SUMS + 16 * <usize>(month * FLOW_KINDS + kind)));
      if (presentValue === 0) continue;
      addToEntry(At.FLOWS, month * FLOW_FIELDS + kind, presentValue / entry(At.DISCOUNTS, month));
      addToEntry(At.FLOWS, month * FLOW_FIELDS + FLOW_KINDS + kind, presentValue);
    }
  }
}

/** Completes the flows and each path's outcome. With a ledger, a path's loss is its greatest running total, or 0. */
export function settle(): void {
  addPairSums();
  for (let pair = 0; pair < pairs; pair++) {
    const at = 16 * <usize>pair;
    const presentValue = f64x2.add(v128.load(<usize>At.CLAIMS + at), v128.load(<usize>At.OTHERS + at));
    let total = f64x2.splat(0);
    let greatest = total;
    let peak = total;
    for (let month = 1; ledger && month <= months; month++) {
      total = f64x2.add(total, v128.load(ledger + pairOffset(pair) + <usize>month * GROUP_BYTES));
      peak = v128.bitselect(f64x2.splat(<f64>month), peak, f64x2.gt(total, greatest));
      greatest = f64x2.pmax(total, greatest);
    }
    v128.store(<usize>At.PRESENT_VALUES + at, presentValue);
    v128.store(<usize>At.LOSSES + at, ledger ? greatest : presentValue);
    v128.store(<usize>At.PEAK_MONTHS + at, peak);
  }
}
