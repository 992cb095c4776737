// The monthly projection of a book, two paths to an instruction.
import { MONTHS, WEIGHTS } from './layout';
import { takeUpToPeaks } from './passes';
import { projectPolicy } from './policy';
import * as Tile from './tile';
import { addRow, entry, fill, rowOf, setEntry } from './tile';

export * from './ranking';
export {
  claims,
  deathRates,
  discounts,
  flows,
  lapses,
  layOut,
  levels,
  losses,
  openTile,
  peakMonths,
  policies,
  policyValues,
  presentValues,
} from './tile';

function valueUpToPeaks(term: i32): f64 {
  let total: f64 = 0;
  for (let month = 1; month <= term; month++) {
    const row = Tile.ledgerStride * month;
    total += takeUpToPeaks(Tile.claimLedger + row, month) - takeUpToPeaks(Tile.incomeLedger + row, month);
  }
  return total;
}

/** Projects the batch of policies in place. Each one's value is summed over paths: in full, or up to the given peaks. */
export function project(count: i32, upToPeaks: bool): void {
  for (let i = 0; i < count; i++) {
    const policy = Tile.policies + ((<usize>(i * (WEIGHTS + Tile.indices))) << 3);
    const value = projectPolicy(policy, !upToPeaks);
    setEntry(Tile.policyValues, i, upToPeaks ? valueUpToPeaks(<i32>entry(policy, MONTHS)) : value);
  }
}

function spreadPooledIncome(): void {
  for (let index = 0; index < Tile.indices; index++) {
    for (let date = 0; date < Tile.dates; date++) {
      const income = entry(Tile.pooledIncome, index * Tile.dates + date);
      if (income > 0)
        addRow(Tile.incomeLedger + Tile.ledgerStride * (date + 1), rowOf(Tile.levels, index, date), income);
    }
  }
}

/** Adds up the ledgers. Where they are kept by month, a path's loss is its greatest running total, or 0. */
export function settle(): void {
  spreadPooledIncome();
  const totals = Tile.presentValues;
  const losses = Tile.losses;
  const peaks = Tile.peakMonths;
  const byMonth = Tile.ledgerStride > 0;
  fill(Tile.claims, 0);
  fill(totals, 0);
  fill(losses, byMonth ? 0 : -Infinity);
  fill(peaks, 0);
  for (let month = 1; month <= (byMonth ? Tile.months : 1); month++) {
    const claims = Tile.claimLedger + Tile.ledgerStride * month;
    const income = Tile.incomeLedger + Tile.ledgerStride * month;
    const now = f64x2.splat(<f64>month);
    addRow(Tile.claims, claims, 1);
    for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
      const total = f64x2.add(v128.load(totals + at), f64x2.sub(v128.load(claims + at), v128.load(income + at)));
      const greatest = v128.load(losses + at);
      v128.store(totals + at, total);
      v128.store(peaks + at, v128.bitselect(now, v128.load(peaks + at), f64x2.gt(total, greatest)));
      v128.store(losses + at, f64x2.pmax(total, greatest));
    }
  }
}
