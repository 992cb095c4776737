import { readFileSync } from 'node:fs';
import { afterAll, expect } from 'vitest';
import { Engine } from '../../core/study/engine.ts';
import { contentOf } from '../../core/study/inputs.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { referencePath, referenceTest } from '../support/reference.ts';

const engine = new Engine(2);
afterAll(() => engine.close());

const file = 'hsi-daily.csv';
const drift = { prior: 0.04, priorDeviation: 0.02 };
const LOGNORMAL = {
  data: { file },
  model: { variance: 'lognormal', parameters: { volatility: 0.25 } },
  policies: [{ fund: 100, maturityBenefit: 100, termMonths: 120 }],
  confidence: [0.95],
};

function run(document) {
  const files = new Map([[file, contentOf(readFileSync(referencePath('data', file)))]]);
  return runStudy({ engine, study: parseStudy({ ...LOGNORMAL, ...document }), files });
}

// The factor is exp(10 mean - 1.645 sqrt(10 * 0.25^2 + 100 deviation^2)).
for (const [from, weight, mean, deviation, factor] of [
  ['1986-12-31', 0.19622, 0.042089, 0.017931, 0.40151],
  ['2021-11-25', 0.031, 0.037263, 0.019688, 0.38005],
  ['2024-01-22', 0.02084, 0.041232, 0.01979, 0.39527],
] as const) {
  referenceTest(`the blend of the HSI from ${from}`, async () => {
    const { book, reserves } = await run({ data: { file, from }, projection: { drift, paths: 200_000 } });
    const [blend] = book!.pathSummary.blends!;
    expect(blend.historyWeight).toBeCloseTo(weight, 5);
    expect(blend.meanLogDrift).toBeCloseTo(mean, 6);
    expect(blend.deviation).toBeCloseTo(deviation, 6);
    expect(Math.abs(reserves![0].adverseFactor / factor - 1)).toBeLessThan(0.012);
  });
}

referenceTest('the warning gives the reserves that the shifted drifts give, and only where they matter', async () => {
  const warningOf = ({ warnings }) => warnings.find(({ code }) => code === 'drift-uncertain')?.message;
  const error = 0.02 * Math.sqrt(1 / 0.19622 - 1);
  const results = await Promise.all(
    [0, -error, error].map((driftShift) => run({ projection: { paths: 10_000, driftShift } })),
  );
  const quoted = /loss is ([\d.]+): ([\d.]+) if .* lower, and ([\d.]+) if/.exec(warningOf(results[0]))!.slice(1);
  // The message rounds to one decimal.
  results.forEach(({ reserves }, k) => expect(Math.abs(reserves![0].quantile.value - +quoted[k])).toBeLessThan(0.051));
  expect(warningOf(await run({ projection: { paths: 2000, drift } }))).toBeUndefined();
  const policies = [{ fund: 100, maturityBenefit: 100, termMonths: 3 }];
  expect(warningOf(await run({ projection: { paths: 2000 }, policies }))).toBeUndefined();
});

referenceTest('parameter uncertainty does not draw a blended drift again', async () => {
  const { parameterUncertainty } = await run({
    model: { variance: 'lognormal' },
    projection: { drift, paths: 2000 },
    parameterUncertainty: { draws: 20 },
  });
  expect(parameterUncertainty!.driftDrawn).toBe(false);
  expect(parameterUncertainty!.reserves[0].quantile.deviation).toBeLessThan(3);
  expect(parameterUncertainty!.warnings[0].message).toMatch(/paths already carry/);
});

referenceTest('the start date moves a historical reserve far more than a blended one', async () => {
  const from = ['1986-12-31', '2021-11-25', '2024-01-22', '2099-01-01'];
  const { rows } = (await run({ projection: { drift, paths: 20_000 }, startDates: { from } })).startDates!;
  const under = (k) => rows.slice(0, 3).map(({ reserves }) => reserves![k][0].adverseFactor);
  [0.40151, 0.38005, 0.39527].forEach((factor, row) => expect(under(1)[row] / factor).toBeCloseTo(1, 1));
  expect(Math.max(...under(0)) / Math.min(...under(0))).toBeGreaterThan(3);
  expect(rows[1].history!.weight).toBeCloseTo(0.031, 5);
  expect(rows[3]).toMatchObject({ reserves: null, problem: expect.any(String) });
});

// From a closed form for the same model: 13, 24 and 28 breaches with the historical drift, and 8, 5 and 0 blended.
referenceTest('hindsight on five years of history sets the blend beside the historical drift', async () => {
  const result = await run({
    model: { variance: 'lognormal' },
    projection: { paths: 2000 },
    hindsight: { historyYears: 5 },
  });
  const [rows, { otherDrifts }] = [result.hindsight!, result.hindsightDetail!];
  const blended = otherDrifts.filter((row) => typeof row.drift === 'object');
  expect(rows.map(({ origins }) => origins)).toEqual([136, 120, 100]);
  [13, 24, 28, 8, 5, 0].forEach((count, k) =>
    expect(Math.abs([...rows, ...blended][k].breaches - count)).toBeLessThanOrEqual(2),
  );
  expect(blended[0].verdict).toMatch(/prior was not known/);
});
