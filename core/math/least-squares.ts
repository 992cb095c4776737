// Ordinary least squares by modified Gram-Schmidt, X = QR, which stays accurate where X'X would not.
import { innerProduct } from './sample.ts';

export interface LeastSquares {
  coefficients: number[];
  /** Assuming a constant variance, with n - k degrees of freedom. */
  standardErrors: number[];
  /** White's heteroskedasticity-consistent errors, without small-sample correction (HC0). */
  whiteErrors: number[];
  residuals: Float64Array;
  residualSumOfSquares: number;
}

const COLLINEAR = 1e-9;

function subtractMultiple(target: Float64Array, multiple: number, source: Float64Array): void {
  for (let t = 0, n = target.length; t < n; t++) target[t] -= multiple * source[t];
}

function divide(target: Float64Array, divisor: number): void {
  for (let t = 0, n = target.length; t < n; t++) target[t] /= divisor;
}

/** Subtracts from `vector` its projection on each of the orthonormal `basis`, and returns the coefficients. */
function projectOut(vector: Float64Array, basis: Float64Array[]): number[] {
  const parts: number[] = [];
  for (const direction of basis) {
    parts.push(innerProduct(direction, vector));
    subtractMultiple(vector, parts[parts.length - 1], direction);
  }
  return parts;
}

/** The columns of Q and R, stopping at the first column of X that is collinear with earlier ones. */
function factorise(columns: ArrayLike<number>[]): { q: Float64Array[]; r: number[][] } {
  const q: Float64Array[] = [];
  const r: number[][] = [];
  for (const column of columns) {
    const rest = new Float64Array(column);
    const fullLength = Math.sqrt(innerProduct(rest, rest));
    const parts = projectOut(rest, q);
    const length = Math.sqrt(innerProduct(rest, rest));
    if (!(length > COLLINEAR * fullLength)) break;
    divide(rest, length);
    q.push(rest);
    r.push([...parts, length]);
  }
  return { q, r };
}

function whiteError(weights: Float64Array, residuals: Float64Array): number {
  let variance = 0;
  for (let t = 0, n = weights.length; t < n; t++) variance += (weights[t] * residuals[t]) ** 2;
  return Math.sqrt(variance);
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
    divide(weights[i], r[i][i]);
  }
  const residualSumOfSquares = innerProduct(residuals, residuals);
  const errorVariance = residualSumOfSquares / (y.length - k);
  return {
    coefficients,
    standardErrors: weights.map((row) => Math.sqrt(errorVariance * innerProduct(row, row))),
    whiteErrors: weights.map((row) => whiteError(row, residuals)),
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
