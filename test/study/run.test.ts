import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { normalCdf } from '../../core/math/distributions.ts';
import { readBook } from '../../core/study/book/load.ts';
import { pathFileChunks } from '../../core/study/reserve/path-export.ts';
import { loadPresets } from '../../core/study/shipped/presets.ts';
import { runStudy } from '../../core/study/run.ts';
import { dataView } from '../../core/study/data/views.ts';
import { seededRandom } from '../support/random.ts';
import { examplePath, PRICES, runner, SMALL_STUDY, withoutTimings } from '../support/studies.ts';

const runOf = runner(2);
const freshRunOf = runner(1);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const rows = PRICES.trim().split('\n').slice(1);
const csvOf = (lines) => ['Date,Close', ...lines].join('\n');

test('data and a model alone give a fit', async () => {
  const result = await runStudy(runOf({ policies: undefined }));
  expect(result.fit.observations).toBe(rows.filter((row) => row >= '2015').length - 1);
  expect(result.reserves).toBeUndefined();
});

test("a plain guarantee's reserve is its discounted shortfall at the adverse level", async () => {
  const { reserves } = await runStudy(runOf());
  const lastClose = Number(rows.at(-1).split(',')[1]);
  for (const { quantile, adverseFactor, adverseIndex } of reserves) {
    expect(quantile.value).toBeCloseTo((100 * (1 - adverseFactor)) / 1.03 ** 2, 9);
    expect(adverseIndex).toBeCloseTo(adverseFactor * lastClose, 6);
  }
});

test('a given lognormal model, risk-neutral, costs what Black and Scholes say', async () => {
  const { meanLoss } = await runStudy(
    runOf({
      data: undefined,
      model: { variance: 'lognormal', parameters: { volatility: 0.2 } },
      projection: { paths: 100_000, drift: 'risk-neutral', dividendYield: 0.02 },
    }),
  );
  const deviation = 0.2 * Math.SQRT2;
  const d1 = (2 * Math.log(1.03)) / deviation + deviation / 2;
  const put = (100 * normalCdf(deviation - d1)) / 1.03 ** 2 - 100 * normalCdf(-d1);
  expect(Math.abs(meanLoss.value - put)).toBeLessThan(3 * meanLoss.standardError);
});

test('a run from the cache, on two threads, has the bits of a fresh run on one', async () => {
  const sections = {
    sensitivities: {},
    reserveGrid: { termsMonths: [12] },
    valueAtRisk: {},
    calibration: {},
    backtest: { days: 40 },
  };
  const changes = { ...sections, policies: [{ fund: 90, maturityBenefit: 100, termMonths: 18, fee: 0.01 }] };
  await runStudy(runOf());
  const cached = await runStudy(runOf(changes));
  expect(withoutTimings(cached)).toEqual(withoutTimings(await runStudy(freshRunOf(changes))));
  expect(JSON.parse(JSON.stringify(cached))).toEqual(cached);
});

test('a changed file under the same name is read afresh', async () => {
  const whole = await runStudy(runOf());
  const shorter = await runStudy(runOf({}, { 'prices.csv': csvOf(rows.slice(0, -10)) }));
  expect(shorter.fit.observations).toBe(whole.fit.observations - 10);
});

test('cancelling one run does not fail another that shares its work', async () => {
  const changes = { projection: { paths: 60_000, seed: 9 } };
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && controller.abort();
  const [cancelled, kept] = await Promise.allSettled([
    runStudy({ ...runOf(changes), signal: controller.signal, onProgress }),
    runStudy(runOf(changes)),
  ]);
  expect(cancelled.reason.name).toBe('AbortError');
  expect(kept.value.book.paths).toBe(60_000);
});

test('the synthetic history is labelled under any name, and a short history is warned of', async () => {
  const result = await runStudy(
    runOf(
      { policies: [{ fund: 1, maturityBenefit: 1, termMonths: 120 }] },
      { 'prices.csv': readFileSync(examplePath('synthetic-history.csv')) },
    ),
  );
  expect(result.data.synthetic).toBe(true);
  expect(codesOf(result)).toContain('synthetic-data');
  expect(result.warnings.some(({ message }) => /twice/.test(message))).toBe(true);
  expect((await runStudy(runOf())).data.synthetic).toBe(false);
});

test('every preset gives a ten-year reserve with no file, at its historical drift', async () => {
  for (const { model, projection } of await loadPresets()) {
    const policies = [{ fund: 100, maturityBenefit: 100, termMonths: 120 }];
    const result = await runStudy(
      runOf({ data: undefined, model, policies, projection: { ...projection, paths: 2000 } }),
    );
    expect(result.book.pathSummary.annualDrift).toBeCloseTo(projection.drift.annualReturn, 10);
    expect(result.reserves[0].quantile.value).toBeGreaterThan(20);
  }
});

