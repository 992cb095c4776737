// One policy on all the paths of a tile, a month at a time. What is the same on every path is kept as one number, and
// a step that the policy does not need is passed over.
import { lapseDynamically } from './lapse';
import * as Field from './layout';
import { buyUnits, claimByPath, claimEvenly, earn, renewBenefit, withdraw } from './passes';
import * as Tile from './tile';
import { addRow, addToEntry, entry, fill, multiplyRows, rowOf } from './tile';

/** Enters an amount, summed over paths, among the month's cash flows. Returns its present value as a loss. */
function record(month: i32, kind: i32, amount: f64, discount: f64): f64 {
  const presentValue = (kind === Field.FEE_INCOME ? -amount : amount) * discount;
  addToEntry(Tile.flows, month * Field.FLOW_FIELDS + kind, amount);
  addToEntry(Tile.flows, month * Field.FLOW_FIELDS + Field.NET_PRESENT_VALUE, presentValue);
  return presentValue;
}

function claimRow(month: i32): usize {
  return Tile.claimLedger + Tile.ledgerStride * month;
}

/** A mix grows by the weighted mean of its indices' growth, which is monthly rebalancing. */
function growMix(policy: usize, month: i32): usize {
  fill(Tile.scratch, 0);
  for (let index = 0; index < Tile.indices; index++) {
    const weight = entry(policy, Field.WEIGHTS + index);
    if (weight > 0) addRow(Tile.scratch, rowOf(Tile.growths, index, month - 1), weight);
  }
  multiplyRows(Tile.mixedLevels, month > 1 ? Tile.mixedLevels : Tile.ones, Tile.scratch, 1);
  return Tile.mixedLevels;
}

function monthlyDeathRate(policy: usize, month: i32): f64 {
  const position = floor(entry(policy, Field.AGE) + <f64>(month - 1) / 12) + entry(policy, Field.AGE_OFFSET);
  return entry(Tile.deathRates, min(<i32>position, <i32>entry(policy, Field.LAST_AGE_POSITION)));
}

/** On an anniversary, those in force claim what the funds lack of the amounts in the row `owed`. */
function claimFromFunds(month: i32, kind: i32, owed: usize, alive: f64, usualShare: f64): f64 {
  const discount = entry(Tile.discounts, month);
  const gaps = claimByPath(claimRow(month), alive * discount, owed, Tile.funds, Tile.ones, 1, usualShare);
  return record(month, kind, alive * gaps, discount);
}

