// GARCH and GJR on one index, with the random draws, their quantiles and the recursion fused in one loop. The results
// are bit for bit those of the three separate passes, in fewer instructions and with their latencies overlapped.
import { addShocks } from './assets';
import { garchSteps, gjrSteps, growth } from './common-models';
import {
  FIRST_TABLE,
  INDEX_DELTA,
  LEG_BYTES,
  LEG_SHIFT,
  LEG_SAFE_VARIANCE,
  LEG_SHOCK_SUMS,
  LEG_DATE,
  LEG_DRIFT,
  LEG_DRIFT_DEVIATION,
  LEG_STEPS,
  NO_DATE,
  OMEGA,
  ROW_BYTES,
  ROW_TOTAL,
  ROW_LEVEL,
  THETA,
  UNREAD_DATE,
  ALPHA,
  BETA,
} from './layout';
import { observe, flagCapped } from './levels';
import { cellsOf, draw, invert, nextA, nextB, nextC, ONES, quantiles } from './random';
import { addLogRatios, invertShifted, tableOf, tiersOf } from './shift';
import { entry, minus, plus, read, times, write } from './vector';

/** Four paths stay in registers for this many legs. Each leg leaves its totals in a row of `TOTALS`. */
const LEGS_AT_ONCE = 12;
const TOTALS = memory.data(LEGS_AT_ONCE * ROW_BYTES, 64);
// The loop is pipelined: a step uses shocks computed one step earlier, from draws made a step before that. `COMING`
// holds each lane's next shock and `AHEAD` the next draws, so the streams run one draw ahead of the paths.
const COMING = memory.data(ROW_BYTES, 64);
const AHEAD = memory.data(32, 32);

// Variants of the loop, each compiled separately: plain, also summing the shocks, or with shifted shocks.
const PLAIN = 0;
const SUMMED = 1;
const SHIFTED = 2;

/** Stores four draws and their cells' offsets. The first table is at address 0, so the offsets are addresses too. */
function storeAhead(odd: v128): void {
  v128.store(AHEAD, odd);
  v128.store(AHEAD, inline.always(cellsOf(odd)), 16);
}

function field(leg: usize, position: i32): f64 {
  return load<f64>(leg + position * 8);
}

function totalsAt(lane: i32, legOffset: usize): usize {
  return TOTALS + (legOffset / LEG_BYTES) * ROW_BYTES + lane * 8;
}

/** The address of a lane's shock sum for the leg. `coming` is the lane's address in `COMING`. */
function shockSumsAt(leg: usize, coming: usize): usize {
  return <usize>(<i32>field(leg, LEG_SHOCK_SUMS)) + (coming - COMING);
}

function isSummed(leg: usize): bool {
  return field(leg, LEG_SHOCK_SUMS) > 0;
}

function shiftOf(leg: usize): usize {
  return <usize>(<i32>field(leg, LEG_SHIFT));
}

function isFarFromCap(leg: usize, first: v128, second: v128): bool {
  return i64x2.all_true(
    v128.and(f64x2.lt(first, entry(leg, LEG_SAFE_VARIANCE)), f64x2.lt(second, entry(leg, LEG_SAFE_VARIANCE))),
  );
}

/**
 * Advances four paths without checking the variance cap at each step. Stops at the first leg that starts or ends above
 * its safe variance, and returns that leg with its work discarded, or else `end`. `full` is as in `growth`, and
 * `hasDelta` adds the premium delta h to each return.
 */
