// Naive rewrites on ml-matrix, sharing nothing with the product's packed loops.
import { CholeskyDecomposition, determinant, inverse, Matrix } from 'ml-matrix';
import { seededRandom } from '../../support/random.ts';

const dateOf = (t) => new Date(Date.UTC(1990, 0, 1 + t)).toISOString().slice(0, 10);

/** An index under a zero-mean GARCH(1,1) with known parameters. */
export function garchIndex(name, values, [omega, alpha, beta] = [1, 0, 0]) {
  const returns = Float64Array.from(values);
  let variance = returns.reduce((total, r) => total + r * r, 0) / returns.length;
  let square = variance;
  const variances = returns.map((r) => {
    variance = omega + alpha * square + beta * variance;
    square = r * r;
    return variance;
  });
  const sample = { dates: Array.from(returns, (_, t) => dateOf(t)), returns, step: 'day', tradingDaysPerYear: 247 };
  const spec = { variance: 'garch', order: { p: 1, q: 1 } };
  const parameters = { omega, alpha, beta };
  return { name, fit: { spec, sample, parameters, residuals: returns, variances, converged: true } };
}

export const indicesOf = (rows, parameters?) =>
  rows[0].map((_, i) =>
    garchIndex(
      `Index ${i + 1}`,
      rows.map((row) => row[i]),
      parameters,
    ),
  );

export const filled = (size, value) => Matrix.ones(size, size).mul(value).to2DArray();

export const correlationOf = (S) => S.map((row, i) => row.map((value, j) => value / Math.sqrt(S[i][i] * S[j][j])));

export const productsOf = (rows) => new Matrix(rows).transpose().mmul(new Matrix(rows)).div(rows.length).to2DArray();

export const pearson = (rows) => correlationOf(productsOf(new Matrix(rows).center('column').to2DArray()));

const step = ({ W, A, B }, products, S) =>
  S.map((row, i) => row.map((value, j) => W[i][j] + A[i][j] * products[i][j] + B[i][j] * value));

/** S for each day, and then the forecast. */
export function naivePath(coefficients, rows, start) {
  const path = [step(coefficients, start, start)];
  for (const row of rows) path.push(step(coefficients, productsOf([row]), path.at(-1)));
  return path;
}

export function normalLikelihood(rows, covariances) {
  return rows.reduce((total, row, t) => {
    const S = new Matrix(covariances[t]);
    const distance = Matrix.rowVector(row).mmul(inverse(S)).mmul(Matrix.columnVector(row)).get(0, 0);
    return total - (row.length * Math.log(2 * Math.PI) + Math.log(determinant(S)) + distance) / 2;
  }, 0);
}

export const dccCoefficients = (Qbar, a, b) => ({
  W: Matrix.mul(Qbar, 1 - a - b).to2DArray(),
  A: filled(Qbar.length, a),
  B: filled(Qbar.length, b),
});

/** Normal draws whose covariance on each day is `shape(S)`. */
export function simulated(coefficients, days, seed, shape = (S) => S) {
  const { normal } = seededRandom(seed);
  const { W, A, B } = coefficients;
  let S = W.map((row, i) => row.map((value, j) => value / (1 - A[i][j] - B[i][j])));
  return Array.from({ length: days }, () => {
    const root = new CholeskyDecomposition(shape(S)).lowerTriangularMatrix;
    const row = root.mmul(Matrix.columnVector(W.map(normal))).to1DArray();
    S = step(coefficients, productsOf([row]), S);
    return row;
  });
}
