// Interest rates, assets and mixed funds on a tile, month by month, given the first index's shocks. Each quantity has
// one row, which stays in the L1 cache. ../assets/tile.ts writes the plan (the counts and addresses) that is read here.
import { noteCap } from './common-models';
import { assetLogLevel, findAssetGrowth, findIndexGrowth, growFund } from './funds';
import * as At from './layout';
import { draw, invert } from './random';
import { entry, exponential, minus, plus, read, times, wholeAt, write } from './vector';

const CAP = memory.data<f64>([At.LOG_LEVEL_CAP]);

/** Adds each lane's shocks of these steps to its sum. */
export function addShocks(sums: usize, lanes: i32, steps: i32, shocks: usize): void {
  for (let step = 0; step < steps; step++, shocks += <usize>lanes * 8) {
    for (let pair = 0; pair < lanes * 8; pair += 16)
      v128.store(sums + pair, plus(v128.load(sums + pair), v128.load(shocks + pair)));
  }
}

/**
 * Hull and White's exact step, by the numbers of `monthlyStep` in ../assets/hull-white.ts. `shockScale` standardises
 * the month's sum of shocks. The step's two rows of normal numbers lie `stride` apart.
 */
function stepRates(step: usize, rates: usize, shockSums: usize, shockScale: v128, normals: usize, stride: usize): void {
  const indexWeight = times(entry(step, 0), shockScale);
  const ownWeight = entry(step, 1);
  const carried = entry(step, 2);
  const integralOfShock = entry(step, 3);
  const integralRest = entry(step, 4);
  const reversion = entry(step, 5);
  const deviation = entry(step, 6);
  for (const end = rates + stride; rates < end; rates += 16, shockSums += 16, normals += 16) {
    const x = read(rates, At.RATE_DEPARTURE);
    const shock = plus(times(indexWeight, v128.load(shockSums)), times(ownWeight, v128.load(normals)));
    const noise = plus(times(integralOfShock, shock), times(integralRest, v128.load(normals + stride)));
    const integral = plus(times(carried, x), noise);
    write(rates, At.RATE_DEPARTURE, plus(minus(x, times(reversion, integral)), times(deviation, shock)));
    write(rates, At.RATE_INTEGRAL, plus(read(rates, At.RATE_INTEGRAL), integral));
    write(rates, At.RATE_EARLIER_SUM, plus(read(rates, At.RATE_EARLIER_SUM), x));
  }
}

/** target += a × first + b × second. */
function addRows(target: usize, first: usize, a: v128, second: usize, b: v128, stride: usize): void {
  for (const end = target + stride; target < end; target += 16, first += 16, second += 16) {
    v128.store(target, plus(plus(v128.load(target), times(a, v128.load(first))), times(b, v128.load(second))));
  }
}

/**
 * Adds a month to each equity's random walk: its Cholesky loadings times the index's standardised shock and the normal
 * numbers of the equities up to and including it.
 */
function stepWalks(plan: usize, shockSums: usize, shockScale: v128, normals: usize, stride: usize): void {
  let loadings = wholeAt(plan, At.PLAN_LOADINGS);
  for (let equity: usize = 0; equity < wholeAt(plan, At.PLAN_EQUITIES); equity++) {
    const walk = wholeAt(plan, At.PLAN_STATE) + (<usize>At.FIRST_WALK + equity) * At.ROW_BYTES;
    const ownLoading = entry(loadings, <i32>equity + 1);
    addRows(walk, shockSums, times(entry(loadings, 0), shockScale), normals + equity * stride, ownLoading, stride);
    for (let other: usize = 0; other < equity; other++) {
      const loading = entry(loadings, <i32>other + 1);
      if (v128.any_true(loading)) addRows(walk, normals + other * stride, loading, normals, i64x2.splat(0), stride);
    }
    loadings += (equity + 2) * 8;
  }
}

/**
 * ln level = drift + a × first row + b × second row, within the cap. A capped path is flagged in the first index's
 * `rows`.
 */
function moveAsset(record: usize, month: i32, own: usize, rows: usize, stride: usize): void {
  const cap = v128.load64_splat(CAP);
  const drift = entry(wholeAt(record, At.ASSET_DRIFTS), month);
  const first = wholeAt(record, At.ASSET_FIRST_ROW);
  const second = wholeAt(record, At.ASSET_SECOND_ROW);
  const a = entry(record, At.ASSET_FIRST_WEIGHT);
  const b = entry(record, At.ASSET_SECOND_WEIGHT);
  let largest = i64x2.splat(0);
  for (let pair: usize = 0; pair < stride; pair += 16) {
    const logLevel = inline.always(assetLogLevel(drift, a, first + pair, b, second + pair));
    largest = f64x2.pmax(largest, f64x2.abs(logLevel));
    write(own + pair, At.SERIES_LOG_LEVEL, logLevel);
  }
  if (!v128.any_true(f64x2.ge(largest, cap))) return;
  for (let pair: usize = 0; pair < stride; pair += 16) {
    const logLevel = read(own + pair, At.SERIES_LOG_LEVEL);
    inline.always(noteCap(rows + pair, f64x2.abs(logLevel), cap));
    write(own + pair, At.SERIES_LOG_LEVEL, f64x2.pmax(f64x2.neg(cap), f64x2.pmin(cap, logLevel)));
  }
}

