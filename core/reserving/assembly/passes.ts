// The steps of a month, each a pass over the paths of the tile. Those that move money return its sum over the paths.
// `usualShare` is the share that has not lapsed where the fund has never been empty and lapses are not dynamic.
import * as Tile from './tile';

function addToPair(address: usize, amounts: v128): void {
  v128.store(address, f64x2.add(v128.load(address), amounts));
}

function pairSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** max(owed - held, 0). */
function shortfall(owed: v128, held: v128): v128 {
  return f64x2.pmax(f64x2.sub(owed, held), f64x2.splat(0));
}

/** Buys units for `amount` at these levels. The amount is already divided by the price. */
export function buyUnits(levels: usize, amount: f64): void {
  const paid = f64x2.splat(amount);
  const units = Tile.units;
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    addToPair(units + at, f64x2.div(paid, v128.load(levels + at)));
  }
}

/** Enters weight × holdings × levels in the ledger. The sum is without the weight. */
export function earn(ledger: usize, weight: f64, holdings: usize, levels: usize): f64 {
  const weights = f64x2.splat(weight);
  let total = f64x2.splat(0);
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    const worth = f64x2.mul(v128.load(holdings + at), v128.load(levels + at));
    total = f64x2.add(total, worth);
    addToPair(ledger + at, f64x2.mul(worth, weights));
  }
  return pairSum(total);
}

/** Enters weight × max(owed - scale × held, 0) in the ledger. The sum is without the weight. */
export function claimEvenly(ledger: usize, weight: f64, owed: usize, held: usize, scale: f64): f64 {
  const weights = f64x2.splat(weight);
  const scales = f64x2.splat(scale);
  let total = f64x2.splat(0);
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    const gap = shortfall(v128.load(owed + at), f64x2.mul(v128.load(held + at), scales));
    total = f64x2.add(total, gap);
    addToPair(ledger + at, f64x2.mul(gap, weights));
  }
  return pairSum(total);
}

/** The same where `held` × `levels` is the fund, and each path has its own share that has not lapsed. */
export function claimByPath(
  ledger: usize,
  weight: f64,
  owed: usize,
  held: usize,
  levels: usize,
  scale: f64,
  usualShare: f64,
): f64 {
  const weights = f64x2.splat(weight);
  const scales = f64x2.splat(scale);
  const usual = f64x2.splat(usualShare);
  const persistence = Tile.persistence;
  let total = f64x2.splat(0);
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    const fund = f64x2.mul(f64x2.mul(v128.load(held + at), v128.load(levels + at)), scales);
    const gap = f64x2.mul(shortfall(v128.load(owed + at), fund), f64x2.pmax(v128.load(persistence + at), usual));
    total = f64x2.add(total, gap);
    addToPair(ledger + at, f64x2.mul(gap, weights));
  }
  return pairSum(total);
}

/** Takes a withdrawal from the funds and their units. An empty fund keeps the share that has not lapsed so far. */
export function withdraw(amount: f64, levels: usize, price: f64, usualShare: f64): void {
  const paid = f64x2.splat(amount);
  const prices = f64x2.splat(price);
  const usual = f64x2.splat(usualShare);
  const funds = Tile.funds;
  const units = Tile.units;
  const persistence = Tile.persistence;
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    const fund = shortfall(v128.load(funds + at), paid);
    v128.store(funds + at, fund);
    v128.store(units + at, f64x2.div(fund, f64x2.mul(v128.load(levels + at), prices)));
    const kept = v128.and(usual, f64x2.eq(fund, f64x2.splat(0)));
    v128.store(persistence + at, f64x2.pmax(v128.load(persistence + at), kept));
  }
}

/** A benefit falls by the withdrawal, not below 0, then rolls up, then may rise to the fund. */
export function renewBenefit(benefits: usize, withdrawal: f64, rollUpFactor: f64, ratchet: bool): void {
  const paid = f64x2.splat(withdrawal);
  const rollUp = f64x2.splat(rollUpFactor);
  const funds = Tile.funds;
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    const benefit = f64x2.mul(shortfall(v128.load(benefits + at), paid), rollUp);
    v128.store(benefits + at, ratchet ? f64x2.pmax(benefit, v128.load(funds + at)) : benefit);
  }
}

/** Empties a month's row of a ledger. The sum is over the paths whose deficiency peaks in that month or later. */
export function takeUpToPeaks(ledger: usize, month: i32): f64 {
  const peaks = Tile.peakMonths;
  const now = f64x2.splat(<f64>month);
  let total = f64x2.splat(0);
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    total = f64x2.add(total, v128.and(v128.load(ledger + at), f64x2.le(now, v128.load(peaks + at))));
    v128.store(ledger + at, f64x2.splat(0));
  }
  return pairSum(total);
}