function legsWithoutCapCheck(
  model: usize,
  rows: usize,
  state: usize,
  coming: usize,
  leg: usize,
  end: usize,
  totals: usize,
  full: bool,
  kind: i32,
  hasDelta: bool = full,
): usize {
  const omega = entry(model, OMEGA);
  const alpha = entry(model, ALPHA);
  const beta = entry(model, BETA);
  const theta = entry(model, THETA);
  const delta = entry(model, INDEX_DELTA);
  const shift = shiftOf(leg);
  const one = v128.load(ONES);
  let firstVariance = read(rows, ROW_LEVEL);
  let secondVariance = read(rows + 16, ROW_LEVEL);
  let firstTotal = read(rows, ROW_TOTAL);
  let secondTotal = read(rows + 16, ROW_TOTAL);
  let first = v128.load(coming, 0);
  let second = v128.load(coming, 16);
  let b = v128.load(state, 16);
  let c = v128.load(state, 32);
  let counter = v128.load(state, 48);
  let output = i32x4.add(i32x4.add(v128.load(state, 0), counter), b);
  if (!inline.always(isFarFromCap(leg, firstVariance, secondVariance))) return leg;
  inline.always(storeAhead(v128.or(output, one)));
  for (; leg < end; leg += LEG_BYTES, totals += ROW_BYTES) {
    let firstSum = i64x2.splat(0);
    let secondSum = firstSum;
    const firstTiers = kind === SHIFTED ? inline.always(tiersOf(shift, firstVariance)) : firstSum;
    const secondTiers = kind === SHIFTED ? inline.always(tiersOf(shift, secondVariance)) : firstSum;
    const tier0 = i32x4.extract_lane(firstTiers, 0);
    const tier1 = i32x4.extract_lane(firstTiers, 2);
    const tier2 = i32x4.extract_lane(secondTiers, 0);
    const tier3 = i32x4.extract_lane(secondTiers, 2);
    const table0 = kind === SHIFTED ? tableOf(tier0) : 0;
    const table1 = kind === SHIFTED ? tableOf(tier1) : 0;
    const table2 = kind === SHIFTED ? tableOf(tier2) : 0;
    const table3 = kind === SHIFTED ? tableOf(tier3) : 0;
    for (let steps = <i32>field(leg, LEG_STEPS); steps > 0; steps--) {
      // This order measured fastest: the pending draws are read first, so that the next ones can be stored early.
      const cell0 = load<u32>(AHEAD, 16) + table0;
      const cell1 = load<u32>(AHEAD, 20) + table1;
      const cell2 = load<u32>(AHEAD, 24) + table2;
      const cell3 = load<u32>(AHEAD, 28) + table3;
      const draws = v128.load(AHEAD);

      if (kind !== PLAIN) firstSum = plus(firstSum, first);
      firstTotal = plus(firstTotal, times(f64x2.sqrt(firstVariance), first));
      if (hasDelta) firstTotal = plus(firstTotal, times(delta, firstVariance));
      firstVariance = plus(omega, times(firstVariance, inline.always(growth(first, alpha, beta, theta, full))));

      const a = inline.always(nextA(b));
      counter = i32x4.add(counter, one);
      b = inline.always(nextB(c));
      c = inline.always(nextC(c, output));
      output = i32x4.add(i32x4.add(a, counter), b);
      inline.always(storeAhead(v128.or(output, one)));

      first = inline.always(quantiles(cell0, cell1, draws));

      if (kind !== PLAIN) secondSum = plus(secondSum, second);
      secondTotal = plus(secondTotal, times(f64x2.sqrt(secondVariance), second));
      if (hasDelta) secondTotal = plus(secondTotal, times(delta, secondVariance));
      secondVariance = plus(omega, times(secondVariance, inline.always(growth(second, alpha, beta, theta, full))));
      second = inline.always(quantiles(cell2, cell3, v128.shuffle<f64>(draws, draws, 1, 1)));
    }
    if (!inline.always(isFarFromCap(leg, firstVariance, secondVariance))) break;
    if (kind === SHIFTED) {
      // The ratio counts the shocks drawn in this leg. By the pipelining, those are the shocks used, less the first,
      // plus the coming one.
      const steps = <i32>field(leg, LEG_STEPS);
      inline.always(addLogRatios(rows, tier0, tier1, plus(minus(firstSum, v128.load(coming, 0)), first), steps));
      inline.always(
        addLogRatios(rows + 16, tier2, tier3, plus(minus(secondSum, v128.load(coming, 16)), second), steps),
      );
    }
    if (kind !== PLAIN && isSummed(leg)) {
      const sums = shockSumsAt(leg, coming);
      v128.store(sums, plus(v128.load(sums, 0), firstSum), 0);
      v128.store(sums, plus(v128.load(sums, 16), secondSum), 16);
    }
    write(rows, ROW_LEVEL, firstVariance);
    write(rows + 16, ROW_LEVEL, secondVariance);
    write(rows, ROW_TOTAL, firstTotal);
    write(rows + 16, ROW_TOTAL, secondTotal);
    v128.store(totals, firstTotal, 0);
    v128.store(totals, secondTotal, 16);
    v128.store(coming, first, 0);
    v128.store(coming, second, 16);
    v128.store(state, i32x4.sub(i32x4.sub(output, b), counter), 0);
    v128.store(state, b, 16);
    v128.store(state, c, 32);
    v128.store(state, counter, 48);
  }
  return leg;
}

