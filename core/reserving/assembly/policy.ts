// One policy on all the paths of a tile, a month at a time. What is the same on every path stays out of the inner loops.
import { lapseAtFlatRate, lapseDynamically } from './lapse';
import * as Field from './layout';
import { addToPair, pairSum, shortfall } from './pairs';
import * as Tile from './tile';
import { addToEntry, entry, fill, rowOf } from './tile';

/** Enters an amount, summed over paths, among the month's cash flows. Returns its present value as a loss. */
function record(month: i32, kind: i32, amount: f64, discount: f64): f64 {
  const presentValue = (kind === Field.FEE_INCOME ? -amount : amount) * discount;
  addToEntry(Tile.flows, month * Field.FLOW_FIELDS + kind, amount);
  addToEntry(Tile.flows, month * Field.FLOW_FIELDS + Field.NET_PRESENT_VALUE, presentValue);
  return presentValue;
}

function ledgerRow(month: i32): usize {
  return Tile.ledger + Tile.ledgerStride * month;
}

/** The fund's growth in a month: its index's, or the weighted mean of several, which is monthly rebalancing. */
function growthRow(policy: usize, month: i32): usize {
  const only = <i32>entry(policy, Field.INDEX);
  if (only >= 0) return rowOf(Tile.growths, only, month - 1);
  const mix = Tile.scratch;
  fill(mix, 0);
  for (let index = 0; index < Tile.indices; index++) {
    const share = entry(policy, Field.WEIGHTS + index);
    if (share === 0) continue;
    const weight = f64x2.splat(share);
    const growth = rowOf(Tile.growths, index, month - 1);
    for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
      addToPair(mix + at, f64x2.mul(v128.load(growth + at), weight));
    }
  }
  return mix;
}

/** Contribution, growth, fee and deaths. `added` is what the death benefit has gained since its row was written. */
function growAndDie(policy: usize, month: i32, inForce: f64, deaths: f64, added: f64, byPath: bool): f64 {
  const discount = entry(Tile.discounts, month);
  const incomeShare = inForce * entry(policy, Field.INCOME_SHARE);
  const hasDeathBenefit = entry(policy, Field.DEATH_BENEFIT) > 0;
  const growth = growthRow(policy, month);
  const ledger = ledgerRow(month);
  const funds = Tile.funds;
  const benefits = Tile.deathBenefits;
  const persistence = Tile.persistence;
  const claims = Tile.claims;
  const contribution = f64x2.splat(entry(policy, Field.CONTRIBUTION));
  const kept = f64x2.splat(entry(policy, Field.KEPT_SHARE));
  const gained = f64x2.splat(added);
  const incomeWeight = f64x2.splat(-incomeShare * discount);
  const deathWeight = f64x2.splat(deaths * discount);
  let charged = f64x2.splat(0);
  let atRisk = f64x2.splat(0);
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    let grown = f64x2.mul(f64x2.add(v128.load(funds + at), contribution), v128.load(growth + at));
    const fund = f64x2.mul(grown, kept);
    v128.store(funds + at, fund);
    if (byPath) grown = f64x2.mul(grown, v128.load(persistence + at));
    charged = f64x2.add(charged, grown);
    let net = f64x2.mul(grown, incomeWeight);
    if (hasDeathBenefit) {
      let gap = shortfall(f64x2.add(v128.load(benefits + at), gained), fund);
      if (byPath) gap = f64x2.mul(gap, v128.load(persistence + at));
      atRisk = f64x2.add(atRisk, gap);
      const claim = f64x2.mul(gap, deathWeight);
      addToPair(claims + at, claim);
      net = f64x2.add(net, claim);
    }
    addToPair(ledger + at, net);
  }
  const income = inline.always(record(month, Field.FEE_INCOME, incomeShare * pairSum(charged), discount));
  return income + inline.always(record(month, Field.DEATH_CLAIMS, deaths * pairSum(atRisk), discount));
}

/** Those in force claim what `holdings` times `scale` lacks of the amounts in the row `owed`. */
function claim(month: i32, kind: i32, inForce: f64, discount: f64, owed: usize, holdings: usize, scale: f64): f64 {
  const weight = f64x2.splat(inForce * discount);
  const factor = f64x2.splat(scale);
  const ledger = ledgerRow(month);
  const persistence = Tile.persistence;
  const claims = Tile.claims;
  let total = f64x2.splat(0);
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    const held = f64x2.mul(v128.load(holdings + at), factor);
    const gap = f64x2.mul(shortfall(v128.load(owed + at), held), v128.load(persistence + at));
    total = f64x2.add(total, gap);
    addToPair(claims + at, f64x2.mul(gap, weight));
    addToPair(ledger + at, f64x2.mul(gap, weight));
  }
  return record(month, kind, inForce * pairSum(total), discount);
}