/** Makes a risk-neutral index earn the path's own short rate in place of the curve's, given both log discount factors. */
function followCash(logLevels: usize, curve: v128, discounts: usize, stride: usize): void {
  for (const end = logLevels + stride; logLevels < end; logLevels += 16, discounts += 16) {
    v128.store(logLevels, plus(v128.load(logLevels), minus(curve, v128.load(discounts))));
  }
}

/** Writes the levels of a series to the block. Those of a `fund` are the first index's, times its growth so far. */
function storeLevels(logLevels: usize, target: usize, usedBytes: usize, fund: usize = 0): void {
  for (let pair: usize = 0; pair < usedBytes; pair += 16) {
    let level = inline.always(exponential(v128.load(logLevels + pair)));
    if (fund) level = times(level, read(fund + pair, At.SERIES_GROWTH));
    if (pair + 8 < usedBytes) v128.store(target + pair, level);
    else v128.store64_lane(target + pair, level, 0);
  }
}

/**
 * Takes a tile through all its months. Its levels in the block lie `dateBytes` apart, one series after another.
 */
export function stepAssets(plan: usize, rows: usize, paths: i32, levels: usize, dateBytes: usize): void {
  const lanes = (paths + 3) & ~3;
  const stride = <usize>lanes * 8;
  const usedBytes = <usize>paths * 8;
  const months = <i32>wholeAt(plan, At.PLAN_MONTHS);
  const seriesBytes = <usize>months * dateBytes;
  const rateStep = wholeAt(plan, At.PLAN_RATE_STEP);
  const curve = wholeAt(plan, At.PLAN_CURVE);
  const drawn = wholeAt(plan, At.PLAN_NORMALS);
  const normalRows = <i32>wholeAt(plan, At.PLAN_EQUITIES) + (rateStep ? 2 : 0);
  const indices = wholeAt(plan, At.PLAN_INDICES);
  const holdings = indices + wholeAt(plan, At.PLAN_ASSETS);
  const funds = wholeAt(plan, At.PLAN_FUNDS);
  const firstSeries = wholeAt(plan, At.PLAN_SERIES);
  const discounts = firstSeries + (holdings + funds) * At.SERIES_BYTES;
  for (let month = 0; month < months; month++, levels += dateBytes) {
    const shockSums = wholeAt(plan, At.PLAN_SHOCK_SUMS) + month * At.ROW_BYTES;
    const shockScale = entry(wholeAt(plan, At.PLAN_SHOCK_SCALES), month);
    if (month % At.DRAWN_MONTHS === 0) {
      draw(
        wholeAt(plan, At.PLAN_STREAMS),
        normalRows * lanes,
        At.DRAWN_MONTHS,
        <i32>wholeAt(plan, At.PLAN_TABLE),
        drawn,
      );
      invert(At.DRAWN_MONTHS * normalRows * lanes, drawn);
    }
    const normals = drawn + <usize>((month % At.DRAWN_MONTHS) * normalRows) * stride;
    if (rateStep) stepRates(rateStep, wholeAt(plan, At.PLAN_STATE), shockSums, shockScale, normals, stride);
    stepWalks(plan, shockSums, shockScale, normals + (rateStep ? 2 * stride : 0), stride);

    const reading = <i32>wholeAt(wholeAt(plan, At.PLAN_IS_READ), month);
    const isRead = reading === At.READ_ALL;
    if (reading === 0 && funds === 0) continue;
    const firstLogLevels = wholeAt(plan, At.PLAN_INDEX_LOG_LEVELS) + month * At.ROW_BYTES;
    const records = wholeAt(plan, At.PLAN_RECORDS);
    if (rateStep && (isRead || curve)) {
      moveAsset(records + (holdings - indices) * At.ASSET_BYTES, month, discounts, rows, stride);
      if (isRead) storeLevels(discounts, levels + (holdings + funds) * seriesBytes, usedBytes);
    }
    for (let series: usize = 0; series < holdings; series++) {
      const own = firstSeries + series * At.SERIES_BYTES;
      const target = levels + series * seriesBytes;
      const logLevels = series < indices ? firstLogLevels + series * months * At.ROW_BYTES : own;
      if (series >= indices) {
        const record = records + (series - indices) * At.ASSET_BYTES;
        const isCapped = funds > 0 && findAssetGrowth(own, record, month, firstLogLevels, stride);
        if (isRead || isCapped) moveAsset(record, month, own, rows, stride);
      } else {
        if (curve) followCash(logLevels, entry(curve, month), discounts, stride);
        if (funds > 0 && series > 0) findIndexGrowth(own, logLevels, firstLogLevels, stride);
      }
      if (isRead || (series === 0 && reading === At.READ_FIRST_INDEX)) storeLevels(logLevels, target, usedBytes);
    }
    for (let fund: usize = 0; fund < funds; fund++) {
      const own = firstSeries + (holdings + fund) * At.SERIES_BYTES;
      growFund(wholeAt(plan, At.PLAN_FUND_WEIGHTS) + fund * holdings * 8, holdings, firstSeries, own, stride);
      if (isRead) storeLevels(firstLogLevels, levels + (holdings + fund) * seriesBytes, usedBytes, own);
    }
  }
}
