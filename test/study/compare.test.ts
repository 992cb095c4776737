import { describe, expect, test } from 'vitest';
import { compareScenarios } from '../../core/study/scenarios/compare.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { compareResults, repeatResult, verifyResult } from '../../core/study/scenarios/verify.ts';
import { describeStudy } from '../../core/study/words/assumptions.ts';
import { PRICES, runner, SMALL_STUDY } from '../support/studies.ts';

const runOf = runner();

async function scenarioOf(id, changes?, texts?) {
  const run = runOf(changes, texts);
  return { id, name: `Scenario ${id}`, study: run.study, files: run.files, result: await runStudy(run) };
}

describe('a comparison', () => {
  test('lists only the inputs that differ, in words', async () => {
    const scenarios = [
      await scenarioOf(1),
      await scenarioOf(2, { basis: { discountRate: 0.06 }, model: { distribution: 't' } }),
    ];
    expect(compareScenarios(scenarios).differences).toEqual([
      { group: 'Model', label: 'Shocks', values: ['Normal', 'Student t'] },
      { group: 'Basis', label: 'Discount rate', values: ['3%', '6%'] },
    ]);
  });

  const cteDifference = (scenarios) =>
    compareScenarios(scenarios).figures.find(({ label }) => label === 'CTE at 95%').values[1].difference;

  test('calls a real change beyond sampling error', async () => {
    const richer = await scenarioOf(2, { policies: [{ fund: 100, maturityBenefit: 130, termMonths: 24 }] });
    const { value, beyondSamplingError } = cteDifference([await scenarioOf(1), richer]);
    expect(value).toBeCloseTo(30 / 1.03 ** 2, 9);
    expect(beyondSamplingError).toBe(true);
  });

  test('calls a mere change of seed beyond sampling error one time in twenty', async () => {
    const seeded = (seed) => scenarioOf(seed, { model: { variance: 'lognormal' }, projection: { paths: 2000, seed } });
    let alarms = 0;
    for (let pair = 0; pair < 200; pair++) {
      if (cteDifference([await seeded(2 * pair), await seeded(2 * pair + 1)]).beyondSamplingError) alarms++;
    }
    // The central 99% of a binomial with 200 trials at 5%.
    expect(alarms).toBeGreaterThanOrEqual(3);
    expect(alarms).toBeLessThanOrEqual(19);
  });

  test('sees a changed file of the same name, and a change deep in a long book', async () => {
    const book = (age) =>
      Array.from({ length: 12 }, (_, i) => ({ ...SMALL_STUDY.policies[0], age: i === 11 ? age : 40 }));
    const revised = { 'prices.csv': PRICES.replace('2001-01-02,10000.00', '2001-01-02,10000.01') };
    const { differences } = compareScenarios([
      await scenarioOf(1, { policies: book(50) }),
      await scenarioOf(2, { policies: book(51) }, revised),
    ]);
    expect(differences.map(({ label }) => label)).toEqual(['Prices', 'Fingerprint of the policies']);
  });

  test('has words for a change to any assumption', () => {
    const context = { inputs: [], data: undefined, book: undefined };
    const wordsOf = (study) => JSON.stringify(describeStudy(parseStudy(study), context));
    const base = parseStudy({ ...SMALL_STUDY, policies: [{ ...SMALL_STUDY.policies[0], fee: 0.02 }] });
    const changes = {
      projection: {
        paths: 5,
        seed: 5,
        drift: 'fitted',
        driftShift: 0.01,
        volatilityScale: 2,
        dividendYield: 0.01,
        tradingDaysPerYear: 250,
        start: 'long-run',
        shocks: 'resampled',
        indexLevel: 5,
        targetError: 0.01,
        file: 'p.csv',
      },
      basis: {
        discountRate: [0.03],
        lapse: [0],
        dynamicLapse: true,
        mortality: { table: 'hong-kong-2013' },
        loss: 'greatest-deficiency',
      },
      model: {
        variance: 'gjr',
        distribution: 'ged',
        mean: { ma: 1 },
        order: { p: 2 },
        regressor: { kind: 'historical' },
        varianceInMean: true,
        squaredReturns: true,
        parameters: { mu: 0 },
        nextVariance: 2,
        explanatory: [{ file: 'x.csv' }],
      },
      data: {
        column: 'Open',
        to: '2020-01-01',
        returns: 'simple',
        drop: { spikes: true },
        dateOrder: 'dmy',
        sheet: 'B',
      },
    };
    for (const [section, values] of Object.entries(changes)) {
      for (const [key, value] of Object.entries(values)) {
        expect(wordsOf({ ...base, [section]: { ...base[section], [key]: value } }), key).not.toBe(wordsOf(base));
      }
    }
    const terms = {
      count: 2,
      age: 3,
      sex: 'male',
      fund: 100.5,
      termMonths: 25,
      maturityBenefit: 1,
      deathBenefit: 1,
      rollUp: 0.01,
      ratchet: true,
      withdrawal: 1,
      contribution: 1,
      fee: 0.01,
      guaranteeFee: 0.01,
      weights: { HSI: 1 },
    };
    for (const [key, value] of Object.entries(terms)) {
      expect(wordsOf({ ...base, policies: [{ ...base.policies[0], [key]: value }] }), key).not.toBe(wordsOf(base));
    }
  });
});

