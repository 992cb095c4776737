import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { completeSpec, fitModel, givenModel } from '../../core/models/fit.ts';
import { forecastVariance } from '../../core/models/forecast.ts';
import { runAnalysis } from '../../core/study/analyses.ts';
import { fitStudy } from '../../core/study/model/fitting.ts';
import { runStudy } from '../../core/study/run.ts';
import { recommend } from '../../core/study/words/advice.ts';
import { STARTING_MODEL } from '../../core/study/words/model.ts';
import { referencePath, referenceTest } from '../support/reference.ts';
import { runner } from '../support/studies.ts';

const runOf = runner();
const fitOf = async (model, changes) => (await fitStudy(runOf({ model, ...changes }))).indices[0].fit;
const hsi = (changes) =>
  runOf(
    { data: { file: 'hsi.csv' }, policies: undefined, ...changes },
    { 'hsi.csv': readFileSync(referencePath('data', 'hsi-daily.csv'), 'utf8') },
  );

describe('holding the long-run volatility', () => {
  test.each([
    ['garch', 'normal'],
    ['gjr', 'skew-t'],
    ['egarch', 't'],
    ['component', 'normal'],
    ['aparch', 'normal'],
    ['lognormal', 'normal'],
    ['rsln', 'normal'],
  ])('%s forecasts settle at the stated volatility', async (variance, distribution) => {
    const fit = await fitOf({ variance, distribution, longRunVolatility: 0.27 });
    expect(fit.converged).toBe(true);
    const stepsPerYear = variance === 'rsln' ? 12 : 247;
    expect(Math.sqrt(stepsPerYear * forecastVariance(fit, 6000).at(-1))).toBeCloseTo(27, 2);
    expect(fit.logLikelihood).toBeLessThan((await fitOf({ variance, distribution })).logLikelihood);
  });

  test('GARCH held to the sample is variance targeting', async () => {
    const [held, targeted] = await Promise.all([
      fitOf({ longRunVolatility: 'sample' }),
      fitOf({ estimator: 'variance-targeting' }),
    ]);
    for (const [name, value] of Object.entries(targeted.parameters))
      expect(held.parameters[name]).toBeCloseTo(value, 6);
    expect(held.bic).toBeCloseTo(targeted.bic, 6);
  });

  test('EGARCH held to its own long run finds its free estimates', async () => {
    // A fitted mean would give the likelihood many tiny peaks, at its corners.
    const free = await fitOf({ variance: 'egarch', mean: 'zero' });
    const held = fitModel(free.sample, {
      ...free.spec,
      longRunVolatility: Math.sqrt(247 * free.longRunVariance) / 100,
    });
    for (const [name, value] of Object.entries(free.parameters)) expect(held.parameters[name]).toBeCloseTo(value, 4);
  });

  test('without prices, omega follows from a stated volatility', () => {
    const { parameters } = givenModel(
      completeSpec({ parameters: { alpha: 0.1, beta: 0.85 }, longRunVolatility: 0.2 }),
      250,
    );
    expect(parameters.omega).toBeCloseTo(0.05 * (400 / 250), 12);
  });

  test.each([
    [{ variance: 'ewma' }, 'no long-run volatility'],
    [{ parameters: { omega: 0.05 } }, 'sets omega'],
    [{ estimator: 'variance-targeting' }, 'maximum likelihood'],
    [{ squaredReturns: true }, 'variance targeting'],
    [{ parameters: { alpha: 0.1, beta: 0.8 } }, 'no sample', { data: undefined }],
  ])('refuses %j', async (model, words, changes) => {
    await expect(fitOf({ ...model, longRunVolatility: 'sample' }, changes)).rejects.toMatchObject({
      field: 'model.longRunVolatility',
      message: expect.stringContaining(words),
    });
  });
});

referenceTest(
  'warns of EGARCH’s low long run on the real index, in the league table too, and not once it is held',
  async () => {
    const model = { variance: 'egarch', distribution: 't' };
    const gaps = ({ warnings }) => warnings.filter(({ code }) => code === 'long-run-gap').map(({ message }) => message);
    const result = await runStudy(hsi({ model, league: { models: [{ variance: 'ewma' }] } }));
    expect(gaps(result)).toEqual([expect.stringMatching(/22\.5%.*25\.6%.*too low/)]);
    expect(result.league.rows.map(({ volatility }) => volatility && Math.round(100 * volatility.gap))).toEqual([
      -12,
      null,
    ]);
    expect(gaps(await runStudy(hsi({ model: { ...model, longRunVolatility: 'sample' } })))).toEqual([]);
  },
);

