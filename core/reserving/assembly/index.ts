// The monthly projection of a book, two paths to an instruction.
import { MONTHS, WEIGHTS } from './layout';
import { pairSum } from './pairs';
import { projectPolicy } from './policy';
import * as Tile from './tile';
import { entry, fill } from './tile';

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

/** Empties the ledger, and sums what it held up to each path's peak month. */
function takeUpToPeaks(term: i32): f64 {
  const peaks = Tile.peakMonths;
  let total = f64x2.splat(0);
  for (let month = 1; month <= term; month++) {
    const row = Tile.ledger + Tile.ledgerStride * month;
    const now = f64x2.splat(<f64>month);
    for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
      total = f64x2.add(total, v128.and(v128.load(row + at), f64x2.le(now, v128.load(peaks + at))));
      v128.store(row + at, f64x2.splat(0));
    }
  }
  return pairSum(total);
}

/** Projects the batch of policies in place. Each one's value is summed over paths: in full, or up to the given peaks. */
export function project(count: i32, upToPeaks: bool): void {
  for (let i = 0; i < count; i++) {
    const policy = Tile.policies + ((<usize>(i * (WEIGHTS + Tile.indices))) << 3);
    const value = projectPolicy(policy);
    store<f64>(Tile.policyValues + ((<usize>i) << 3), upToPeaks ? takeUpToPeaks(<i32>entry(policy, MONTHS)) : value);
  }
}

/** Turns the ledger into each path's present value and loss. By month, the loss is the greatest running total. */
export function settle(): void {
  if (Tile.ledgerStride === 0) {
    memory.copy(Tile.presentValues, Tile.ledger, Tile.usedBytes);
    memory.copy(Tile.losses, Tile.ledger, Tile.usedBytes);
    return;
  }
  const totals = Tile.presentValues;
  const losses = Tile.losses;
  const peaks = Tile.peakMonths;
  fill(totals, 0);
  fill(losses, 0);
  fill(peaks, 0);
  for (let month = 1; month <= Tile.months; month++) {
    const row = Tile.ledger + Tile.ledgerStride * month;
    const now = f64x2.splat(<f64>month);
    for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
      const total = f64x2.add(v128.load(totals + at), v128.load(row + at));
      const greatest = v128.load(losses + at);
      v128.store(totals + at, total);
      v128.store(peaks + at, v128.bitselect(now, v128.load(peaks + at), f64x2.gt(total, greatest)));
      v128.store(losses + at, f64x2.pmax(greatest, total));
    }
  }
}
