// Dynamic lapse. The twelfth root of the share that stays is a series in y, whose terms the caller has worked out.
import {
  ANNUAL_LAPSE,
  LAPSE_SLOPE,
  MIDDLE_MULTIPLIER,
  MIDDLE_RATIO,
  RATIO_REACH,
  SERIES,
  SERIES_TERMS,
} from './layout';
import { entry, funds, maturityBenefits, persistence, scratch, units, usedBytes } from './tile';

// Read from memory, these stay in registers. As constants, V8 builds them afresh on every turn of a loop.
const RATIOS = memory.data<f64>([MIDDLE_RATIO, -RATIO_REACH, RATIO_REACH]);

/** y = guarantee / fund - MIDDLE_RATIO, kept within reach. An empty fund may give NaN, which `applyStay` discards. */
function centreRatios(target: usize, levels: usize, price: f64, withdrawalsDue: f64): void {
  const middle = v128.load64_splat(RATIOS);
  const least = v128.load64_splat(RATIOS, 8);
  const most = v128.load64_splat(RATIOS, 16);
  const prices = f64x2.splat(price);
  const due = f64x2.splat(withdrawalsDue);
  const unitRow = units;
  const benefitRow = maturityBenefits;
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
    const fund = f64x2.mul(f64x2.mul(v128.load(unitRow + at), v128.load(levels + at)), prices);
    const y = f64x2.sub(f64x2.div(f64x2.pmax(v128.load(benefitRow + at), due), fund), middle);
    v128.store(target + at, f64x2.pmin(f64x2.pmax(y, least), most));
  }
}

/** Nobody lapses from an empty fund. */
function applyStay(address: usize, held: v128, stay: v128): void {
  const before = v128.load(address);
  v128.store(address, v128.bitselect(before, f64x2.mul(before, stay), f64x2.eq(held, f64x2.splat(0))));
}

function line(constant: v128, slope: v128, y: v128): v128 {
  return f64x2.add(constant, f64x2.mul(slope, y));
}

/**
 * Eight terms by Estrin's scheme, whose products do not wait for one another as Horner's do. With `hasRest`, the row
 * `rest` holds the sums of the next eight. Without `apply` the sums go to that row, and not to the lapses.
 */
function sumTerms(series: usize, ratios: usize, rest: usize, hasRest: bool, apply: bool): void {
  const c0 = v128.load64_splat(series);
  const c1 = v128.load64_splat(series, 8);
  const c2 = v128.load64_splat(series, 16);
  const c3 = v128.load64_splat(series, 24);
  const c4 = v128.load64_splat(series, 32);
  const c5 = v128.load64_splat(series, 40);
  const c6 = v128.load64_splat(series, 48);
  const c7 = v128.load64_splat(series, 56);
  const unitRow = units;
  const persistenceRow = persistence;
  for (let at: usize = 0, used = usedBytes; at < used; at += 16) {
    const y = v128.load(ratios + at);
    const y2 = f64x2.mul(y, y);
    const y4 = f64x2.mul(y2, y2);
    let high = line(line(c4, c5, y), line(c6, c7, y), y2);
    if (hasRest) high = line(high, v128.load(rest + at), y4);
    const total = line(line(line(c0, c1, y), line(c2, c3, y), y2), high, y4);
    if (apply) inline.always(applyStay(persistenceRow + at, v128.load(unitRow + at), total));
    else v128.store(rest + at, total);
  }
}

function exactStay(annualLapse: f64, y: f64): f64 {
  return Math.pow(max(1 - annualLapse * (MIDDLE_MULTIPLIER - LAPSE_SLOPE * y), 0), 1.0 / 12.0);
}

export function lapseDynamically(year: usize, levels: usize, price: f64, withdrawalsDue: f64): void {
  const terms = <i32>entry(year, SERIES_TERMS);
  const series = year + (SERIES << 3);
  centreRatios(scratch, levels, price, withdrawalsDue);
  if (terms === 8) {
    inline.always(sumTerms(series, scratch, 0, false, true));
  } else if (terms === 16) {
    inline.always(sumTerms(series + 64, scratch, funds, false, false));
    inline.always(sumTerms(series, scratch, funds, true, true));
  } else {
    const rate = entry(year, ANNUAL_LAPSE);
    for (let at: usize = 0; at < usedBytes; at += 16) {
      const stay = f64x2(exactStay(rate, load<f64>(scratch + at)), exactStay(rate, load<f64>(scratch + at, 8)));
      applyStay(persistence + at, v128.load(units + at), stay);
    }
  }
}
