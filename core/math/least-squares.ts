// Ordinary least squares by modified Gram-Schmidt, X = QR, which stays accurate where X'X would not.
import { innerProduct } from './sample.ts';

export interface LeastSquares {
  coefficients: number[];
  /** Assuming a constant variance, with n - k degrees of freedom. */
  standardErrors: number[];
  /** White's heteroskedasticity-consistent covariance, without small-sample correction (HC0). */
  whiteCovariance: number[][];
  whiteErrors: number[];
  residuals: Float64Array;
  residualSumOfSquares: number;
}

const COLLINEAR = 1e-9;

function subtractMultiple(target: Float64Array, multiple: number, source: Float64Array): void {
  for (let t = 0; t < target.length; t++) target[t] -= multiple * source[t];
}

/** Takes from `vector` its part along each of the orthonormal `basis`, and returns the sizes of those parts. */
function projectOut(vector: Float64Array, basis: Float64Array[]): number[] {
  return basis.map((direction) => {
    const part = innerProduct(direction, vector);
    subtractMultiple(vector, part, direction);
    return part;
  });
}

/** Q's and R's columns, up to the first column of X that repeats earlier ones. */
function factorise(columns: ArrayLike<number>[]): { q: Float64Array[]; r: number[][] } {
  const q: Float64Array[] = [];
  const r: number[][] = [];
  for (const column of columns) {
    const rest = new Float64Array(column);
    const fullLength = Math.sqrt(innerProduct(rest, rest));
    const parts = projectOut(rest, q);
    const length = Math.sqrt(innerProduct(rest, rest));
    if (!(length > COLLINEAR * fullLength)) break;
    for (let t = 0; t < rest.length; t++) rest[t] /= length;
    q.push(rest);
    r.push([...parts, length]);
  }
  return { q, r };
}

/** Regresses y on the columns, adding no constant. Null where they are collinear or the rows too few. */
export function leastSquares(y: ArrayLike<number>, columns: ArrayLike<number>[]): LeastSquares | null {
  const k = columns.length;
  const { q, r } = factorise(columns);
  if (q.length < k || y.length <= k) return null;
  const residuals = new Float64Array(y);
  const coefficients = projectOut(residuals, q);
  // Back substitution turns Q'y into the coefficients, and Q' into the weights (X'X)^-1 X' that they put on y.
  const weights = q;
  for (let i = k - 1; i >= 0; i--) {
    for (let j = i + 1; j < k; j++) {
      coefficients[i] -= r[j][i] * coefficients[j];
      subtractMultiple(weights[i], r[j][i], weights[j]);
    }
    coefficients[i] /= r[i][i];
    for (let t = 0; t < y.length; t++) weights[i][t] /= r[i][i];
  }
  const residualSumOfSquares = innerProduct(residuals, residuals);
  const errorVariance = residualSumOfSquares / (y.length - k);
  const influences = weights.map((row) => row.map((weight, t) => weight * residuals[t]));
  const whiteCovariance = influences.map((first) => influences.map((second) => innerProduct(first, second)));
  return {
    coefficients,
    standardErrors: weights.map((row) => Math.sqrt(errorVariance * innerProduct(row, row))),
    whiteCovariance,
    whiteErrors: whiteCovariance.map((row, i) => Math.sqrt(row[i])),
    residuals,
    residualSumOfSquares,
  };
}

/** Entry j is the residual sum of squares on the first j + 1 columns. It stops short at a collinear column. */
export function nestedResidualSums(y: ArrayLike<number>, columns: ArrayLike<number>[]): number[] {
  const residuals = new Float64Array(y);
  return factorise(columns).q.map((direction) => {
    projectOut(residuals, [direction]);
    return innerProduct(residuals, residuals);
  });
}