describe('verification', () => {
  test('confirms a stored result, and fails on its last bit', async () => {
    const { study, files, result } = await scenarioOf(1, { valueAtRisk: {} });
    const saved = JSON.parse(JSON.stringify(result));
    expect((await verifyResult(saved, { study, files }, 1)).outcome).toBe('identical');
    saved.reserves[0].cte.value *= 1 + 2 ** -52;
    const { outcome, differences } = compareResults(saved, result);
    expect([outcome, differences[0].place]).toEqual(['different', 'CTE at 95%']);
  });

  test('fails on any figure, and on a fit that has moved even where the numerics have changed', async () => {
    const { result } = await scenarioOf(1);
    const saved = structuredClone(result);
    saved.fit.logLikelihood += 0.02;
    expect(compareResults(saved, result).differences.map(({ place, label }) => [place, label])).toEqual([
      ['fit.logLikelihood', 'Fit, log-likelihood'],
    ]);
    saved.engine.numerics--;
    expect(compareResults(saved, result).outcome).toBe('different');
  });

  test('says to how many digits the figures of older numerics agree, and keeps their workings', async () => {
    const { study, files, result } = await scenarioOf(1);
    const older = structuredClone(result);
    older.engine.numerics--;
    older.reserves[0].cte.value *= 1 + 3e-10;
    const message = expect.stringMatching(/agree to 9 significant digits\.$/);
    const run = { ...runOf(), study, files };
    expect(await repeatResult(older, run)).toMatchObject({
      outcome: 'within-error',
      digits: 9,
      message,
      repeats: true,
    });
    older.reserves[0].cte.value *= 1.0003;
    expect(await repeatResult(older, run)).toMatchObject({ outcome: 'within-error', digits: 3, repeats: false });
  });

  test('names the correction to shifted sampling, only where it can be the cause', async () => {
    const { result } = await scenarioOf(1, { model: { distribution: 't' } });
    const verified = (numerics, method, standardErrors) => {
      const older = structuredClone(result);
      older.engine.numerics = numerics;
      older.book.sampling.method = method;
      older.reserves[0].cte.value += standardErrors * result.reserves[0].cte.standardError;
      return compareResults(older, result);
    };
    expect(verified(2, 'shifted', 9)).toMatchObject({
      outcome: 'different',
      corrections: ['shifted-heavy-tails'],
      message: expect.stringMatching(/overstated the reserve under very heavy t tails\.$/),
    });
    for (const other of [verified(3, 'shifted', 9), verified(2, 'plain', 9), verified(2, 'shifted', 1)]) {
      expect(other.corrections).toEqual([]);
    }
  });

  test('allows sampling error only across a change of numerics, and says so', async () => {
    const { result } = await scenarioOf(1);
    const older = structuredClone(result);
    older.engine.numerics--;
    older.reserves[0].cte.value += result.reserves[0].cte.standardError;
    expect(compareResults(older, result)).toMatchObject({
      outcome: 'within-error',
      message: expect.stringMatching(/numerics have changed/),
    });
    older.reserves[0].cte.value += 5 * result.reserves[0].cte.standardError;
    expect(compareResults(older, result).outcome).toBe('different');
  });
});
