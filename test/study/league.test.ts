import { expect, onTestFinished, test, vi } from 'vitest';
import * as measure from '../../core/reserving/measure.ts';
import { runStudy } from '../../core/study/run.ts';
import { PRICES, runner } from '../support/studies.ts';

const runOf = runner();

test('the league ranks daily and monthly models apart, and each reserve is that of the model run alone', async () => {
  const { league } = await runStudy(runOf({ league: {} }));
  const daily = league.rows.filter(({ step }) => step === 'day');
  expect(daily.length).toBeGreaterThan(15);
  expect(new Set(daily.map(({ fit }) => fit.observations)).size).toBe(1);
  expect(daily.map(({ fit }) => fit.bic)).toEqual(daily.map(({ fit }) => fit.bic).toSorted((a, b) => a - b));
  expect(daily.find(({ aicRank }) => aicRank === 1).fit.aic).toBe(Math.min(...daily.map(({ fit }) => fit.aic)));
  expect(league.rows.filter(({ step }) => step === 'month')).toMatchObject([
    { name: 'Two-regime lognormal', bicRank: 1 },
  ]);
  expect(league.rows.filter(({ isStudyModel }) => isStudyModel)).toMatchObject([{ name: 'GARCH(1,1), normal' }]);

  for (const row of [daily[0], league.rows.at(-1)]) {
    expect(row.reserves).toEqual((await runStudy(runOf({ model: row.model }))).reserves);
  }
  // Persistence of 1 may not be projected for two years.
  expect(daily.find(({ name }) => name.startsWith('EWMA'))).toMatchObject({
    reserves: null,
    problem: expect.stringMatching(/year/),
  });
});

test('a fault in valuing one model ends the league, and no further model is started', async () => {
  const measuring = vi.spyOn(measure, 'measureBook').mockRejectedValueOnce(new Error('A thread stopped.'));
  onTestFinished(() => measuring.mockRestore());
  await expect(runStudy(runOf({ league: { paths: 1000 } }))).rejects.toThrow('A thread stopped.');
  expect(measuring.mock.settledResults.map(({ type }) => type)).toEqual(['rejected', 'fulfilled']);
});

test('a regressor that starts late cuts the sample of every model', async () => {
  const dates = PRICES.split('\n')
    .filter((row) => row >= '2020' && row < '3')
    .map((row) => row.slice(0, 10));
  const implied = ['Date,Close', ...dates.map((date, i) => `${date},${22 + 5 * Math.sin(i / 40)}`)].join('\n');
  const models = [{ regressor: { kind: 'implied', file: 'implied.csv' } }, { variance: 'gjr' }];
  const { league } = await runStudy(runOf({ league: { models }, policies: undefined }, { 'implied.csv': implied }));
  expect(league.rows.map(({ fit }) => fit.observations)).toEqual(Array(3).fill(dates.length - 1));
  expect(league.paths).toBeNull();
});
