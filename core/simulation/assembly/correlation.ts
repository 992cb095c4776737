// Correlates the shocks of several indices. A matrix is held as its lower triangle, row by row.
import { entry, minus, plus, read, times, write } from './vector';

/** Keeps the factor real where two indices move as one. */
const LEAST_PIVOT = 1e-14;

/** Cholesky's L, with L L' = M, for two paths. */
function factorise(matrix: usize, size: i32, factor: usize): void {
  for (let i = 0, rowI = 0; i < size; i++, rowI += i) {
    for (let j = 0, rowJ = 0; j <= i; j++, rowJ += j) {
      const element = read(matrix, rowI + j);
      let rest = element;
      for (let k = 0; k < j; k++) rest = minus(rest, times(read(factor, rowI + k), read(factor, rowJ + k)));
      if (j < i) write(factor, rowI + j, f64x2.div(rest, read(factor, rowJ + j)));
      else write(factor, rowI + j, f64x2.sqrt(f64x2.pmax(rest, times(element, f64x2.splat(LEAST_PIVOT)))));
    }
  }
}

/**
 * Replaces independent shocks w by z_i = y_i / sqrt(M_ii), where y = L w. Then M = W + A o v v' + B o M, where v is y
 * if M is a covariance and z if not. `weights` holds W, A and B for each element in turn, and `matrix` a row for each.
 * `scratch` needs a row for each element and each index. The indices' shocks lie `indexBytes` apart.
 */
export function correlate(
  weights: usize,
  matrix: usize,
  scratch: usize,
  size: i32,
  isCovariance: bool,
  lanes: i32,
  steps: i32,
  shocks: usize,
  indexBytes: i32,
): void {
  const news = (size * (size + 1)) / 2;
  for (let step = 0; step < steps; step++) {
    for (let pair = 0; pair < lanes * 8; pair += 16, shocks += 16) {
      const current = matrix + pair;
      const factor = scratch + pair;
      factorise(current, size, factor);
      // From the last index up, since each needs the independent shocks of those before it.
      for (let i = size - 1, row = news - size; i >= 0; row -= i, i--) {
        let y = i64x2.splat(0);
        for (let j = 0; j <= i; j++) y = plus(y, times(read(factor, row + j), v128.load(shocks + j * indexBytes)));
        const z = f64x2.div(y, f64x2.sqrt(read(current, row + i)));
        v128.store(shocks + i * indexBytes, z);
        write(factor, news + i, isCovariance ? y : z);
      }
      for (let i = 0, element = 0; i < size; i++) {
        for (let j = 0; j <= i; j++, element++) {
          const shock = times(entry(weights, 3 * element + 1), times(read(factor, news + i), read(factor, news + j)));
          const memory = times(entry(weights, 3 * element + 2), read(current, element));
          write(current, element, plus(plus(entry(weights, 3 * element), shock), memory));
        }
      }
    }
  }
}
