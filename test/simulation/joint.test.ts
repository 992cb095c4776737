import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { normalQuantile } from '../../core/math/distributions.ts';
import { mean, sampleDeviation } from '../../core/math/sample.ts';
import { simulateBlock } from '../../core/simulation/simulate.ts';
import { preparePaths } from '../../core/simulation/source.ts';
import { ACADEMY } from '../support/academy.ts';
import { everyDay, GARCH, given, months, pathReturns, settingsWith, sourceOf } from './fits.ts';
import { largestGap, uniforms } from './naive.ts';

const PARAMETERS = [
  GARCH,
  { mu: 0.01, omega: 0.1, alpha: 0.12, beta: 0.8 },
  { mu: 0, omega: 0.2, alpha: 0.05, beta: 0.9 },
];
const indices = PARAMETERS.map((parameters, i) => ({ name: `Index ${i}`, fit: given('garch', parameters) }));

const matrix = (element) => [0, 1, 2].map((i) => [0, 1, 2].map((j) => element(i, j)));
const R = [
  [1, 0.7, -0.3],
  [0.7, 1, 0.1],
  [-0.3, 0.1, 1],
];
const DEPENDENCES = {
  ccc: { kind: 'ccc', R },
  dcc: { kind: 'dcc', a: 0.05, b: 0.9, Qbar: R, nextQ: matrix((i, j) => (i === j ? 1.2 : 0.4)) },
  vech: {
    kind: 'vech',
    W: matrix((i, j) => 0.06 * R[i][j]),
    A: matrix((i, j) => (0.2 + 0.05 * i) * (0.2 + 0.05 * j)),
    B: matrix((i, j) => (0.96 - 0.02 * i) * (0.96 - 0.02 * j)),
    nextS: matrix((i, j) => (i === j ? 2 + i : 0.5)),
  },
};

const jointSource = (dependence, horizon, settings = {}, models = indices) =>
  preparePaths(models, settingsWith(settings), horizon, dependence);

/** Each kind's own equations, with a library's Cholesky factor. */
function naiveReturns(dependence, path, days) {
  const { kind, a, b, Qbar, W, A, B } = dependence;
  const streams = [0, 1, 2].map((index) => uniforms(1, path, index));
  let M = dependence.R ?? dependence.nextQ ?? dependence.nextS;
  let h = indices.map(({ fit }) => fit.nextVariance);
  const returns = [[], [], []];
  for (let day = 0; day < days; day++) {
    const S = kind === 'vech' ? M : matrix((i, j) => M[i][j] * Math.sqrt((h[i] * h[j]) / (M[i][i] * M[j][j])));
    const independent = Matrix.columnVector(streams.map((uniform) => normalQuantile(uniform())));
    const e = new CholeskyDecomposition(S).lowerTriangularMatrix.mmul(independent).to1DArray();
    if (kind === 'dcc')
      M = matrix((i, j) => (1 - a - b) * Qbar[i][j] + (a * (e[i] * e[j])) / Math.sqrt(h[i] * h[j]) + b * M[i][j]);
    if (kind === 'vech') M = matrix((i, j) => W[i][j] + A[i][j] * (e[i] * e[j]) + B[i][j] * M[i][j]);
    h = PARAMETERS.map(({ omega, alpha, beta }, i) => omega + alpha * e[i] ** 2 + beta * h[i]);
    PARAMETERS.forEach(({ mu }, i) => returns[i].push(mu + e[i]));
  }
  return returns;
}

function firstDayCorrelations(source) {
  const paths = 100_000;
  const { levels } = simulateBlock(source, 0, paths);
  const scores = [0, 1, 2].map((index) => {
    const returns = levels.slice(index * paths, (index + 1) * paths).map(Math.log);
    const [centre, deviation] = [mean(returns), sampleDeviation(returns)];
    return returns.map((r) => (r - centre) / deviation);
  });
  return matrix((i, j) => mean(scores[i].map((z, path) => z * scores[j][path]))).flat();
}

describe.each(Object.keys(DEPENDENCES))('%s', (kind) => {
  const dependence = DEPENDENCES[kind];

  test('agrees with a plain rewrite', () => {
    const expected = naiveReturns(dependence, 77, 150);
    pathReturns(jointSource(dependence, everyDay(150)), 77).forEach((returns, index) => {
      expect(largestGap(returns, expected[index])).toBeLessThan(1e-6);
    });
  });

  test('gives a path the same bits in any block', () => {
    const source = jointSource(dependence, months(3));
    const inBlock = simulateBlock(source, 10, 99).levels.filter((_, at) => at % 99 === 67);
    expect(inBlock).toEqual(simulateBlock(source, 77, 1).levels);
  });

  test('starts from the next correlations, or from the long-run ones', () => {
    const { W, A, B } = dependence;
    const next = dependence.R ?? dependence.nextQ ?? dependence.nextS;
    const longRun = W ? matrix((i, j) => W[i][j] / (1 - A[i][j] - B[i][j])) : R;
    for (const [start, M] of [
      ['forecast', next],
      ['long-run', longRun],
    ]) {
      const expected = matrix((i, j) => M[i][j] / Math.sqrt(M[i][i] * M[j][j])).flat();
      expect(largestGap(firstDayCorrelations(jointSource(dependence, everyDay(1), { start })), expected)).toBeLessThan(
        0.01,
      );
    }
  });

  test('makes every index a martingale under the risk-neutral drift', () => {
    const source = jointSource(dependence, { months: 0, days: [247] }, { drift: 'risk-neutral', discountRate: 0.03 });
    const { levels } = simulateBlock(source, 0, 12_000);
    for (const index of [0, 1, 2]) {
      const own = levels.slice(index * 12_000, (index + 1) * 12_000);
      expect(Math.abs(mean(own) - 1.03)).toBeLessThan((3.5 * sampleDeviation(own)) / Math.sqrt(12_000));
    }
  });
});

test('t shocks and lognormal indices keep the stated correlations', () => {
  const t = given('garch', { ...GARCH, nu: 8 }, { distribution: 't' });
  const fits = [t, given('lognormal', { mu: 0, volatility: 0.2 }), t].map((fit, i) => ({ name: `Index ${i}`, fit }));
  expect(largestGap(firstDayCorrelations(jointSource(DEPENDENCES.ccc, everyDay(1), {}, fits)), R.flat())).toBeLessThan(
    0.01,
  );
});

test('the first index runs as it would alone, and a perfectly correlated twin runs with it', () => {
  const twins = [0, 1, 2].map((i) => ({ ...indices[0], name: `Twin ${i}` }));
  const [alone] = pathReturns(sourceOf(indices[0].fit, months(12)), 5);
  for (const returns of pathReturns(jointSource({ kind: 'ccc', R: matrix(() => 1) }, months(12), {}, twins), 5)) {
    expect(largestGap(returns, alone)).toBeLessThan(1e-5);
  }
});

test('several indices need a covariance model that can be simulated, and a daily model', () => {
  expect(() => jointSource(undefined, months(1))).toThrow(
    /constant or dynamic conditional correlation, or diagonal VECH/,
  );
  const regimes = indices.map(({ name }) => ({ name, fit: given('rsln', ACADEMY) }));
  expect(() => jointSource(DEPENDENCES.ccc, months(1), {}, regimes)).toThrow(
    /two-regime model projects one index only/,
  );
  const integrated = { ...DEPENDENCES.vech, A: matrix(() => 0.05), B: matrix(() => 0.95) };
  expect(() => jointSource(integrated, months(13))).toThrow(/persistence/);
});
