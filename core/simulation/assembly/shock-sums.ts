// Sums of a path's shocks, for the assets that are correlated with them and for the weights of shifted paths.
import { plus, times } from './vector';

/** A negative shock in full, and a positive one times `riseWeight`, which is at most 1. */
function weighted(shocks: v128, riseWeight: v128): v128 {
  return f64x2.pmin(shocks, times(shocks, riseWeight));
}

/** Adds each lane's shocks of these steps to its sum. */
export function addShocks(sums: usize, lanes: i32, steps: i32, shocks: usize, riseWeight: f64): void {
  const weight = f64x2.splat(riseWeight);
  const stride = <usize>lanes * 8;
  for (let group: usize = 0; group < stride; group += 32) {
    let first = v128.load(sums + group, 0);
    let second = v128.load(sums + group, 16);
    for (let at = shocks + group, end = at + <usize>steps * stride; at < end; at += stride) {
      first = plus(first, weighted(v128.load(at, 0), weight));
      second = plus(second, weighted(v128.load(at, 16), weight));
    }
    v128.store(sums + group, first, 0);
    v128.store(sums + group, second, 16);
  }
}

// As a list, for the reason given in vector.ts.
export { weighted };
