// Symmetric matrices, packed for the daily loops: the lower triangle, row by row.
import { log } from '../../math/elementary.ts';
import { innerProduct, mean } from '../../math/sample.ts';
import type { SquareMatrix } from './types.ts';

export type Packed = Float64Array;

export function place(i: number, j: number): number {
  return i >= j ? (i * (i + 1)) / 2 + j : place(j, i);
}

function sizeOf(packed: Packed): number {
  return Math.floor(Math.sqrt(2 * packed.length));
}

/** `element` is asked for i >= j only. */
export function pack(size: number, element: (i: number, j: number) => number): Packed {
  const packed = new Float64Array(place(size, 0));
  for (let i = 0, at = 0; i < size; i++) for (let j = 0; j <= i; j++) packed[at++] = element(i, j);
  return packed;
}

export function unpack(packed: Packed): SquareMatrix {
  const length = sizeOf(packed);
  return Array.from({ length }, (_, i) => Array.from({ length }, (_, j) => packed[place(i, j)]));
}

export function toCorrelation(covariance: Packed): Packed {
  return pack(sizeOf(covariance), (i, j) =>
    i === j ? 1 : covariance[place(i, j)] / Math.sqrt(covariance[place(i, i)] * covariance[place(j, j)]),
  );
}

/** The mean of u u', about zero. */
export function meanProducts(series: Float64Array[]): Packed {
  return pack(series.length, (i, j) => innerProduct(series[i], series[j]) / series[i].length);
}

/** Pearson's, about each series' own mean. */
export function sampleCorrelation(series: Float64Array[]): Packed {
  const centred = series.map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  return toCorrelation(meanProducts(centred));
}

/**
 * Writes the inverse, in full and row by row, by Gauss-Jordan elimination, and returns the log determinant: NaN unless
 * the matrix is positive definite. It runs once a day in every likelihood, so it allocates nothing.
 */
export function invertInto(inverse: Float64Array, packed: Packed, size: number): number {
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) inverse[i * size + j] = inverse[j * size + i] = packed[at++];
  }
  let determinant = 1;
  for (let p = 0; p < size; p++) {
    const pivotRow = p * size;
    const pivot = inverse[pivotRow + p];
    if (!(pivot > 0)) return NaN;
    determinant *= pivot;
    inverse[pivotRow + p] = 1;
    for (let j = 0; j < size; j++) inverse[pivotRow + j] /= pivot;
    for (let i = 0; i < size; i++) {
      if (i === p) continue;
      const multiple = inverse[i * size + p];
      inverse[i * size + p] = 0;
      for (let j = 0; j < size; j++) inverse[i * size + j] -= multiple * inverse[pivotRow + j];
    }
  }
  return log(determinant);
}
