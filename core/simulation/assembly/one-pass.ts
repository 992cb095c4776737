// GARCH and GJR on one index, with the drawing, the quantiles and the recursion in a single loop. It gives the bits of
// the three separate passes in fewer instructions, and each part fills the time in which another waits.
import { garchSteps, gjrSteps, growth } from './common-models';
import { INDEX_DELTA, OMEGA, ROW_TOTAL, ROW_VARIANCE, THETA, VARIANCE_CAP, VARIANCE_FILTER } from './layout';
import { draw, invert, nextA, nextB, nextC, ONES, quantiles, storeDraws } from './random';
import { entry, plus, read, times, write } from './vector';

/** The draws of the coming step. They are made a step ahead, so that the quantiles never wait for them. */
const AHEAD = memory.data(32, 32);

/**
 * A step leaves at least beta times the variance, as no coefficient is negative. So a path that ends below this has not
 * been at the cap during the steps. The half is room for rounding.
 */
function calmVariance(model: usize, steps: i32): f64 {
  const beta = min(load<f64>(model, 8 * (VARIANCE_FILTER + 2)), 1.0);
  let variance = VARIANCE_CAP / 2;
  for (let step = 0; step < steps; step++) variance *= beta;
  return variance;
}

function allBelow(first: v128, second: v128, limit: f64): bool {
  return i64x2.all_true(v128.and(f64x2.lt(first, f64x2.splat(limit)), f64x2.lt(second, f64x2.splat(limit))));
}

/** Advances four paths without watching the cap. Unless they start and end calm, it changes nothing and is false. */
function calmSteps(model: usize, rows: usize, steps: i32, state: usize, table: i32, calm: f64, full: bool): bool {
  const omega = entry(model, OMEGA);
  const alpha = entry(model, VARIANCE_FILTER + 1);
  const beta = entry(model, VARIANCE_FILTER + 2);
  const theta = entry(model, THETA);
  const delta = entry(model, INDEX_DELTA);
  const one = v128.load(ONES);
  const firstCell = i32x4.splat(table);
  let firstVariance = read(rows, ROW_VARIANCE);
  let secondVariance = read(rows + 16, ROW_VARIANCE);
  let firstTotal = read(rows, ROW_TOTAL);
  let secondTotal = read(rows + 16, ROW_TOTAL);
  if (!inline.always(allBelow(firstVariance, secondVariance, calm))) return false;
  let b = v128.load(state, 16);
  let c = v128.load(state, 32);
  let counter = v128.load(state, 48);
  let output = i32x4.add(i32x4.add(v128.load(state, 0), counter), b);
  inline.always(storeDraws(AHEAD, v128.or(output, one), firstCell));
  do {
    const first = inline.always(quantiles(load<u32>(AHEAD, 16), load<u32>(AHEAD, 20), v128.load64_zero(AHEAD, 0)));
    const second = inline.always(quantiles(load<u32>(AHEAD, 24), load<u32>(AHEAD, 28), v128.load64_zero(AHEAD, 8)));

    const a = inline.always(nextA(b));
    counter = i32x4.add(counter, one);
    b = inline.always(nextB(c));
    c = inline.always(nextC(c, output));
    output = i32x4.add(i32x4.add(a, counter), b);
    inline.always(storeDraws(AHEAD, v128.or(output, one), firstCell));

    firstTotal = plus(firstTotal, times(f64x2.sqrt(firstVariance), first));
    secondTotal = plus(secondTotal, times(f64x2.sqrt(secondVariance), second));
    if (full) {
      firstTotal = plus(firstTotal, times(delta, firstVariance));
      secondTotal = plus(secondTotal, times(delta, secondVariance));
    }
    firstVariance = plus(omega, times(firstVariance, inline.always(growth(first, alpha, beta, theta, full))));
    secondVariance = plus(omega, times(secondVariance, inline.always(growth(second, alpha, beta, theta, full))));
  } while (--steps);
  if (!inline.always(allBelow(firstVariance, secondVariance, calm))) return false;

  write(rows, ROW_VARIANCE, firstVariance);
  write(rows + 16, ROW_VARIANCE, secondVariance);
  write(rows, ROW_TOTAL, firstTotal);
  write(rows + 16, ROW_TOTAL, secondTotal);
  v128.store(state, i32x4.sub(i32x4.sub(output, b), counter), 0);
  v128.store(state, b, 16);
  v128.store(state, c, 32);
  v128.store(state, counter, 48);
  return true;
}

function drawnSteps(
  model: usize,
  rows: usize,
  lanes: i32,
  steps: i32,
  shocks: usize,
  state: usize,
  table: i32,
  full: bool,
): void {
  const calm = calmVariance(model, steps);
  for (const last = rows + lanes * 8; rows < last; rows += 32, state += 64) {
    if (inline.always(calmSteps(model, rows, steps, state, table, calm, full))) continue;
    draw(state, 4, steps, table, shocks);
    invert(4 * steps, shocks);
    if (full) gjrSteps(model, rows, 4, steps, shocks);
    else garchSteps(model, rows, 4, steps, shocks);
  }
}

/** `draw`, `invert` and `garchSteps`, for at least one step. */
export function drawnGarchSteps(
  model: usize,
  rows: usize,
  lanes: i32,
  steps: i32,
  shocks: usize,
  state: usize,
  table: i32,
): void {
  inline.always(drawnSteps(model, rows, lanes, steps, shocks, state, table, false));
}

export function drawnGjrSteps(
  model: usize,
  rows: usize,
  lanes: i32,
  steps: i32,
  shocks: usize,
  state: usize,
  table: i32,
): void {
  inline.always(drawnSteps(model, rows, lanes, steps, shocks, state, table, true));
}
