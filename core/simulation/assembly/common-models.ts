// Hand-tuned loops for order (1,1) without ARMA terms or a regressor. Each step adds e + delta h to the path's total.
// A test checks them against the loop that ../compiled-steps.ts compiles from the same model's step.
import {
  INDEX_DELTA,
  LOG_VARIANCE_CAP,
  MEAN_ABSOLUTE,
  OMEGA,
  ROW_CAPPED,
  ROW_TOTAL,
  ROW_LEVEL,
  THETA,
  VARIANCE_CAP,
  ALPHA,
  BETA,
} from './layout';
import { entry, exponential, minus, plus, read, times, write } from './vector';

/** The least and the greatest h, and the same for ln h, whose floor only keeps the exponential within its range. */
const BOUNDS = memory.data<f64>([0.0, VARIANCE_CAP]);
const LOG_BOUNDS = memory.data<f64>([-600.0, LOG_VARIANCE_CAP]);
const HALF = memory.data<f64>([0.5]);

/** Marks the lanes in which `value` has reached `cap`. */
export function noteCap(rows: usize, value: v128, cap: v128): void {
  write(rows, ROW_CAPPED, v128.or(read(rows, ROW_CAPPED), v128.and(f64x2.ge(value, cap), cap)));
}

/** h' / h without omega: alpha z^2 + beta, with theta added to alpha after a fall. */
function growth(z: v128, alpha: v128, beta: v128, theta: v128, full: bool): v128 {
  const weight = full ? plus(alpha, v128.and(f64x2.lt(z, i64x2.splat(0)), theta)) : alpha;
  return plus(times(weight, times(z, z)), beta);
}

/** Four paths stay in registers. Written as h' = omega + h growth, the recursion never waits for a square root. */
function quadraticSteps(model: usize, rows: usize, lanes: i32, steps: i32, shocks: usize, full: bool): void {
  const omega = entry(model, OMEGA);
  const alpha = entry(model, ALPHA);
  const beta = entry(model, BETA);
  const theta = entry(model, THETA);
  const delta = entry(model, INDEX_DELTA);
  const cap = entry(BOUNDS, 1);
  const stride = <usize>lanes * 8;
  for (const last = rows + stride; rows < last; rows += 32, shocks += 32) {
    let firstVariance = read(rows, ROW_LEVEL);
    let secondVariance = read(rows + 16, ROW_LEVEL);
    let firstTotal = read(rows, ROW_TOTAL);
    let secondTotal = read(rows + 16, ROW_TOTAL);
    let firstPeak = firstVariance;
    let secondPeak = secondVariance;
    const end = shocks + <usize>steps * stride;
    for (let at = shocks; at < end; at += stride) {
      const first = v128.load(at, 0);
      const second = v128.load(at, 16);
      firstPeak = f64x2.pmax(firstPeak, firstVariance);
      secondPeak = f64x2.pmax(secondPeak, secondVariance);
      firstTotal = plus(firstTotal, times(f64x2.sqrt(firstVariance), first));
      secondTotal = plus(secondTotal, times(f64x2.sqrt(secondVariance), second));
      if (full) {
        firstTotal = plus(firstTotal, times(delta, firstVariance));
        secondTotal = plus(secondTotal, times(delta, secondVariance));
      }
      const firstGrowth = inline.always(growth(first, alpha, beta, theta, full));
      const secondGrowth = inline.always(growth(second, alpha, beta, theta, full));
      firstVariance = f64x2.pmin(cap, plus(omega, times(firstVariance, firstGrowth)));
      secondVariance = f64x2.pmin(cap, plus(omega, times(secondVariance, secondGrowth)));
    }
    write(rows, ROW_LEVEL, firstVariance);
    write(rows + 16, ROW_LEVEL, secondVariance);
    write(rows, ROW_TOTAL, firstTotal);
    write(rows + 16, ROW_TOTAL, secondTotal);
    inline.always(noteCap(rows, firstPeak, cap));
    inline.always(noteCap(rows + 16, secondPeak, cap));
  }
}

/** Without theta and delta. */
export function garchSteps(model: usize, rows: usize, lanes: i32, steps: i32, shocks: usize): void {
  inline.always(quadraticSteps(model, rows, lanes, steps, shocks, false));
}

export function gjrSteps(model: usize, rows: usize, lanes: i32, steps: i32, shocks: usize): void {
  inline.always(quadraticSteps(model, rows, lanes, steps, shocks, true));
}

function egarchSteps(model: usize, rows: usize, lanes: i32, steps: i32, shocks: usize, hasDelta: bool): void {
  const alpha = entry(model, ALPHA);
  const beta = entry(model, BETA);
  const constant = minus(entry(model, OMEGA), times(alpha, entry(model, MEAN_ABSOLUTE)));
  const cap = entry(LOG_BOUNDS, 1);
  const floor = entry(LOG_BOUNDS, 0);
  const half = entry(HALF, 0);
  const stride = <usize>lanes * 8;
  for (const last = rows + stride; rows < last; rows += 16, shocks += 16) {
    let logVariance = read(rows, ROW_LEVEL);
    let total = read(rows, ROW_TOTAL);
    let peak = logVariance;
    const end = shocks + <usize>steps * stride;
    for (let at = shocks; at < end; at += stride) {
      const z = v128.load(at);
      const deviation = inline.always(exponential(times(half, logVariance)));
      total = plus(total, times(deviation, hasDelta ? plus(z, times(entry(model, INDEX_DELTA), deviation)) : z));
      peak = f64x2.pmax(peak, logVariance);
      const news = plus(plus(constant, times(alpha, f64x2.abs(z))), times(entry(model, THETA), z));
      logVariance = f64x2.pmax(floor, f64x2.pmin(cap, plus(news, times(beta, logVariance))));
    }
    write(rows, ROW_LEVEL, logVariance);
    write(rows, ROW_TOTAL, total);
    inline.always(noteCap(rows, peak, cap));
  }
}

export function logarithmicSteps(model: usize, rows: usize, lanes: i32, steps: i32, shocks: usize): void {
  if (load<f64>(model, INDEX_DELTA * 8) === 0) inline.always(egarchSteps(model, rows, lanes, steps, shocks, false));
  else inline.always(egarchSteps(model, rows, lanes, steps, shocks, true));
}

// Exported as a list, for the reason given in vector.ts.
export { growth };
