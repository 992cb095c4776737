// Interest rates and assets on a tile, given the first index's shocks. A history has a row for each month, and so has a
// buffer of normal numbers, whose rows are only as wide as the tile.
import { noteCap } from './common-models';
import { LOG_LEVEL_CAP, ROW_BYTES } from './layout';
import { entry, exponential, minus, plus, times } from './vector';

const CAP = memory.data<f64>([LOG_LEVEL_CAP]);
/** Stands for the month before the first. */
const ZEROS = memory.data(ROW_BYTES, 64);

/** Adds each lane's shocks of these steps to its sum. */
export function addShocks(sums: usize, lanes: i32, steps: i32, shocks: usize): void {
  const stride = <usize>lanes * 8;
  for (let group: usize = 0; group < stride; group += 32) {
    let first = v128.load(sums + group, 0);
    let second = v128.load(sums + group, 16);
    for (let at = shocks + group, end = at + <usize>steps * stride; at < end; at += stride) {
      first = plus(first, v128.load(at, 0));
      second = plus(second, v128.load(at, 16));
    }
    v128.store(sums + group, first, 0);
    v128.store(sums + group, second, 16);
  }
}

/**
 * Hull and White's exact step, by the numbers of `monthlyStep` in ../assets/hull-white.ts. It fills three histories:
 * the rate's departure x from its fitted course, the integral of x, and the sum of x over the earlier month ends.
 * `scales` standardises each month's sum of shocks.
 */
export function stepRates(
  step: usize,
  lanes: i32,
  months: i32,
  shockSums: usize,
  scales: usize,
  normals: usize,
  otherNormals: usize,
  departures: usize,
  integrals: usize,
  earlierSums: usize,
): void {
  const stride = <usize>lanes * 8;
  const ownWeight = entry(step, 1);
  const carried = entry(step, 2);
  const integralOfShock = entry(step, 3);
  const integralRest = entry(step, 4);
  const reversion = entry(step, 5);
  const deviation = entry(step, 6);
  for (let month = 0; month < months; month++, normals += stride, otherNormals += stride) {
    const row = <usize>month * ROW_BYTES;
    const indexWeight = times(entry(step, 0), entry(scales, month));
    const lastDepartures = month > 0 ? departures + row - ROW_BYTES : ZEROS;
    const lastIntegrals = month > 0 ? integrals + row - ROW_BYTES : ZEROS;
    const lastSums = month > 0 ? earlierSums + row - ROW_BYTES : ZEROS;
    for (let pair: usize = 0; pair < stride; pair += 16) {
      const x = v128.load(lastDepartures + pair);
      const shock = plus(
        times(indexWeight, v128.load(shockSums + row + pair)),
        times(ownWeight, v128.load(normals + pair)),
      );
      const noise = plus(times(integralOfShock, shock), times(integralRest, v128.load(otherNormals + pair)));
      const integral = plus(times(carried, x), noise);
      v128.store(departures + row + pair, plus(minus(x, times(reversion, integral)), times(deviation, shock)));
      v128.store(integrals + row + pair, plus(v128.load(lastIntegrals + pair), integral));
      v128.store(earlierSums + row + pair, plus(v128.load(lastSums + pair), x));
    }
  }
}

/** A random walk, each of whose steps is a weighted sum of the index's standardised shock and a normal number. */
export function walk(
  history: usize,
  lanes: i32,
  months: i32,
  shockSums: usize,
  scales: usize,
  indexWeight: f64,
  normals: usize,
  ownWeight: f64,
  isAdded: bool,
): void {
  const stride = <usize>lanes * 8;
  const own = f64x2.splat(ownWeight);
  for (let group: usize = 0; group < stride; group += 32) {
    let first = i64x2.splat(0);
    let second = first;
    for (
      let month = 0, at = group, drawn = normals + group;
      month < months;
      month++, at += ROW_BYTES, drawn += stride
    ) {
      const weight = times(f64x2.splat(indexWeight), entry(scales, month));
      first = plus(first, plus(times(weight, v128.load(shockSums + at, 0)), times(own, v128.load(drawn, 0))));
      second = plus(second, plus(times(weight, v128.load(shockSums + at, 16)), times(own, v128.load(drawn, 16))));
      v128.store(history + at, isAdded ? plus(v128.load(history + at, 0), first) : first, 0);
      v128.store(history + at, isAdded ? plus(v128.load(history + at, 16), second) : second, 16);
    }
  }
}

/**
 * level = exp(drift + a first + b second), from two histories, in each of the `count` months that `read` lists. A level
 * is held within the cap, which is noted in the first index's `rows`.
 */
export function levelsFrom(
  rows: usize,
  paths: i32,
  read: usize,
  count: i32,
  drifts: usize,
  first: usize,
  a: f64,
  second: usize,
  b: f64,
  levels: usize,
  dateBytes: usize,
): void {
  const cap = v128.load64_splat(CAP);
  const firstWeight = f64x2.splat(a);
  const secondWeight = f64x2.splat(b);
  const used = <usize>paths * 8;
  for (let i = 0; i < count; i++) {
    const month = <i32>load<f64>(read + i * 8);
    const row = <usize>month * ROW_BYTES;
    const target = levels + <usize>month * dateBytes;
    const drift = entry(drifts, month);
    for (let pair: usize = 0; pair < used; pair += 16) {
      let logLevel = plus(
        plus(drift, times(firstWeight, v128.load(first + row + pair))),
        times(secondWeight, v128.load(second + row + pair)),
      );
      if (v128.any_true(f64x2.ge(f64x2.abs(logLevel), cap))) {
        inline.always(noteCap(rows + pair, f64x2.abs(logLevel), cap));
        logLevel = f64x2.pmax(f64x2.neg(cap), f64x2.pmin(cap, logLevel));
      }
      const level = inline.always(exponential(logLevel));
      if (pair + 8 < used) v128.store(target + pair, level);
      else v128.store64_lane(target + pair, level, 0);
    }
  }
}

/** Makes a risk-neutral index earn the path's own cash in place of the curve: times `curve`, over the path's discount. */
export function followCash(
  paths: i32,
  read: usize,
  count: i32,
  curve: usize,
  discounts: usize,
  levels: usize,
  dateBytes: usize,
): void {
  const used = <usize>paths * 8;
  for (let i = 0; i < count; i++) {
    const month = <i32>load<f64>(read + i * 8);
    const factor = entry(curve, month);
    for (let pair: usize = 0, at = <usize>month * dateBytes; pair < used; pair += 16, at += 16) {
      const level = f64x2.div(times(v128.load(levels + at), factor), v128.load(discounts + at));
      if (pair + 8 < used) v128.store(levels + at, level);
      else v128.store64_lane(levels + at, level, 0);
    }
  }
}