function projectByMonth(policy: usize, term: i32, mayPool: bool): f64 {
  const index = <i32>entry(policy, Field.INDEX);
  const fund = entry(policy, Field.FUND);
  const hasMaturityBenefit = entry(policy, Field.MATURITY_BENEFIT) > 0;
  const hasDeathBenefit = entry(policy, Field.DEATH_BENEFIT) > 0;
  const withdrawal = entry(policy, Field.WITHDRAWAL);
  const contribution = entry(policy, Field.CONTRIBUTION);
  const rollUpFactor = entry(policy, Field.ROLL_UP_FACTOR);
  const ratchet = entry(policy, Field.RATCHET) > 0;
  const dynamic = Tile.dynamicLapse && (hasMaturityBenefit || withdrawal > 0);
  // An even policy has the same units and the same share in force on every path.
  const even = !dynamic && withdrawal === 0 && contribution === 0 && fund > 0;
  fill(Tile.units, fund);
  fill(Tile.deathBenefits, entry(policy, Field.DEATH_BENEFIT));
  fill(Tile.persistence, dynamic || (fund === 0 && contribution === 0) ? 1 : 0);

  let levels = Tile.ones;
  let price: f64 = 1;
  let alive = entry(policy, Field.IN_FORCE);
  let usualShare: f64 = dynamic ? 0 : 1;
  let value: f64 = 0;
  for (let month = 1; month <= term && alive > 0; month++) {
    const discount = entry(Tile.discounts, month);
    if (contribution > 0) {
      buyUnits(levels, contribution / price);
      if (hasMaturityBenefit) addRow(Tile.maturityBenefits, Tile.ones, contribution);
      if (hasDeathBenefit) addRow(Tile.deathBenefits, Tile.ones, contribution);
    }

    // Growth and the fee.
    levels = index < 0 ? growMix(policy, month) : rowOf(Tile.levels, index, month - 1);
    const incomeShare = alive * price * entry(policy, Field.INCOME_SHARE) * (dynamic ? 1 : usualShare);
    price *= entry(policy, Field.PRICE_FACTOR);
    if (incomeShare > 0) {
      let worth: f64;
      if (even && mayPool && index >= 0) {
        // Such income is a multiple of the level, so all policies' can be spread over the paths at once.
        addToEntry(Tile.pooledIncome, index * Tile.dates + month - 1, incomeShare * discount * fund);
        worth = fund * entry(Tile.levelSums, index * Tile.dates + month - 1);
      } else {
        if (dynamic) multiplyRows(Tile.scratch, Tile.units, Tile.persistence, 1);
        const ledger = Tile.incomeLedger + Tile.ledgerStride * month;
        worth = earn(ledger, incomeShare * discount, dynamic ? Tile.scratch : Tile.units, levels);
      }
      value += inline.always(record(month, Field.FEE_INCOME, incomeShare * worth, discount));
    }

    // Deaths.
    const deaths = alive * monthlyDeathRate(policy, month);
    alive -= deaths;
    if (hasDeathBenefit && deaths > 0) {
      const ledger = claimRow(month);
      const weight = even ? deaths * usualShare : deaths;
      const gaps = even
        ? claimEvenly(ledger, weight * discount, Tile.deathBenefits, levels, fund * price)
        : claimByPath(ledger, weight * discount, Tile.deathBenefits, Tile.units, levels, price, usualShare);
      value += inline.always(record(month, Field.DEATH_CLAIMS, weight * gaps, discount));
    }

    // Lapses.
    const year = Tile.lapses + ((<usize>(((month - 1) / 12) * Field.LAPSE_FIELDS)) << 3);
    if (month < term && entry(year, Field.ANNUAL_LAPSE) > 0) {
      if (dynamic) lapseDynamically(year, levels, price, withdrawal * <f64>((term - month) / 12 + 1));
      else usualShare *= entry(year, Field.MONTHLY_STAY);
    }

    // The anniversary, and maturity.
    if ((term - month) % 12 !== 0) continue;
    if (withdrawal > 0 || ratchet || month === term) multiplyRows(Tile.funds, Tile.units, levels, price);
    if (withdrawal > 0) {
      fill(Tile.scratch, withdrawal);
      value += claimFromFunds(month, Field.WITHDRAWAL_CLAIMS, Tile.scratch, alive, usualShare);
      // A contribution refills the fund before anyone could lapse from it.
      withdraw(withdrawal, levels, price, contribution > 0 ? 0 : usualShare);
    }
    if (withdrawal > 0 || ratchet || rollUpFactor !== 1) {
      if (hasMaturityBenefit) renewBenefit(Tile.maturityBenefits, withdrawal, rollUpFactor, ratchet);
      if (hasDeathBenefit) renewBenefit(Tile.deathBenefits, withdrawal, rollUpFactor, ratchet);
    }
    if (month === term) value += claimFromFunds(month, Field.MATURITY_CLAIMS, Tile.maturityBenefits, alive, usualShare);
  }
  return value;
}

/** Enters a policy's cash flows in the ledgers or, if it may, the pool. Returns its present value, summed over paths. */
export function projectPolicy(policy: usize, mayPool: bool): f64 {
  const term = <i32>entry(policy, Field.MONTHS);
  const date = <i32>entry(policy, Field.MATURITY_DATE);
  fill(Tile.maturityBenefits, entry(policy, Field.MATURITY_BENEFIT));
  if (date < 0) return projectByMonth(policy, term, mayPool);
  const levels = rowOf(Tile.levels, <i32>entry(policy, Field.INDEX), date);
  const survivors = entry(policy, Field.IN_FORCE);
  const discount = entry(policy, Field.MATURITY_DISCOUNT);
  const gaps = claimEvenly(
    claimRow(term),
    survivors * discount,
    Tile.maturityBenefits,
    levels,
    entry(policy, Field.FUND),
  );
  return record(term, Field.MATURITY_CLAIMS, survivors * gaps, discount);
}
