// The figures of docs/accuracy.md by the route that a user takes: a study, and files as they come.
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { addDays } from '../../core/market/calendar.ts';
import { Engine } from '../../core/study/engine.ts';
import { contentOf, fileNamesOf } from '../../core/study/inputs.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { ACADEMY } from '../support/academy.ts';
import { referencePath, referenceSeries, referenceTest } from '../support/reference.ts';

const engine = new Engine(2);
afterAll(() => engine.close());

function run(document, texts = {}) {
  const study = parseStudy(document);
  const bytesOf = (name) => (name in texts ? Buffer.from(texts[name]) : readFileSync(referencePath('data', name)));
  return runStudy({
    engine,
    study,
    files: new Map(fileNamesOf(study).map((name) => [name, contentOf(bytesOf(name))])),
  });
}

function expectNear(found, expected, tolerance, name = '') {
  expect(Math.abs(found - expected), `${name}: ${found} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Within three standard errors. A 95% interval is 3.92 of them wide. */
function expectSimulated({ value, standardError, low, high }, expected) {
  expectNear(value, expected, 3 * (standardError ?? (high - low) / 3.92));
}

function expectFit({ fit }, parameters, logLikelihood, nextVariance?) {
  expect(fit.converged).toBe(true);
  for (const name in parameters) {
    expectNear(fit.parameters[name], parameters[name], 1e-3 * Math.abs(parameters[name]) + 2e-6, name);
  }
  expectNear(fit.logLikelihood, logLikelihood, 1e-3, 'log-likelihood');
  if (nextVariance) expectNear(fit.nextVariance, nextVariance, 5e-5, 'next variance');
}

const ALL = { file: 'hsi-daily.csv' };
const EARLY = { ...ALL, from: '1999-02-12', to: '2004-04-20' };
const LATE = { ...ALL, from: '2013-01-02', to: '2021-12-31' };
const GUARANTEE = { fund: 100, maturityBenefit: 100 };

describe('fits', () => {
  /** The returns have no dates, so each price is given the next calendar day. */
  function demGbp() {
    let price = 100;
    const returns = [0, ...referenceSeries('dem-gbp.csv', 'ReturnPct').values];
    const rows = returns.map((value, t) => `${addDays('1984-01-02', t)},${(price *= Math.exp(value / 100))}`);
    return { 'prices.csv': ['Date,Close', ...rows].join('\n') };
  }

  referenceTest('DEM/GBP GARCH, as Fiorentini, Calzolari and Panattoni (1996) published it', async () => {
    const { fit } = await run({ data: { file: 'prices.csv' } }, demGbp());
    const { hessian, opg, robust } = fit.standardErrors;
    for (const [name, published] of Object.entries({
      mu: [-0.00619041, 0.00846212, 0.00843359, 0.00918935],
      omega: [0.0107613, 0.00285271, 0.00132298, 0.00649319],
      alpha: [0.153134, 0.0265228, 0.0139737, 0.0535317],
      beta: [0.805974, 0.0335527, 0.0165604, 0.0724614],
    })) {
      [fit.parameters, hessian, opg, robust].forEach((found, k) =>
        expectNear(found[name], published[k], 2e-5 * Math.abs(published[k]), name),
      );
    }
    expectNear(fit.logLikelihood, -1106.6079, 1e-4);
  });

  referenceTest('DEM/GBP EGARCH, as rugarch quotes it', async () => {
    const { fit } = await run({ data: { file: 'prices.csv' }, model: { variance: 'egarch' } }, demGbp());
    const published = { mu: -0.011679, omega: -0.126339, alpha: 0.333056, theta: -0.038458, beta: 0.912654 };
    for (const name in published) expectNear(fit.parameters[name], published[name], 1e-3, name);
    expectNear(fit.logLikelihood, -1102.2704, 1e-3);
  });

  // prettier-ignore
  for (const [data, model, ...expected] of [
    [EARLY, {}, { mu: 0.030002, omega: 0.023228, alpha: 0.043666, beta: 0.946711 }, -2303.2412, 1.3502],
    [EARLY, { distribution: 't' }, { nu: 8.4168 }, -2283.6104, 1.30204],
    [EARLY, { variance: 'gjr' }, { theta: 0.049427 }, -2296.3704, 1.63163],
    [EARLY, { variance: 'egarch', distribution: 't' }, { theta: -0.035656, nu: 8.8576 }, -2277.2849, 1.45561],
    [EARLY, { regressor: { kind: 'historical', in: 'mean' } }, { mu: -0.05496, gamma: 0.04484 }, -2302.2],
    [EARLY, { regressor: { kind: 'historical', in: 'variance' } }, { gamma: 0 }, -2303.2412],
    [ALL, {}, { alpha: 0.105529, beta: 0.878035 }, -16932.9597, 1.86821],
    [ALL, { variance: 'gjr', distribution: 't' }, { theta: 0.070716, nu: 6.4571 }, -16534.5586, 2.079],
    [LATE, {}, { alpha: 0.054127, beta: 0.925199 }, -3324.2461, 1.11356],
    [LATE, { regressor: { kind: 'realized', file: 'hsi-realized.csv', column: 'rv5' } }, { gamma: 0.447255 }, -3292.9827, 1.1599],
    [LATE, { regressor: { kind: 'implied', file: 'vhsi-daily.csv' } }, { alpha: 0, beta: 0, gamma: 0.779097 }, -3275.7692, 1.2216],
  ]) {
    referenceTest(`HSI from ${data.from ?? 'the start'}, ${JSON.stringify(model)} (NumPy)`, async () =>
      expectFit(await run({ data, model }), ...expected),
    );
  }

  referenceTest('two regimes on HSI month ends, with or without the days of a broken month (statsmodels)', async () => {
    for (const data of [
      { ...ALL, to: '2026-10-30' },
      { ...ALL, to: '2026-11-20' },
    ]) {
      const result = await run({ data, model: { variance: 'rsln' } });
      expect(result.fit.observations).toBe(478);
      expectFit(result, { mu1: 0.008977, sigma1: 0.050716, p12: 0.030625, sigma2: 0.117444, p21: 0.089161 }, -1587.342);
    }
  });

  const stock = (column) => ({ file: 'hk-stocks-1999-2002.csv', column });

  referenceTest('Hong Kong stocks with their holiday rows, on simple returns (fGarch)', async () => {
    for (const [column, omega, alpha, beta, logLikelihood] of [
      ['HSBC', 0.117612, 0.053641, 0.900609, -1955.7335],
      ['CLP', 0.062869, 0.127397, 0.837803, -1634.7496],
      ['CK', 0.101034, 0.036013, 0.941874, -2265.7785],
    ]) {
      const result = await run({ data: { ...stock(column), returns: 'simple' }, model: { mean: 'zero' } });
      expectFit(result, { omega, alpha, beta }, logLikelihood);
    }
  });

  referenceTest('the correlations of their last 90 returns (RMSC4002 notes)', async () => {
    const { covariance } = await run({
      data: { ...stock('HSBC'), returns: 'simple' },
      indices: { others: ['CLP', 'CK'].map((name) => ({ ...stock(name), name })), covariance: 'moving-window' },
    });
    const [[, hsbcClp, hsbcCk], [, , clpCk]] = covariance.correlation;
    [-0.02368854, 0.6205208, -0.01419078].forEach((value, k) => expectNear([hsbcClp, hsbcCk, clpCk][k], value, 1e-8));
  });

  referenceTest('SMI with an MA(1) mean (fGarch)', async () => {
    const { fit } = await run({ data: { file: 'smi-1989-2004.csv' }, model: { mean: { ar: 0, ma: 1 } } });
    const expected = { mu: 0.074, ma1: 0.0528, omega: 0.0778, alpha: 0.139, beta: 0.8068 };
    for (const name in expected) expectNear(fit.parameters[name], expected[name], 0.003, name);
  });
});

describe('tests of the model', () => {
  const exceptionsOf = ({ backtest }) => backtest.map(({ exceptions }) => exceptions);

  referenceTest('the HSI backtest with daily refits (NumPy)', async () => {
    const backtest = { methods: ['parametric'], window: 735, days: 500, refitEvery: 1, zeroMean: true };
    expect(exceptionsOf(await run({ data: EARLY, backtest }))).toEqual([19, 3]);
  });

  referenceTest('the MSCI World backtests (NumPy)', async () => {
    const counts = async (variance, methods) =>
      exceptionsOf(
        await run({
          data: { file: 'msci-world-2011-2017.csv', returns: 'simple' },
          model: { variance },
          confidence: [0.9, 0.95, 0.99],
          backtest: { methods, window: 869, days: 500, refitEvery: 50 },
        }),
      );
    expect(await counts('garch', ['historical', 'volatility-weighted'])).toEqual([64, 29, 10, 56, 27, 8]);
    expect(await counts('egarch', ['volatility-weighted'])).toEqual([56, 28, 6]);
  });

  referenceTest('the hindsight test on the whole HSI file (NumPy)', async () => {
    const { hindsight, hindsightDetail } = await run({
      data: ALL,
      confidence: [0.95],
      hindsight: { years: [1, 5, 10] },
    });
    const rows = [...hindsight, ...hindsightDetail.otherDrifts];
    expect(rows.map(({ origins }) => origins)).toEqual([115, 99, 79, 115, 99, 79]);
    [5, 3, 0, 18, 57, 79].forEach((breaches, row) => expectNear(rows[row].breaches, breaches, 3));
  });

  test("the Academy's C-3 Phase II factors, with no data and no policies", async () => {
    const { calibration } = await run({
      model: { variance: 'rsln', parameters: ACADEMY },
      calibration: { table: 'academy-c3' },
    });
    [
      [0.759, 0.819, 0.887, 1.302, 1.364, 1.421],
      [0.686, 0.791, 0.927, 2.313, 2.588, 2.849],
      [0.754, 0.913, 1.129, 4.176, 4.927, 5.672],
    ]
      .flat()
      .forEach((published, k) => {
        const point = calibration.points[k];
        expectSimulated({ ...point, value: point.factor }, published);
      });
  });
});

describe('reserves', () => {
  function expectReserves({ reserves }, expected) {
    expected.forEach(([quantile, cte], level) => {
      expectSimulated(reserves[level].quantile, quantile);
      expectSimulated(reserves[level].cte, cte);
    });
  }

  referenceTest('the adverse level of the HSI over 265 trading days (NumPy)', async () => {
    const result = await run({
      data: { ...EARLY, to: '2002-02-08' },
      projection: { drift: 'fitted' },
      policies: [{ ...GUARANTEE, termDays: 265 }],
    });
    expectReserves(result, [
      [34.47, 41.7],
      [46.34, 51.29],
    ]);
    result.reserves.forEach(({ adverseFactor, adverseFactorInterval, adverseIndex }, level) => {
      expectSimulated({ value: adverseFactor, ...adverseFactorInterval }, [0.6553, 0.5366][level]);
      expect(adverseIndex).toBeCloseTo(10518.99 * adverseFactor, 6);
    });
  });

  test('a maturity guarantee under two regimes, exact from the mixture of lognormals', async () => {
    const parameters = { mu1: 0.0123, sigma1: 0.0347, p12: 0.0371, mu2: -0.0157, sigma2: 0.0778, p21: 0.2101 };
    const result = await run({
      model: { variance: 'rsln', parameters },
      policies: [{ ...GUARANTEE, termMonths: 120, fee: 1 - Math.exp(-0.03) }],
      confidence: [0.9, 0.95, 0.99],
    });
    expectReserves(result, [
      [5.812, 29.223],
      [25.946, 43.127],
      [54.265, 63.746],
    ]);
  });

  test("lifelib's example costs what Black and Scholes say", async () => {
    const { meanLoss } = await run({
      model: { variance: 'lognormal', parameters: { volatility: 0.03 } },
      projection: { drift: 'risk-neutral' },
      policies: [{ count: 100, fund: 450_000, maturityBenefit: 500_000, termMonths: 120 }],
      basis: { discountRate: Math.exp(0.02) - 1 },
    });
    expectSimulated(meanLoss, 340_559);
  });

  for (const [terms, meanLoss, quantile, cte] of [
    [{ maturityBenefit: 100 }, 6.13, 29.56, 33.81],
    [{ maturityBenefit: 100, guaranteeFee: 0.005 }, 1.451, 27.1, 31.61],
    [{ deathBenefit: 100 }, 0.503, 1.957, 2.326],
    [{ maturityBenefit: 100, deathBenefit: 100, rollUp: 0.02 }, 10.967, 41.83, 46.42],
    [{ maturityBenefit: 100, deathBenefit: 100, ratchet: true }, 22.865, 64.46, 90.1],
    [{ withdrawal: 10 }, 5.461, 25.57, 30.6],
  ]) {
    referenceTest(`${JSON.stringify(terms)} with deaths and lapses (NumPy)`, async () => {
      const result = await run({
        model: { variance: 'lognormal', parameters: { volatility: 0.25 } },
        projection: { drift: { annualReturn: 0.05 } },
        policies: [{ age: 55, sex: 'male', fund: 100, fee: 0.02, termMonths: 120, ...terms }],
        basis: { discountRate: 0.03, lapse: 0.04, mortality: { file: 'hk-life-table-2013.csv' } },
      });
      expectSimulated(result.meanLoss, meanLoss);
      expectReserves(result, [[quantile, cte]]);
    });
  }

  referenceTest('the assured lives table is closed at its last age, so that every life claims', async () => {
    const file = 'hk-assured-lives-hka01.csv';
    const lossOf = async (policy) => {
      const { meanLoss } = await run({
        model: { variance: 'lognormal', parameters: { volatility: 0.25 } },
        projection: { drift: { annualReturn: 0.05 }, paths: 1000 },
        policies: [{ age: 98, sex: 'female', fund: 0, ...policy }],
        basis: { mortality: { file } },
      });
      return meanLoss.value;
    };
    const rates = referenceSeries(file, 'qx_female').values;
    expect(await lossOf({ maturityBenefit: 1, termMonths: 24 })).toBeCloseTo((1 - rates[98]) * (1 - rates[99]), 12);
    expect(await lossOf({ deathBenefit: 1, termMonths: 60 })).toBeCloseTo(1, 12);
  });
});
