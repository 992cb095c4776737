// Claims of the form weight × max(strike - units × level, 0), pooled over many policies. With a month's levels sorted,
// the paths that claim are the k lowest. So a policy needs one binary search a month, and the paths are visited once
// for the whole pool.
import * as At from './layout';
import { entry, setEntry } from './tables';

let width: i32 = 0;
let area: usize = 0;

// Each month has two rows of width + 1 numbers, and then as many records of three.
const LEVELS = 0;
const PATHS = 1;
const RECORDS = 2;
/**
 * Record k holds the sum of the k lowest levels; and the sums of weight × strike and of weight × units over the policies
 * that claim on exactly those k paths. A policy uses all three, so they lie together.
 */
const LEVEL_TOTAL = 0;
const STRIKES = 1;
const UNITS = 2;

function rowOf(month: i32, row: i32): usize {
  return area + <usize>((At.PUT_ROWS * (month - 1) + row) * (width + 1)) * 8;
}

function recordOf(month: i32, k: i32): usize {
  return rowOf(month, RECORDS) + <usize>k * 24;
}

/** Shell's sort, which is quick on the nearly sorted order of the month before. */
function sort(levels: usize, paths: usize): void {
  for (let gap = 40; gap > 0; gap /= 3) {
    for (let next = gap; next < width; next++) {
      const level = entry(levels, next);
      const path = entry(paths, next);
      let at = next;
      for (; at >= gap && entry(levels, at - gap) > level; at -= gap) {
        setEntry(levels, at, entry(levels, at - gap));
        setEntry(paths, at, entry(paths, at - gap));
      }
      setEntry(levels, at, level);
      setEntry(paths, at, path);
    }
  }
}

export function openPuts(series: usize, rowBytes: usize, paths: i32, term: i32, room: usize): void {
  width = paths;
  area = room;
  memory.fill(area, 0, rowOf(term + 1, 0) - area);
  for (let month = 1; month <= term; month++) {
    const levels = rowOf(month, LEVELS);
    for (let k = 0; k < width; k++) {
      const path = month > 1 ? entry(rowOf(month - 1, PATHS), k) : <f64>k;
      setEntry(rowOf(month, PATHS), k, path);
      setEntry(levels, k, entry(series + rowBytes * month, <i32>path));
    }
    sort(levels, rowOf(month, PATHS));
    for (let k = 0; k < width; k++)
      setEntry(recordOf(month, k + 1), LEVEL_TOTAL, entry(recordOf(month, k), LEVEL_TOTAL) + entry(levels, k));
  }
}

function addToEntry(table: usize, position: i32, amount: f64): void {
  setEntry(table, position, entry(table, position) + amount);
}

/** How many of the lowest levels leave the fund short of the strike, for units of 0 or more. */
function countShort(levels: usize, strike: f64, units: f64): i32 {
  let first = 0;
  for (let left = width; left > 1; left -= left >> 1) {
    const middle = first + (left >> 1);
    first = select<i32>(middle, first, units * entry(levels, middle - 1) < strike);
  }
  return first + <i32>(units * entry(levels, first) < strike);
}

/** Pools the claims that the current policy left in `PUTS`, and gives their present value summed over the paths. */
export function poolPuts(term: i32, kind: i32, claims: usize): f64 {
  let total: f64 = 0;
  for (let month = 1; month <= term; month++) {
    const weight = entry(At.PUTS, 3 * month);
    const strike = entry(At.PUTS, 3 * month + 1);
    const units = entry(At.PUTS, 3 * month + 2);
    const levels = rowOf(month, LEVELS);
    let value: f64 = 0;
    if (units < 0) {
      // With negative units the highest levels claim. That is rare, so it is valued path by path.
      for (let k = 0; k < width; k++) {
        const claim = weight * max(strike - units * entry(levels, k), 0);
        addToEntry(claims, <i32>entry(rowOf(month, PATHS), k), claim);
        value += claim;
      }
    } else {
      const short = inline.always(countShort(levels, strike, units));
      const record = recordOf(month, short);
      addToEntry(record, STRIKES, weight * strike);
      addToEntry(record, UNITS, weight * units);
      value = weight * (<f64>short * strike - units * entry(record, LEVEL_TOTAL));
    }
    addToEntry(At.FLOWS, month * At.FLOW_FIELDS + kind, value / entry(At.DISCOUNTS, month));
    addToEntry(At.FLOWS, month * At.FLOW_FIELDS + At.FLOW_KINDS + kind, value);
    total += value;
  }
  return total;
}

/** Adds the pooled claims to each path's row of the ledger. */
export function spreadPuts(term: i32, claims: usize): void {
  for (let month = 1; month <= term; month++) {
    let strikes: f64 = 0;
    let units: f64 = 0;
    for (let k = width - 1; k >= 0; k--) {
      strikes += entry(recordOf(month, k + 1), STRIKES);
      units += entry(recordOf(month, k + 1), UNITS);
      addToEntry(claims, <i32>entry(rowOf(month, PATHS), k), strikes - units * entry(rowOf(month, LEVELS), k));
    }
  }
}