referenceTest('new studies start on a model that passes the 99% backtest of the real index', async () => {
  const { rows } = await runAnalysis(
    hsi({ model: STARTING_MODEL, confidence: [0.99], backtest: { refitEvery: 21 } }),
    'backtest',
  );
  expect(rows[0]).toMatchObject({ passed: true, days: 9112 });
});

describe('the recommendation', () => {
  const sound = (name, bic, changes) => ({
    name,
    bic,
    observations: 1000,
    model: {},
    volatility: { longRun: 0.25, sample: 0.25, gap: 0 },
    forecast: { qlike: 0.2, pValueAgainstBest: 0.5 },
    backtest: { days: 5000, exceptions: 52, expected: 50, failedOn: [] },
    hindsight: { origins: 100, breaches: 5, expected: 5, isFarTooOften: false },
    ...changes,
  });
  const LOW = { volatility: { longRun: 0.22, sample: 0.25, gap: -0.12 } };
  const BEATEN = { forecast: { qlike: 0.3, pValueAgainstBest: 0.01 } };

  test.each([
    LOW,
    BEATEN,
    { volatility: null },
    { backtest: null },
    { backtest: { days: 5000, exceptions: 90, expected: 50, failedOn: ['count'] } },
    { hindsight: { origins: 100, breaches: 20, expected: 5, isFarTooOften: true } },
  ])('passes over the best fit with %j', (fault) => {
    expect(recommend([sound('A', 1, fault), sound('B', 2)]).recommendation).toMatch(
      /^Use B: .*on 52 days for 50 expected/,
    );
  });

  test('a far worse fit outweighs a worse forecast', () => {
    expect(recommend([sound('A', 1, BEATEN), sound('B', 52)]).rows.map(({ failed }) => failed)).toEqual([
      ['forecast'],
      ['fit'],
    ]);
  });

  test('keeps a sound model that fits best, and owns up to a fault', () => {
    expect(recommend([sound('B', 2), sound('A', 1, { isStudyModel: true })]).recommendation).toMatch(
      /^Keep A: it fits best/,
    );
    expect(recommend([sound('A', 1, LOW), sound('B', 2, BEATEN)]).recommendation).toMatch(
      /^Use B: .*Against the recommended model: its forecasts for a quarter were clearly worse/,
    );
  });
});

test('the advice holds the figures that each test gives by itself', async () => {
  const settings = { data: { file: 'prices.csv', from: '2011-01-01' }, confidence: [0.95, 0.99], policies: undefined };
  const { advice, fit, backtest, hindsight } = await runStudy(
    runOf({
      ...settings,
      advice: { models: [{ variance: 'lognormal' }, {}] },
      backtest: { refitEvery: 21 },
      hindsight: { years: [1], paths: 2000 },
    }),
  );
  expect(advice.rows.map(({ name }) => name)).toEqual(['GARCH(1,1), normal', 'Lognormal']);
  expect(advice.rows[0]).toMatchObject({
    isStudyModel: true,
    bic: fit.bic,
    backtest: { exceptions: backtest[1].exceptions },
    hindsight: { origins: hindsight[0].origins, breaches: hindsight[0].breaches },
  });
});

test('on a short history the advice says which tests it lacks', async () => {
  const run = runOf({
    data: { file: 'prices.csv', from: '2023-01-01', to: '2024-12-31' },
    advice: { models: [{ variance: 'gjr' }] },
  });
  const { rows, warnings } = await runAnalysis(run, 'advice');
  expect(rows).toMatchObject(Array(2).fill({ forecast: null, backtest: null, hindsight: null }));
  expect(warnings.map(({ message }) => message.split('.')[0])).toEqual(
    ['a forecast record', 'a backtest', 'a hindsight test'].map((test) => `The advice lacks ${test}`),
  );
});
