// Lapses that differ between paths: none once the fund is empty, and fewer while the guarantee is in the money.
import {
  ANNUAL_LAPSE,
  LAPSE_SLOPE,
  MIDDLE_MULTIPLIER,
  MIDDLE_RATIO,
  MONTHLY_STAY,
  RATIO_REACH,
  SERIES,
  SERIES_TERMS,
} from './layout';
import { entry, funds, maturityBenefits, persistence, scratch, usedBytes } from './tile';

/** Lets the share `stay` remain on the paths that have a fund. */
function applyStay(address: usize, fund: v128, stay: v128): void {
  const before = v128.load(address);
  v128.store(address, v128.bitselect(f64x2.mul(before, stay), before, f64x2.gt(fund, f64x2.splat(0))));
}

export function lapseAtFlatRate(year: usize): void {
  const stay = f64x2.splat(entry(year, MONTHLY_STAY));
  const fundRow = funds;
  const persistenceRow = persistence;
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
    inline.always(applyStay(persistenceRow + at, v128.load(fundRow + at), stay));
  }
}

function twoTerms(series: usize, y: v128): v128 {
  return f64x2.add(v128.load64_splat(series), f64x2.mul(v128.load64_splat(series, 8), y));
}

/** By Estrin's scheme, whose products do not wait for one another as Horner's do. */
function eightTerms(series: usize, y: v128, y2: v128, y4: v128): v128 {
  const low = f64x2.add(twoTerms(series, y), f64x2.mul(twoTerms(series + 16, y), y2));
  const high = f64x2.add(twoTerms(series + 32, y), f64x2.mul(twoTerms(series + 48, y), y2));
  return f64x2.add(low, f64x2.mul(high, y4));
}

function exactStay(annualLapse: f64, y: f64): f64 {
  return Math.pow(max(1 - annualLapse * (MIDDLE_MULTIPLIER - LAPSE_SLOPE * y), 0), 1.0 / 12.0);
}

/** guarantee / fund - MIDDLE_RATIO, kept within reach. An empty fund may give NaN, which `applyStay` discards. */
function centredRatio(guarantee: v128, fund: v128): v128 {
  const ratio = f64x2.sub(f64x2.div(guarantee, fund), f64x2.splat(MIDDLE_RATIO));
  return f64x2.pmin(f64x2.pmax(ratio, f64x2.splat(-RATIO_REACH)), f64x2.splat(RATIO_REACH));
}

/** `added` is the contributions that the maturity benefit has gained since its row was written. */
export function lapseDynamically(year: usize, added: f64, withdrawalsDue: f64): void {
  const ratios = scratch;
  const terms = <i32>entry(year, SERIES_TERMS);
  const series = year + (SERIES << 3);
  const gained = f64x2.splat(added);
  const due = f64x2.splat(withdrawalsDue);
  const used = usedBytes;
  const fundRow = funds;
  const benefitRow = maturityBenefits;
  const persistenceRow = persistence;
  // The division has a loop of its own, so that the series does not wait for it.
  for (let at: usize = 0; at < used; at += 16) {
    const guarantee = f64x2.pmax(f64x2.add(v128.load(benefitRow + at), gained), due);
    v128.store(ratios + at, inline.always(centredRatio(guarantee, v128.load(fundRow + at))));
  }
  if (terms === 0) {
    const rate = entry(year, ANNUAL_LAPSE);
    for (let at: usize = 0; at < used; at += 16) {
      const stay = f64x2(exactStay(rate, load<f64>(ratios + at)), exactStay(rate, load<f64>(ratios + at, 8)));
      applyStay(persistenceRow + at, v128.load(fundRow + at), stay);
    }
    return;
  }
  for (let at: usize = 0; at < used; at += 16) {
    const y = v128.load(ratios + at);
    const y2 = f64x2.mul(y, y);
    const y4 = f64x2.mul(y2, y2);
    let stay = inline.always(eightTerms(series, y, y2, y4));
    if (terms > 8) {
      stay = f64x2.add(stay, f64x2.mul(inline.always(eightTerms(series + 64, y, y2, y4)), f64x2.mul(y4, y4)));
    }
    inline.always(applyStay(persistenceRow + at, v128.load(fundRow + at), stay));
  }
}