function withdraw(month: i32, inForce: f64, withdrawal: f64): f64 {
  const funds = Tile.funds;
  fill(Tile.scratch, withdrawal);
  const value = claim(month, Field.WITHDRAWAL_CLAIMS, inForce, entry(Tile.discounts, month), Tile.scratch, funds, 1);
  const paid = f64x2.splat(withdrawal);
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    v128.store(funds + at, shortfall(v128.load(funds + at), paid));
  }
  return value;
}

/** A benefit takes in the year's contributions, falls by the withdrawal, rolls up, and ratchets. */
function renewBenefit(policy: usize, benefits: usize, added: f64): void {
  const gained = f64x2.splat(added);
  const withdrawal = f64x2.splat(entry(policy, Field.WITHDRAWAL));
  const rollUp = f64x2.splat(entry(policy, Field.ROLL_UP_FACTOR));
  const ratchet = entry(policy, Field.RATCHET) > 0;
  const funds = Tile.funds;
  for (let at: usize = 0, used = Tile.usedBytes; at < used; at += 16) {
    const benefit = f64x2.mul(shortfall(f64x2.add(v128.load(benefits + at), gained), withdrawal), rollUp);
    v128.store(benefits + at, ratchet ? f64x2.pmax(benefit, v128.load(funds + at)) : benefit);
  }
}

function monthlyDeathRate(policy: usize, month: i32): f64 {
  const position = floor(entry(policy, Field.AGE) + <f64>(month - 1) / 12) + entry(policy, Field.AGE_OFFSET);
  return entry(Tile.deathRates, min(<i32>position, <i32>entry(policy, Field.LAST_AGE_POSITION)));
}

function projectByMonth(policy: usize, term: i32): f64 {
  const hasMaturityBenefit = entry(policy, Field.MATURITY_BENEFIT) > 0;
  const hasDeathBenefit = entry(policy, Field.DEATH_BENEFIT) > 0;
  const withdrawal = entry(policy, Field.WITHDRAWAL);
  const dynamic = Tile.dynamicLapse && (hasMaturityBenefit || withdrawal > 0);
  // Deaths are the same on every path. So are lapses, unless they are dynamic or the fund can be empty.
  const byPath = dynamic || withdrawal > 0 || entry(policy, Field.FUND) === 0;
  fill(Tile.funds, entry(policy, Field.FUND));
  fill(Tile.deathBenefits, entry(policy, Field.DEATH_BENEFIT));
  let inForce = entry(policy, Field.IN_FORCE);
  let added: f64 = 0;
  let value: f64 = 0;
  for (let month = 1; month <= term && inForce > 0; month++) {
    added += entry(policy, Field.CONTRIBUTION);
    const deaths = inForce * monthlyDeathRate(policy, month);
    value += growAndDie(policy, month, inForce, deaths, added, byPath);
    inForce -= deaths;

    const year = Tile.lapses + ((<usize>(((month - 1) / 12) * Field.LAPSE_FIELDS)) << 3);
    if (month < term && entry(year, Field.ANNUAL_LAPSE) > 0) {
      if (dynamic) lapseDynamically(year, hasMaturityBenefit ? added : 0, withdrawal * <f64>((term - month) / 12 + 1));
      else if (byPath) lapseAtFlatRate(year);
      else inForce *= entry(year, Field.MONTHLY_STAY);
    }

    if ((term - month) % 12 === 0) {
      if (withdrawal > 0) value += withdraw(month, inForce, withdrawal);
      if (hasMaturityBenefit) renewBenefit(policy, Tile.maturityBenefits, added);
      if (hasDeathBenefit) renewBenefit(policy, Tile.deathBenefits, added);
      added = 0;
    }
  }
  const discount = entry(Tile.discounts, term);
  return value + claim(term, Field.MATURITY_CLAIMS, inForce, discount, Tile.maturityBenefits, Tile.funds, 1);
}

/** Adds a policy's cash flows to the tile's. Returns the sum over paths of its present value. */
export function projectPolicy(policy: usize): f64 {
  const term = <i32>entry(policy, Field.MONTHS);
  const date = <i32>entry(policy, Field.MATURITY_DATE);
  fill(Tile.maturityBenefits, entry(policy, Field.MATURITY_BENEFIT));
  fill(Tile.persistence, 1);
  if (date < 0) return projectByMonth(policy, term);
  const levels = rowOf(Tile.levels, <i32>entry(policy, Field.INDEX), date);
  const survivors = entry(policy, Field.IN_FORCE);
  const discount = entry(policy, Field.MATURITY_DISCOUNT);
  const fund = entry(policy, Field.FUND);
  return claim(term, Field.MATURITY_CLAIMS, survivors, discount, Tile.maturityBenefits, levels, fund);
}