describe('prices that are not daily', () => {
  const weekly = { 'prices.csv': csvOf(rows.filter((_, i) => i % 5 === 0)) };
  const monthly = { 'prices.csv': csvOf(rows.filter((row, i) => row.slice(0, 7) !== rows[i + 1]?.slice(0, 7))) };

  test('are refused by a daily model', async () => {
    await expect(runStudy(runOf({}, weekly))).rejects.toThrow(/weekly/);
    await expect(runStudy(runOf({}, monthly))).rejects.toThrow(/monthly/);
    expect((await dataView(runOf({}, weekly))).series.map(({ key }) => key)).toEqual(['returns', 'squared-returns']);
  });

  test('give the two-regime model the fit that the daily file gives it', async () => {
    const changes = { data: { file: 'prices.csv' }, model: { variance: 'rsln' } };
    const [fromMonths, fromDays] = [await runStudy(runOf(changes, monthly)), await runStudy(runOf(changes))];
    expect(fromMonths.fit.parameters).toEqual(fromDays.fit.parameters);
    const closes = monthly['prices.csv']
      .split('\n')
      .slice(1)
      .map((row) => Number(row.split(',')[1]));
    expect(fromMonths.book.pathSummary.annualDrift).toBeCloseTo(
      (closes.at(-1) / closes[0]) ** (12 / (closes.length - 1)) - 1,
      10,
    );
  });
});

describe('a policy file', () => {
  const header = 'id,fund,termMonths,maturityBenefit\n';
  const withBadRows = { 'book.csv': `${header}A,100,24,100\nB,lots,24,100\nC,100,0,100\nD,50,12,60\n` };

  test('gives the result of the same policies written in the study', async () => {
    const fromFile = await runStudy(
      runOf({ policies: { file: 'book.csv' } }, { 'book.csv': `${header}1,100,24,100\n` }),
    );
    expect(fromFile.reserves).toEqual((await runStudy(runOf())).reserves);
  });

  test('with bad rows is refused, each by row and column', async () => {
    const run = runOf({ policies: { file: 'book.csv' } }, withBadRows);
    await expect(runStudy(run)).rejects.toThrow(
      /2 of the 4 policy rows.*\n {2}row 3, fund: .*\n {2}row 4, termMonths: /,
    );
    expect((await readBook(run)).policies.map(({ id }) => id)).toEqual(['A', 'D']);
  });

  test('is valued without its bad rows only on request, and with a warning', async () => {
    const result = await runStudy(runOf({ policies: { file: 'book.csv', skipBadRows: true } }, withBadRows));
    expect(result.book.totals.fund).toBe(150);
    expect(codesOf(result)).toContain('policy-rows-skipped');
  });
});

test('paths that are exported and valued again give the same reserve', async () => {
  const paths = Buffer.concat(await Array.fromAsync(pathFileChunks(runOf(), 2000)));
  const imported = await runStudy(
    runOf({ data: undefined, projection: { file: 'paths.csv' } }, { 'paths.csv': paths }),
  );
  expect(imported.fit).toBeUndefined();
  expect(imported.reserves[0].cte.value).toBeCloseTo((await runStudy(runOf())).reserves[0].cte.value, 4);
  await expect(
    runStudy(runOf({ projection: { file: 'paths.csv', driftShift: 0.01 } }, { 'paths.csv': paths })),
  ).rejects.toThrow(/no effect/);
});

describe('several indices', () => {
  const random = seededRandom(3);
  let level = 100;
  const other = {
    'other.csv': csvOf(
      rows.slice(0, -5).map((row) => `${row.slice(0, 10)},${(level *= Math.exp(0.015 * random.normal()))}`),
    ),
  };
  const indices = { others: [{ name: 'Other', file: 'other.csv' }], covariance: 'ccc' };
  const projection = { paths: 2000, drift: { annualReturn: 0.05 } };
  const mixed = (weights) => [{ ...SMALL_STUDY.policies[0], weights }];

  test('are fitted on shared dates, and a mix of independent ones needs less reserve', async () => {
    const spread = await runStudy(runOf({ indices, projection, policies: mixed({ HSI: 0.5, Other: 0.5 }) }, other));
    const single = await runStudy(runOf({ indices, projection, policies: mixed({ HSI: 1 }) }, other));
    expect(spread.data.lastDate).toBe(rows.at(-6).slice(0, 10));
    expect(codesOf(spread)).toContain('shared-dates-only');
    expect(Math.abs(spread.covariance.correlation[0][1])).toBeLessThan(0.06);
    expect(spread.reserves[0].cte.value).toBeLessThan(0.9 * single.reserves[0].cte.value);
  });

  test('are not projected under a covariance whose correlations run to 1', async () => {
    await expect(runStudy(runOf({ indices: { ...indices, covariance: 'ewma' } }, other))).rejects.toMatchObject({
      field: 'indices.covariance',
    });
  });
});

test('a key that would have no effect is refused, not ignored', async () => {
  const regressor = { kind: 'historical', file: 'prices.csv' };
  await expect(runStudy(runOf({ model: { regressor } }))).rejects.toMatchObject({ field: 'model.regressor.file' });
});

test('a mean loss that one soaring path decides is warned of', async () => {
  const policies = [{ fund: 100, maturityBenefit: 100, termMonths: 2, fee: 0.02, guaranteeFee: 0.01 }];
  const ordinary = Array.from({ length: 1000 }, (_, path) => `1,${0.9 + path / 5000},1.01`);
  const codesOn = async (rows) =>
    codesOf(
      await runStudy(
        runOf({ data: undefined, policies, projection: { file: 'paths.csv' } }, { 'paths.csv': rows.join('\n') }),
      ),
    );
  expect(await codesOn(ordinary)).not.toContain('mean-loss-unsteady');
  expect(await codesOn([...ordinary, '1,900,900'])).toContain('mean-loss-unsteady');
});
