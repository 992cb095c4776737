// Small dense algebra on plain arrays. It runs thousands of times in a backtest, where a matrix class costs too much.

export type Matrix = number[][];

/**
 * Zero vectors to copy, by size. Each is first filled with fractions, so that V8 stores it and its copies as doubles
 * and need not convert them later.
 */
const zeroVectors: number[][] = [];

export function zeros(size: number): number[] {
  return (zeroVectors[size] ??= Array.from({ length: size }, () => 0.5).fill(0)).slice();
}

export function zeroMatrix(size: number): Matrix {
  const matrix: Matrix = new Array(size);
  for (let i = 0; i < size; i++) matrix[i] = zeros(size);
  return matrix;
}

export function dot(left: number[], right: number[]): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}

/** `outer inner outer'`, for a symmetric `inner`. */
export function sandwich(outer: Matrix, inner: Matrix): Matrix {
  const halves = outer.map((row) => inner.map((column) => dot(row, column)));
  return halves.map((half) => outer.map((row) => dot(half, row)));
}

/**
 * The lower triangular L with L L' = matrix + ridge diag(matrix). Null unless that is positive definite, which is
 * judged against the diagonal, so that the units of the rows do not matter.
 */
export function cholesky(matrix: Matrix, ridge = 0): Matrix | null {
  const factor = zeroMatrix(matrix.length);
  for (let i = 0; i < matrix.length; i++) {
    const row = factor[i];
    for (let j = 0; j <= i; j++) {
      const other = factor[j];
      let rest = i === j ? matrix[i][i] * (1 + ridge) : matrix[i][j];
      for (let k = 0; k < j; k++) rest -= row[k] * other[k];
      if (j < i) row[j] = rest / other[j];
      else if (rest > 1e-13 * Math.abs(matrix[i][i])) row[i] = Math.sqrt(rest);
      else return null;
    }
  }
  return factor;
}

/** The x with L L' x = right. */
export function choleskySolve(factor: Matrix, right: number[]): number[] {
  const x = right.slice();
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= factor[i][k] * x[k];
    x[i] /= factor[i][i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= factor[k][i] * x[k];
    x[i] /= factor[i][i];
  }
  return x;
}

export function unitVector(size: number, index: number, length = 1): number[] {
  const vector = zeros(size);
  vector[index] = length;
  return vector;
}

/** Null unless the matrix is positive definite. */
export function invertPositiveDefinite(matrix: Matrix): Matrix | null {
  const factor = cholesky(matrix);
  return factor && matrix.map((_, index) => choleskySolve(factor, unitVector(matrix.length, index)));
}
