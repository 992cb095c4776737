import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { fitCovariance } from '../../../core/models/covariance/fit.ts';
import { refusal } from '../../market/support.ts';
import { expectRelative } from '../../math/support.ts';
import { seededRandom } from '../../support/random.ts';
import {
  correlationOf,
  dccCoefficients,
  filled,
  garchIndex,
  indicesOf,
  naivePath,
  normalLikelihood,
  pearson,
  productsOf,
  simulated,
} from './support.ts';

const KINDS = ['moving-window', 'ewma', 'common-garch', 'vech', 'ccc', 'dcc'];
const QBAR = [
  [1, 0.6, -0.2],
  [0.6, 1, 0.1],
  [-0.2, 0.1, 1],
];
const VECH = {
  W: [
    [0.1, 0.08],
    [0.08, 0.6],
  ],
  A: [
    [0.08, 0.06],
    [0.06, 0.14],
  ],
  B: [
    [0.88, 0.8],
    [0.8, 0.78],
  ],
};
const rows = simulated(dccCoefficients(QBAR, 0.06, 0.9), 500, 1);
const indices = indicesOf(rows, [0.05, 0.05, 0.9]);
const standardised = rows.map((row, t) => row.map((e, i) => e / Math.sqrt(indices[i].fit.variances[t])));

/** Checks the forecast and the last pair's history against a matrix for each day. */
function expectPath({ correlation, history }, path) {
  const size = correlation.length;
  expectRelative(correlation.flat(), correlationOf(path.at(-1)).flat());
  expect(history.pairs.at(-1)).toMatchObject({ first: `Index ${size - 1}`, second: `Index ${size}` });
  expectRelative(
    history.pairs.at(-1).values,
    path.map((S) => correlationOf(S)[size - 1][size - 2]),
    1e-7,
  );
}

/** The joint likelihood of the residuals, with covariances D R D. */
function dccLikelihood(a, b) {
  const Qbar = pearson(standardised);
  const path = naivePath(dccCoefficients(Qbar, a, b), standardised, Qbar);
  const covariances = rows.map((_, t) => {
    const deviations = indices.map(({ fit }) => Math.sqrt(fit.variances[t]));
    return correlationOf(path[t]).map((row, i) => row.map((value, j) => value * deviations[i] * deviations[j]));
  });
  return { path, logLikelihood: normalLikelihood(rows, covariances) };
}

test('the moving window matches a naive rewrite', () => {
  const { summary, dependence } = fitCovariance(indices, { kind: 'moving-window', window: 60 });
  expectPath(
    summary,
    rows.slice(59).map((_, start) => pearson(rows.slice(start, start + 60))),
  );
  expect([summary.history.dates, dependence]).toEqual([indices[0].fit.sample.dates.slice(59), null]);
});

test.each([
  [{ kind: 'ewma' }, [0, 0.06, 0.94]],
  [{ kind: 'ewma', lambda: 0.97 }, [0, 0.03, 0.97]],
  [{ kind: 'common-garch' }, [0.04, 0.07, 0.88]],
])('%j matches a naive rewrite', (spec, weights) => {
  const mixed = indices.with(2, garchIndex('Index 3', indices[2].fit.residuals, [0.02, 0.11, 0.84]));
  const [W, A, B] = weights.map((weight) => filled(3, weight));
  const path = naivePath({ W, A, B }, rows, productsOf(rows));
  const { summary, dependence } = fitCovariance(mixed, spec);
  expectPath(summary, path.slice(1));
  expect(summary.logLikelihood).toBeCloseTo(normalLikelihood(rows, path), 7);
  expect(dependence).toBeNull();
});

test('constant correlation is that of the standardised residuals', () => {
  const { summary, dependence } = fitCovariance(indices, { kind: 'ccc' });
  expectRelative(dependence.R.flat(), pearson(standardised).flat());
  expect(summary.parameters['R(1,3)']).toBe(dependence.R[0][2]);
  expect(summary.logLikelihood).toBeCloseTo(dccLikelihood(0, 0).logLikelihood, 7);
});

test("DCC stands on the peak of a naive rewrite's likelihood, and hands over its last state", () => {
  const { summary, dependence } = fitCovariance(indices, { kind: 'dcc' });
  const { a, b } = dependence;
  const { path, logLikelihood } = dccLikelihood(a, b);
  expectPath(summary, path.slice(1));
  expectRelative(dependence.nextQ.flat(), path.at(-1).flat());
  expectRelative(dependence.Qbar.flat(), pearson(standardised).flat());
  expect(summary.logLikelihood).toBeCloseTo(logLikelihood, 7);
  for (const step of [-1e-4, 1e-4]) {
    expect(dccLikelihood(a + step, b).logLikelihood).toBeLessThan(logLikelihood);
    expect(dccLikelihood(a, b + step).logLikelihood).toBeLessThan(logLikelihood);
  }
});

test('DCC recovers the parameters of a long simulated series', () => {
  const long = simulated(dccCoefficients(QBAR, 0.04, 0.93), 12_000, 2, correlationOf);
  const { parameters, converged } = fitCovariance(indicesOf(long), { kind: 'dcc' }).summary;
  expect(converged).toBe(true);
  expect(Math.abs(parameters.a - 0.04)).toBeLessThan(0.006);
  expect(Math.abs(parameters.b - 0.93)).toBeLessThan(0.012);
});

test('DCC says so when the correlations do not move', () => {
  const { normal } = seededRandom(3);
  const independent = indicesOf(Array.from({ length: 400 }, () => [normal(), normal(), normal()]));
  expect(fitCovariance(independent, { kind: 'dcc' }).summary).toMatchObject({
    parameters: { a: 0, b: 0 },
    converged: true,
    warnings: [{ code: 'correlation-constant' }],
  });
});

