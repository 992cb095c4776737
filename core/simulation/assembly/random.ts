// Each path has its own streams of 32-bit draws, from Doty-Humphrey's sfc32. A draw d stands for the probability
// (d | 1) / 2^32. A buffer holds one step after another, with 32 bytes for each group of four lanes: first four draws
// and the addresses of their cells in a quantile table, and later, in their place, four shocks.
import { CELL_BITS, CELL_BYTES } from './layout';
import { plus, times } from './vector';

const GOLDEN: u64 = 0x9e3779b97f4a7c15;
const STREAMS_PER_PATH: u64 = 64;
export const ONES = memory.data<u32>([1, 1, 1, 1]);

/** The output function of SplitMix64. */
function scramble(value: u64): u64 {
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
  return value ^ (value >> 31);
}

/** The state is scrambled from the seed, the path and the stream's number alone, so it needs no warming up. */
export function seedLane(state: usize, lane: i32, seed: f64, path: i32, stream: i32): void {
  const key = scramble(<u64>(<i64>seed) + GOLDEN);
  const origin = scramble(key + GOLDEN * (<u64>path * STREAMS_PER_PATH + <u64>stream));
  const first = scramble(origin + GOLDEN);
  const second = scramble((origin ^ key) + GOLDEN * 2);
  const at = state + (lane >> 2) * 64 + (lane & 3) * 4;
  store<u32>(at, <u32>first, 0);
  store<u32>(at, <u32>(first >> 32), 16);
  store<u32>(at, <u32>second, 32);
  store<u32>(at, <u32>(second >> 32), 48);
}

export function seedStream(state: usize, lanes: i32, seed: f64, firstPath: i32, stream: i32): void {
  for (let lane = 0; lane < lanes; lane++) seedLane(state, lane, seed, firstPath + lane, stream);
}

// A step of sfc32 outputs a + b + counter, increments the counter, and updates a, b and c by these functions.
function nextA(b: v128): v128 {
  return v128.xor(b, i32x4.shr_u(b, 9));
}

function nextB(c: v128): v128 {
  return i32x4.add(c, i32x4.shl(c, 3));
}

function nextC(c: v128, output: v128): v128 {
  return i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), output);
}

/** The offset of each draw's cell in a table. */
function cellsOf(odd: v128): v128 {
  return i32x4.shl(i32x4.shr_u(f32x4.convert_i32x4_s(odd), 23 - CELL_BITS), ctz(CELL_BYTES));
}

export function draw(state: usize, lanes: i32, steps: i32, table: i32, draws: usize): void {
  const stride = <usize>lanes * 8;
  const one = v128.load(ONES);
  const firstCell = i32x4.splat(table);
  for (let group: usize = 0; group < stride; group += 32, state += 64) {
    let a = v128.load(state, 0);
    let b = v128.load(state, 16);
    let c = v128.load(state, 32);
    let counter = v128.load(state, 48);
    for (let at = draws + group, left = steps; left > 0; left--, at += stride) {
      const output = i32x4.add(i32x4.add(a, counter), b);
      counter = i32x4.add(counter, one);
      a = inline.always(nextA(b));
      b = inline.always(nextB(c));
      c = inline.always(nextC(c, output));
      const odd = v128.or(output, one);
      v128.store(at, odd);
      v128.store(at, i32x4.add(firstCell, inline.always(cellsOf(odd))), 16);
    }
    v128.store(state, a, 0);
    v128.store(state, b, 16);
    v128.store(state, c, 32);
    v128.store(state, counter, 48);
  }
}

/** The cubics of two cells, at the two draws in the low half of `draws`, read as signed integers. */
function quantiles(first: usize, second: usize, draws: v128): v128 {
  const x = f64x2.convert_low_i32x4_s(draws);
  const firstHigh = v128.load(first, 16);
  const secondHigh = v128.load(second, 16);
  const high = plus(
    times(x, v128.shuffle<f64>(firstHigh, secondHigh, 1, 3)),
    v128.shuffle<f64>(firstHigh, secondHigh, 0, 2),
  );
  const firstLow = v128.load(first, 0);
  const secondLow = v128.load(second, 0);
  const middle = plus(times(x, high), v128.shuffle<f64>(firstLow, secondLow, 1, 3));
  return plus(times(x, middle), v128.shuffle<f64>(firstLow, secondLow, 0, 2));
}

/** Replaces each draw by its quantile. */
export function invert(count: i32, draws: usize): void {
  for (const end = draws + count * 8; draws < end; draws += 32) {
    const first = inline.always(quantiles(load<u32>(draws, 16), load<u32>(draws, 20), v128.load64_zero(draws, 0)));
    const second = inline.always(quantiles(load<u32>(draws, 24), load<u32>(draws, 28), v128.load64_zero(draws, 8)));
    v128.store(draws, first, 0);
    v128.store(draws, second, 16);
  }
}

/** For each draw of probability p, the entry `values[floor(p × length)]`. `picked` may be `draws`. */
export function resample(values: usize, length: i32, count: i32, draws: usize, picked: usize): void {
  for (const end = draws + count * 8; draws < end; draws += 32, picked += 32) {
    // From the last lane down, so that no draw is overwritten before it is read.
    for (let lane = 3; lane >= 0; lane--) {
      const position = <usize>((<u64>load<u32>(draws + lane * 4) * <u64>length) >> 32);
      store<f64>(picked + lane * 8, load<f64>(values + position * 8));
    }
  }
}

// Exported as a list, for the reason given in vector.ts.
export { cellsOf, nextA, nextB, nextC, quantiles };
