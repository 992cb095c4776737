// The kernel's memory. A tile is an even number of paths side by side; a row holds one number for each of them.
import { FLOW_FIELDS, LAPSE_FIELDS, WEIGHTS } from './layout';

export let months: i32 = 0;
export let dates: i32 = 0;
export let indices: i32 = 0;
/** The distance between rows, and the part of a row in use, in bytes. */
export let rowBytes: usize = 0;
export let usedBytes: usize = 0;
export let dynamicLapse: bool = false;
/** 0 where all months share one row of each ledger. */
export let ledgerStride: usize = 0;

// Filled by the caller.
export let discounts: usize = 0;
export let lapses: usize = 0;
export let deathRates: usize = 0;
export let policies: usize = 0;
/** A row for each index and date. */
export let levels: usize = 0;

// Read by the caller.
export let flows: usize = 0;
export let policyValues: usize = 0;
export let claims: usize = 0;
export let presentValues: usize = 0;
export let losses: usize = 0;
export let peakMonths: usize = 0;

/** Rows like those of `levels`: each month's growth. */
export let growths: usize = 0;
/** For each index and date: the sum of its levels, and the present value of the income that a level of 1 would bring. */
export let levelSums: usize = 0;
export let pooledIncome: usize = 0;
/** Present values, in a row for each month from 0. */
export let claimLedger: usize = 0;
export let incomeLedger: usize = 0;

// The state of the policy in hand. Its fund is units × price × level, where the price takes in fees and dividends.
export let units: usize = 0;
export let mixedLevels: usize = 0;
export let maturityBenefits: usize = 0;
export let deathBenefits: usize = 0;
/** The share that has not lapsed, on the paths where that is more than the usual share. */
export let persistence: usize = 0;
/** Holds the funds on an anniversary. Between them it is free for other use, as `scratch` is. */
export let funds: usize = 0;
export let scratch: usize = 0;
export let ones: usize = 0;

function allocate(numbers: i32): usize {
  const bytes = (<usize>numbers) << 3;
  const address = (heap.alloc(bytes + 64) + 63) & ~63;
  memory.fill(address, 0, bytes);
  return address;
}

/** Forgets the last book and makes room for another. `monthCount` reaches the last cash flow. */
export function layOut(
  monthCount: i32,
  dateCount: i32,
  indexCount: i32,
  width: i32,
  batchSize: i32,
  deathRateCount: i32,
  dynamic: bool,
  ledgerByMonth: bool,
): void {
  heap.reset();
  months = monthCount;
  dates = dateCount;
  indices = indexCount;
  rowBytes = (<usize>width) << 3;
  dynamicLapse = dynamic;
  ledgerStride = ledgerByMonth ? rowBytes : 0;
  discounts = allocate(months + 1);
  lapses = allocate(((months + 11) / 12) * LAPSE_FIELDS);
  deathRates = allocate(deathRateCount);
  policies = allocate(batchSize * (WEIGHTS + indices));
  policyValues = allocate(batchSize);
  flows = allocate((months + 1) * FLOW_FIELDS);
  levels = allocate(indices * dates * width);
  growths = allocate(indices > 1 ? indices * dates * width : 0);
  levelSums = allocate(indices * dates);
  pooledIncome = allocate(indices * dates);
  claimLedger = allocate((ledgerByMonth ? months + 1 : 1) * width);
  incomeLedger = allocate((ledgerByMonth ? months + 1 : 1) * width);
  claims = allocate(width);
  presentValues = allocate(width);
  losses = allocate(width);
  peakMonths = allocate(width);
  units = allocate(width);
  mixedLevels = allocate(width);
  maturityBenefits = allocate(width);
  deathBenefits = allocate(width);
  persistence = allocate(width);
  funds = allocate(width);
  scratch = allocate(width);
  ones = allocate(width);
}

/** Starts on `width` paths whose levels are in place. Policies are projected for up to `projectedMonths`. */
export function openTile(width: i32, projectedMonths: i32): void {
  const used = (usedBytes = (<usize>width) << 3);
  memory.fill(claimLedger, 0, rowBytes + ledgerStride * months);
  memory.fill(incomeLedger, 0, rowBytes + ledgerStride * months);
  memory.fill(pooledIncome, 0, (<usize>(indices * dates)) << 3);
  memory.fill(flows, 0, (<usize>((months + 1) * FLOW_FIELDS)) << 3);
  fill(ones, 1);
  for (let index = 0; index < indices; index++) {
    for (let date = 0; date < projectedMonths; date++) {
      const now = rowOf(levels, index, date);
      setEntry(levelSums, index * dates + date, rowSum(now));
      if (indices === 1) continue;
      const before = date > 0 ? now - rowBytes : ones;
      const growth = rowOf(growths, index, date);
      for (let at: usize = 0; at < used; at += 16) {
        v128.store(growth + at, f64x2.div(v128.load(now + at), v128.load(before + at)));
      }
    }
  }
}

export function rowOf(table: usize, index: i32, date: i32): usize {
  return table + <usize>(index * dates + date) * rowBytes;
}

export function entry(table: usize, position: i32): f64 {
  return load<f64>(table + ((<usize>position) << 3));
}

export function setEntry(table: usize, position: i32, value: f64): void {
  store<f64>(table + ((<usize>position) << 3), value);
}

export function addToEntry(table: usize, position: i32, amount: f64): void {
  setEntry(table, position, entry(table, position) + amount);
}

export function fill(row: usize, value: f64): void {
  const pair = f64x2.splat(value);
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) v128.store(row + at, pair);
}

function rowSum(row: usize): f64 {
  let total = f64x2.splat(0);
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) total = f64x2.add(total, v128.load(row + at));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

/** target += weight × row. */
export function addRow(target: usize, row: usize, weight: f64): void {
  const pair = f64x2.splat(weight);
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(v128.load(row + at), pair)));
  }
}

/** target = first × second × scale. */
export function multiplyRows(target: usize, first: usize, second: usize, scale: f64): void {
  const pair = f64x2.splat(scale);
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
    v128.store(target + at, f64x2.mul(f64x2.mul(v128.load(first + at), v128.load(second + at)), pair));
  }
}
