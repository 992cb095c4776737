// Each path has its own streams of 32-bit draws, from Doty-Humphrey's sfc32. A draw d stands for the probability
// (d | 1) / 2^32. Buffers hold one step after another, each with `lanes` entries; `lanes` is a multiple of 4.
import { CELL_BITS, CELL_BYTES } from './layout';
import { plus, times } from './vector';

const GOLDEN: u64 = 0x9e3779b97f4a7c15;
const STREAMS_PER_PATH: u64 = 64;

/** The output function of SplitMix64. */
function scramble(value: u64): u64 {
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
  return value ^ (value >> 31);
}

/** The state is scrambled from the seed, the path and the stream's number alone, so it needs no warming up. */
export function seedStream(state: usize, lanes: i32, seed: f64, firstPath: i32, stream: i32): void {
  const key = scramble(<u64>(<i64>seed) + GOLDEN);
  for (let lane = 0; lane < lanes; lane++) {
    const origin = scramble(key + GOLDEN * (<u64>(firstPath + lane) * STREAMS_PER_PATH + <u64>stream));
    const first = scramble(origin + GOLDEN);
    const second = scramble((origin ^ key) + GOLDEN * 2);
    const at = state + (lane >> 2) * 64 + (lane & 3) * 4;
    store<u32>(at, <u32>first, 0);
    store<u32>(at, <u32>(first >> 32), 16);
    store<u32>(at, <u32>second, 32);
    store<u32>(at, <u32>(second >> 32), 48);
  }
}

/** Writes each draw, and at `cells` the place of its cell in a quantile table. */
export function draw(state: usize, lanes: i32, steps: i32, draws: usize, cells: usize): void {
  const stride = <usize>lanes * 4;
  const toCells = cells - draws;
  const one = i32x4.splat(1);
  for (let group: usize = 0; group < stride; group += 16, state += 64) {
    let a = v128.load(state, 0);
    let b = v128.load(state, 16);
    let c = v128.load(state, 32);
    let counter = v128.load(state, 48);
    const end = draws + group + <usize>steps * stride;
    for (let at = draws + group; at < end; at += stride) {
      const output = i32x4.add(i32x4.add(a, counter), b);
      counter = i32x4.add(counter, one);
      a = v128.xor(b, i32x4.shr_u(b, 9));
      b = i32x4.add(c, i32x4.shl(c, 3));
      c = i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), output);
      const odd = v128.or(output, one);
      const cell = i32x4.shr_u(f32x4.convert_i32x4_s(odd), 23 - CELL_BITS);
      v128.store(at, odd);
      v128.store(at + toCells, i32x4.shl(cell, ctz(CELL_BYTES)));
    }
    v128.store(state, a, 0);
    v128.store(state, b, 16);
    v128.store(state, c, 32);
    v128.store(state, counter, 48);
  }
}

function invertPair(table: usize, draws: usize, cells: usize): v128 {
  const x = f64x2.convert_low_i32x4_s(v128.load64_zero(draws));
  const first = table + load<u32>(cells, 0);
  const second = table + load<u32>(cells, 4);
  const firstLow = v128.load(first, 0);
  const firstHigh = v128.load(first, 16);
  const secondLow = v128.load(second, 0);
  const secondHigh = v128.load(second, 16);
  const low = plus(
    v128.shuffle<f64>(firstLow, secondLow, 0, 2),
    times(x, v128.shuffle<f64>(firstLow, secondLow, 1, 3)),
  );
  const high = plus(
    v128.shuffle<f64>(firstHigh, secondHigh, 0, 2),
    times(x, v128.shuffle<f64>(firstHigh, secondHigh, 1, 3)),
  );
  return plus(low, times(times(x, x), high));
}

/** Each draw's quantile: its cell's cubic, at the draw read as a signed integer. */
export function invert(table: usize, count: i32, draws: usize, cells: usize, shocks: usize): void {
  for (const end = shocks + count * 8; shocks < end; shocks += 32, draws += 16, cells += 16) {
    v128.store(shocks, inline.always(invertPair(table, draws, cells)), 0);
    v128.store(shocks, inline.always(invertPair(table, draws + 8, cells + 8)), 16);
  }
}

/** For each draw, the entry of `values` that lies as far along the list as the draw's probability. */
export function resample(values: usize, length: i32, count: i32, draws: usize, picked: usize): void {
  for (const end = picked + count * 8; picked < end; picked += 8, draws += 4) {
    const position = <usize>((<u64>load<u32>(draws) * <u64>length) >> 32);
    store<f64>(picked, load<f64>(values + position * 8));
  }
}
