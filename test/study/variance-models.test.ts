// Component GARCH and APARCH by the route that a user takes.
import { readFileSync } from 'node:fs';
import { afterAll, expect } from 'vitest';
import { addDays } from '../../core/market/calendar.ts';
import { Engine } from '../../core/study/engine.ts';
import { contentOf } from '../../core/study/inputs.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { referencePath, referenceSeries, referenceTest } from '../support/reference.ts';

const engine = new Engine(2);
afterAll(() => engine.close());

const file = 'prices.csv';
const hsi = () => readFileSync(referencePath('data', 'hsi-daily.csv'));
const run = (document, bytes) =>
  runStudy({ engine, study: parseStudy(document), files: new Map([[file, contentOf(bytes)]]) });

function expectWithin(found, expected, tolerance) {
  for (const name in expected) expect(Math.abs(found[name] - expected[name]), name).toBeLessThan(tolerance);
}

referenceTest('Nikkei APARCH, as Laurent published it', async () => {
  let price = 100;
  const returns = [0, ...referenceSeries('nikkei-giot-laurent.csv', 'value').values];
  const rows = returns.map((value, t) => `${addDays('1984-01-04', t)},${(price *= Math.exp(value / 100))}`);
  const { fit } = await run(
    { data: { file }, model: { variance: 'aparch' } },
    Buffer.from(['Date,Close', ...rows].join('\n')),
  );
  expectWithin(
    fit!.parameters,
    { mu: 0.04016, omega: 0.04028, alpha: 0.15189, asymmetry: 0.46892, beta: 0.84713, power: 1.33403 },
    1e-4,
  );
  expectWithin(
    fit!.standardErrors.hessian,
    { omega: 0.00558, alpha: 0.01188, asymmetry: 0.04969, beta: 0.01096, power: 0.13814 },
    1e-4,
  );
  // One residual lies within 1e-5 of 0, where the curvature in mu is infinite. With the step of the differences, the
  // error of mu runs from 0.0139 to 0.0145.
  expect(Math.abs(fit!.standardErrors.hessian.mu / 0.01408 - 1)).toBeLessThan(0.03);
  expectWithin(fit, { logLikelihood: -6549.4575 }, 1e-3);
});

referenceTest('component GARCH on the HSI from 2000, as an independent fit gave it', async () => {
  const { fit } = await run({ data: { file, from: '2000-01-01' }, model: { variance: 'component' } }, hsi());
  expectWithin(
    fit!.parameters,
    { mu: 0.0361, omega: 0.00723, rho: 0.99638, phi: 0.0265, alpha: 0.0398, beta: 0.9286 },
    1e-4,
  );
  expectWithin(fit, { logLikelihood: -11054.296 }, 1e-3);
});

referenceTest('both join the league table when asked, with every kind of shock, and give reserves', async () => {
  const study = {
    data: { file, from: '2014-01-01' },
    policies: [{ fund: 100, maturityBenefit: 100, termMonths: 24 }],
    projection: { paths: 1000 },
    confidence: [0.95],
  };
  const isNew = ({ model }) => ['component', 'aparch'].includes(model.variance);
  const rowsOf = async (league) => (await run({ ...study, league }, hsi())).league!.rows.filter(isNew);
  expect(await rowsOf({ largestOrder: 1 })).toEqual([]);
  const models = ['component', 'aparch'].map((variance) => ({ variance, distribution: 'ged' }));
  const rows = [...(await rowsOf({ largestOrder: 1, allModels: true })), ...(await rowsOf({ models }))];
  expect(rows).toHaveLength(8);
  for (const { name, fit, reserves } of rows) {
    expect(fit!.converged, name).toBe(true);
    expect(reserves![0].cte.value, name).toBeGreaterThan(30);
  }
});