/** The same loop where the shocks are summed, for assets or for a shift. */
function summedLegs(
  model: usize,
  rows: usize,
  state: usize,
  coming: usize,
  leg: usize,
  end: usize,
  totals: usize,
  full: bool,
): usize {
  if (shiftOf(leg) === 0) {
    if (full) return inline.always(legsWithoutCapCheck(model, rows, state, coming, leg, end, totals, true, SUMMED));
    return inline.always(legsWithoutCapCheck(model, rows, state, coming, leg, end, totals, false, SUMMED));
  }
  if (full) return inline.always(legsWithoutCapCheck(model, rows, state, coming, leg, end, totals, true, SHIFTED));
  return inline.always(legsWithoutCapCheck(model, rows, state, coming, leg, end, totals, false, SHIFTED));
}

/** One leg by the separate passes, which check the variance cap at each step. */
function legWithCapCheck(
  model: usize,
  rows: usize,
  state: usize,
  coming: usize,
  leg: usize,
  shocks: usize,
  full: bool,
): void {
  const steps = <i32>field(leg, LEG_STEPS);
  if (steps === 0) return;
  memory.copy(shocks, coming, 32);
  draw(state, 4, steps, FIRST_TABLE, shocks + 32);
  if (shiftOf(leg)) invertShifted(shiftOf(leg), rows, 4, steps, shocks + 32);
  else invert(4 * steps, shocks + 32);
  memory.copy(coming, shocks + 32 * steps, 32);
  if (full) gjrSteps(model, rows, 4, steps, shocks);
  else garchSteps(model, rows, 4, steps, shocks);
  if (isSummed(leg)) addShocks(shockSumsAt(leg, coming), 4, steps, shocks);
}

function advanceFour(
  model: usize,
  rows: usize,
  state: usize,
  lane: i32,
  first: usize,
  end: usize,
  shocks: usize,
  full: bool,
): void {
  const coming = COMING + lane * 8;
  const summed = isSummed(first) || shiftOf(first) !== 0;
  for (let leg = first; leg < end; leg += LEG_BYTES) {
    const totals = totalsAt(lane, leg - first);
    if (summed) leg = summedLegs(model, rows, state, coming, leg, end, totals, full);
    else if (full && field(model, INDEX_DELTA) === 0)
      leg = inline.always(legsWithoutCapCheck(model, rows, state, coming, leg, end, totals, true, PLAIN, false));
    else if (full) leg = inline.always(legsWithoutCapCheck(model, rows, state, coming, leg, end, totals, true, PLAIN));
    else leg = inline.always(legsWithoutCapCheck(model, rows, state, coming, leg, end, totals, false, PLAIN));
    if (leg === end) return;
    legWithCapCheck(model, rows, state, coming, leg, shocks, full);
    memory.copy(totalsAt(lane, leg - first), rows + ROW_TOTAL * ROW_BYTES, 32);
  }
}

/** Takes a tile through all its legs. A date's levels go `dateBytes` after those of the date before. */
export function runLegs(
  model: usize,
  rows: usize,
  paths: i32,
  state: usize,
  shocks: usize,
  legs: usize,
  count: i32,
  full: bool,
  scale: f64,
  levels: usize,
  dateBytes: usize,
  asLogs: bool,
): void {
  const lanes = (paths + 3) & ~3;
  draw(state, lanes, 1, FIRST_TABLE, COMING);
  invert(lanes, COMING);
  for (const last = legs + count * LEG_BYTES; legs < last;) {
    const end = min<usize>(legs + LEGS_AT_ONCE * LEG_BYTES, last);
    for (let lane = 0; lane < lanes; lane += 4) {
      advanceFour(model, rows + lane * 8, state + lane * 16, lane, legs, end, shocks, full);
    }
    for (let totals = TOTALS; legs < end; legs += LEG_BYTES, totals += ROW_BYTES) {
      const date = <i32>field(legs, LEG_DATE);
      const drift = field(legs, LEG_DRIFT);
      const deviation = field(legs, LEG_DRIFT_DEVIATION);
      if (date === UNREAD_DATE) flagCapped(rows, paths, totals, drift, deviation, scale);
      else if (date !== NO_DATE)
        observe(rows, paths, totals, drift, deviation, scale, levels + <usize>date * dateBytes, asLogs);
    }
  }
}
