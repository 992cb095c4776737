// The kernel's memory. A tile is an even number of paths side by side; a row holds one number for each of them.
import { FLOW_FIELDS, LAPSE_FIELDS, WEIGHTS } from './layout';

export let months: i32 = 0;
export let dates: i32 = 0;
export let indices: i32 = 0;
/** The distance between rows, and the part of a row in use, in bytes. */
export let rowBytes: usize = 0;
export let usedBytes: usize = 0;
export let dynamicLapse: bool = false;
/** 0 where all months share one row of the ledger. */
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

/** Rows like those of `levels`: each month's growth, dividends included. */
export let growths: usize = 0;
/** Present values of claims less income, in a row for each month from 0. */
export let ledger: usize = 0;

// The state of the policy in hand.
export let scratch: usize = 0;
export let funds: usize = 0;
export let maturityBenefits: usize = 0;
export let deathBenefits: usize = 0;
/** The share that has not lapsed, where that differs between paths. */
export let persistence: usize = 0;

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
  growths = allocate(indices * dates * width);
  ledger = allocate((ledgerByMonth ? months + 1 : 1) * width);
  claims = allocate(width);
  presentValues = allocate(width);
  losses = allocate(width);
  peakMonths = allocate(width);
  scratch = allocate(width);
  funds = allocate(width);
  maturityBenefits = allocate(width);
  deathBenefits = allocate(width);
  persistence = allocate(width);
}

/** Starts on `width` paths whose levels are in place. Growth is worked out for the first `projectedMonths`. */
export function openTile(width: i32, projectedMonths: i32, dividendFactor: f64): void {
  usedBytes = (<usize>width) << 3;
  memory.fill(ledger, 0, rowBytes + ledgerStride * months);
  memory.fill(claims, 0, rowBytes);
  memory.fill(flows, 0, (<usize>((months + 1) * FLOW_FIELDS)) << 3);
  const used = usedBytes;
  const dividend = f64x2.splat(dividendFactor);
  fill(scratch, 1);
  for (let index = 0; index < indices; index++) {
    for (let date = 0; date < projectedMonths; date++) {
      const now = rowOf(levels, index, date);
      const before = date > 0 ? now - rowBytes : scratch;
      const growth = rowOf(growths, index, date);
      for (let at: usize = 0; at < used; at += 16) {
        v128.store(growth + at, f64x2.mul(f64x2.div(v128.load(now + at), v128.load(before + at)), dividend));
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

export function addToEntry(table: usize, position: i32, amount: f64): void {
  store<f64>(table + ((<usize>position) << 3), entry(table, position) + amount);
}

export function fill(row: usize, value: f64): void {
  const pair = f64x2.splat(value);
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) v128.store(row + at, pair);
}