test("VECH stands on the peak of a naive rewrite's likelihood, and hands over its last state", () => {
  const pair = simulated(VECH, 1500, 3);
  const likelihoodAt = (coefficients) => normalLikelihood(pair, naivePath(coefficients, pair, productsOf(pair)));
  const { summary, dependence } = fitCovariance(indicesOf(pair), { kind: 'vech' });
  const path = naivePath(dependence, pair, productsOf(pair));
  expectPath(summary, path.slice(1));
  expectRelative(dependence.nextS.flat(), path.at(-1).flat());
  expect(summary.logLikelihood).toBeCloseTo(likelihoodAt(dependence), 7);
  // With two indices, every element of W, A and B is free, so long as its matrix stays semidefinite.
  for (const letter of 'WAB') {
    for (const [i, j, step] of [-1e-4, 1e-4].flatMap((size) => [
      [0, 0, size],
      [0, 1, size],
      [1, 1, size],
    ])) {
      const moved = structuredClone(dependence);
      moved[letter][j][i] = moved[letter][i][j] += step;
      if (correlationOf(moved[letter])[0][1] > 1) continue;
      expect(likelihoodAt(moved)).toBeLessThan(summary.logLikelihood);
    }
  }
});

test('VECH recovers the parameters of a long simulated series', () => {
  const { summary, dependence } = fitCovariance(indicesOf(simulated(VECH, 30_000, 4)), { kind: 'vech' });
  expect(summary.converged).toBe(true);
  expectRelative(dependence.W.flat(), VECH.W.flat(), 0.25);
  expectRelative(dependence.A.flat(), VECH.A.flat(), 0.15);
  expectRelative(dependence.B.flat(), VECH.B.flat(), 0.04);
});

test.each(KINDS)('%s stays positive definite on heavy-tailed series of any scale and closeness', (kind) => {
  const cases = [fc.nat(), fc.integer({ min: 2, max: 4 }), fc.constantFrom(0, 1, -3, 50), fc.constantFrom(0.01, 1, 30)];
  fc.assert(
    fc.property(...cases, (seed, size, loading, scale) => {
      const { normal } = seededRandom(seed);
      const draws = Array.from({ length: 150 }, () => {
        const [common, turmoil] = [normal(), Math.exp(0.7 * normal())];
        return Array.from({ length: size }, (_, i) => (loading * common + normal()) * turmoil * (i ? scale : 1));
      });
      const { summary, dependence } = fitCovariance(indicesOf(draws, [0.05, 0.05, 0.9]), { kind });
      const { dates, pairs } = summary.history;
      const past = dates.map((_, t) => {
        const matrix = filled(size, 1);
        for (const { first, second, values } of pairs) {
          const [i, j] = [first, second].map((name) => summary.indices.indexOf(name));
          matrix[i][j] = matrix[j][i] = values[t];
        }
        return matrix;
      });
      const smallest = (matrix) => Math.min(...new EigenvalueDecomposition(matrix).realEigenvalues);
      const states = ['R', 'Qbar', 'nextQ', 'W', 'nextS'].flatMap((key) =>
        dependence?.[key] ? [dependence[key]] : [],
      );
      expect(Math.min(...[summary.correlation, ...past, ...states.map(correlationOf)].map(smallest))).toBeGreaterThan(
        0,
      );
      expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
      expect(summary.converged).toBe(!summary.warnings.some(({ code }) => code === 'covariance-not-converged'));
    }),
    { numRuns: kind === 'vech' ? 12 : 25 },
  );
});

test.each(KINDS)('%s refuses a series that repeats others, and names them', (kind) => {
  const withColumn = (column) => () => fitCovariance(indicesOf(rows.map((row) => [...row, column(row)])), { kind });
  expect(refusal(withColumn((row) => -2 * row[1])).message).toMatch(/^"Index 4" moves exactly with "Index 2",/);
  expect(refusal(withColumn((row) => row[0] + row[2])).message).toContain('a mix of');
  expect(refusal(withColumn(() => 0)).message).toContain('never change');
});

test('a suspended series has no correlation while it stands still', () => {
  const suspended = (from, to) => indicesOf(rows.map((row, t) => (t >= from && t < to ? row.with(1, 0) : row)));
  const { pairs } = fitCovariance(suspended(100, 200), { kind: 'moving-window' }).summary.history;
  expect(pairs.map(({ values }) => values.filter((value) => value === null).length)).toEqual([11, 0, 11]);
  expect(refusal(() => fitCovariance(suspended(400, 500), { kind: 'moving-window' })).message).toContain(
    '"Index 2" stands still',
  );
});

const changed = (change) => indices.with(1, { name: 'Other', fit: { ...indices[1].fit, ...change } });

test.each([
  ['one index', indices.slice(0, 1), { kind: 'ccc' }, 'from 2 to 10'],
  ['a model without prices', changed({ sample: undefined }), { kind: 'ccc' }, '"Other" has no prices'],
  ['different dates', changed(indicesOf(rows.slice(1))[1].fit), { kind: 'ccc' }, 'different dates'],
  ['a short history', indicesOf(rows.slice(0, 99)), { kind: 'dcc' }, 'needs 100'],
  ['a window of 3', indices, { kind: 'moving-window', window: 3 }, 'from 4 to 500'],
  ['a decay of 1', indices, { kind: 'ewma', lambda: 1 }, 'between 0 and 1'],
  ['averaging EGARCH', changed({ spec: { variance: 'egarch' } }), { kind: 'common-garch' }, '"Other" has another'],
])('%s is refused', (_, given, spec, message) => {
  expect(refusal(() => fitCovariance(given, spec)).message).toContain(message);
});
