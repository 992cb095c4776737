import { describe, expect, test } from 'vitest';
import { normalCdf, normalQuantile } from '../../core/math/distributions.ts';
import { mean, sampleDeviation } from '../../core/math/sample.ts';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import * as reserving from '../../core/reserving/index.ts';
import { factorLines } from '../../core/simulation/path-lines.ts';
import { pathsFromFactors } from '../../core/simulation/path-file.ts';
import { preparePaths } from '../../core/simulation/source.ts';
import { seededRandom } from '../support/random.ts';
import { garch, indexOf, jobOn, lognormal, mixedBook, requestOf } from './support.ts';

const { parameterUncertainty, reserveGrid, sensitivities, solveGuaranteeFee, valueBook } = reserving;
const job = jobOn(2);
const summaryOf = async (request) => (await valueBook(request, job)).summary;
const neutral = { drift: 'risk-neutral' };

/** Black-Scholes, for a fund whose value at maturity is worth `fund` today, and a discounted guarantee. */
function put(fund, guarantee, deviation) {
  const d = Math.log(fund / guarantee) / deviation + deviation / 2;
  return guarantee * normalCdf(deviation - d) - fund * normalCdf(-d);
}

const expectWithin = ({ value, standardError }, expected) =>
  expect(Math.abs(value - expected)).toBeLessThan(3 * standardError);

/** The same request on its own paths, written to a file and read back. */
function throughFile({ indices, settings, ...request }, months) {
  const horizon = { months, days: [] };
  const text = factorLines(preparePaths(indices, settings, horizon), 0, request.paths, 0);
  return {
    ...request,
    source: pathsFromFactors(
      text
        .trim()
        .split('\n')
        .map((line) => line.split(',').map(Number)),
      horizon,
    ),
  };
}

describe('risk-neutral value', () => {
  test('is Black-Scholes on a spot curve with dividends and fees, whichever loss measure is chosen', async () => {
    const request = requestOf({
      settings: neutral,
      policies: [{ maturityBenefit: 130, termMonths: 36, fee: 0.02, guaranteeFee: 0.01 }],
      basis: { discountRate: [0.01, 0.02, 0.04], dividendYield: 0.03, loss: 'greatest-deficiency' },
      paths: 40_000,
    });
    const { riskNeutral, warnings } = await summaryOf(request);
    const [fund, guarantee] = [100 * 0.98 ** 3, 130 / 1.04 ** 3];
    // All fees together are worth what they take from the fund, and half of them is income.
    const income = (100 - fund) / 2;
    const cost = put(fund, guarantee, 0.25 * Math.sqrt(3)) - income;
    expectWithin(riskNeutral.cost, cost);
    expect(riskNeutral.feeIncome).toBeCloseTo(income, 1);
    expect(riskNeutral.intrinsicValue).toBeCloseTo(guarantee - fund - income, 10);
    expectWithin(riskNeutral.timeValue, cost - (guarantee - fund - income));
    expect(riskNeutral.martingale.points.map(({ years, passed }) => [years, passed])).toEqual([
      [1, true],
      [2, true],
      [3, true],
    ]);
    const [{ standardError }] = riskNeutral.martingale.points;
    expect(standardError).toBeCloseTo(Math.sqrt(Math.expm1(0.25 ** 2) / 40_000), 4);
    expect(warnings).toEqual([]);
  });

  test('real-world paths passed off as risk-neutral fail the martingale test', async () => {
    const request = throughFile(requestOf({ policies: [{ maturityBenefit: 100, termMonths: 24 }] }), 24);
    const { riskNeutral, warnings } = await summaryOf({ ...request, riskNeutral: true });
    expect([riskNeutral.martingale.passed, warnings[0].code]).toEqual([false, 'martingale-test-failed']);
    expect((await summaryOf(request)).riskNeutral).toBeNull();
    await expect(solveGuaranteeFee(request, job)).rejects.toThrow(/needs risk-neutral paths/);
  });
});

describe('the guarantee fee', () => {
  const requestFor = (terms) =>
    requestOf({
      indices: [lognormal(0.15)],
      policies: [{ maturityBenefit: 100, termMonths: 60, ...terms }],
      basis: { discountRate: 0.04 },
      paths: 20_000,
    });

  test.each([
    ['on-top', 0.01],
    ['within', 0.05],
  ])('charged %s is the root of the closed form', async (charging, fee) => {
    const request = requestFor({ fee, guaranteeFee: 0.004 });
    const totalFee = (rate) => (charging === 'within' ? fee : fee - 0.004 + rate);
    let [low, high] = [0, 0.05];
    while (high - low > 1e-9) {
      const rate = (low + high) / 2;
      const fund = 100 * (1 - totalFee(rate)) ** 5;
      if (put(fund, 100 / 1.04 ** 5, 0.15 * Math.sqrt(5)) > ((100 - fund) * rate) / totalFee(rate)) low = rate;
      else high = rate;
    }
    const { guaranteeFee, message } = await solveGuaranteeFee(request, job, undefined, charging);
    expectWithin(guaranteeFee, low);
    expect(guaranteeFee.standardError).toBeLessThan(0.001);
    expect(message).toMatch(charging === 'within' ? /does not change/ : /total fee moves/);
    const priced = requestFor({ fee: totalFee(guaranteeFee.value), guaranteeFee: guaranteeFee.value });
    const { meanLoss } = await summaryOf({ ...priced, settings: { ...priced.settings, ...neutral } });
    expect(Math.abs(meanLoss.value)).toBeLessThan(1e-4);
  });

  test.each([
    ['on-top', { maturityBenefit: 130 }],
    ['within', { fee: 0.005 }],
    ['within', {}],
  ])('charged %s cannot cover %j, and says so', async (charging, terms) => {
    const solution = await solveGuaranteeFee({ ...requestFor(terms), paths: 2000 }, job, undefined, charging);
    expect(solution).toMatchObject({ guaranteeFee: null, message: expect.stringMatching(/^No guarantee fee/) });
  });
});

describe('sensitivities and the grid', () => {
  test('each case is a plain run with that assumption changed, on the same random numbers', async () => {
    const { basis, policies } = mixedBook;
    const { rows, omitted } = await sensitivities(requestOf(mixedBook), job);
    const changes = {
      'index-level': (sign) => ({
        policies: policies.map((terms) => ({ ...terms, fund: (terms.fund ?? 100) * (1 + sign / 10) })),
      }),
      volatility: (sign) => ({ indices: [lognormal(0.25 + 0.025 * sign)] }),
      drift: (sign) => ({ settings: { drift: { annualReturn: 1.05 * Math.exp(sign / 100) - 1 } } }),
      'discount-rate': (sign) => ({ basis: { ...basis, discountRate: 0.03 + sign / 100 } }),
      lapse: (sign) => ({ basis: { ...basis, lapse: 0.04 + sign / 100 } }),
      mortality: (sign) => ({ basis: { ...basis, mortality: { ...basis.mortality, scale: 1 + sign / 10 } } }),
    };
    expect([rows.length, omitted]).toEqual([6, []]);
    for (const { factor, down, up } of rows) {
      for (const [shocked, sign] of [
        [down, -1],
        [up, 1],
      ]) {
        const { reserves } = await summaryOf(requestOf({ ...mixedBook, ...changes[factor](sign) }));
        expect(shocked.reserves[1].cte).toBeCloseTo(reserves[1].cte.value, 8);
      }
    }
    const swings = rows.map(({ down, up }) => Math.abs(up.reserves[0].cte - down.reserves[0].cte));
    expect(swings).toEqual(swings.toSorted((a, b) => b - a));
  });

  test('what cannot apply is left out with a reason', async () => {
    const leftOut = async (request) => (await sensitivities(request, job)).omitted.map(({ factor }) => factor);
    const short = { policies: [{ maturityBenefit: 100, termMonths: 6 }] };
    expect(await leftOut(requestOf({ ...short, settings: neutral }))).toEqual(['drift', 'lapse', 'mortality']);
    expect(await leftOut(throughFile(requestOf(short), 6))).toEqual(['volatility', 'drift', 'lapse', 'mortality']);
  });

  test('a row of the grid is a plain run at that term, and a term that the model refuses is left out', async () => {
    const indices = [indexOf('ewma', { lambda: 0.94 }, 'HSI', { nextVariance: 2 })];
    const at = (terms) => requestOf({ indices, policies: [{ maturityBenefit: 100, ...terms }] });
    const { rows, omitted } = await reserveGrid(at({ termDays: 20 }), job, undefined, [60, 6, 12]);
    expect(rows.map(({ termMonths }) => termMonths)).toEqual([6, 12]);
    for (const { termMonths, reserves } of rows)
      expect(reserves).toEqual((await summaryOf(at({ termMonths }))).reserves);
    expect(omitted).toEqual([{ termMonths: 60, reason: expect.stringMatching(/persistence/) }]);
  });
});

describe('a path file', () => {
  const request = requestOf({ ...mixedBook, indices: [garch()], paths: 1000 });

  test('changes nothing beyond its rounding, and gives no more paths than it holds', async () => {
    const direct = await valueBook(request, job);
    const { losses, summary } = await valueBook({ ...throughFile(request, 96), paths: 5000, targetError: 0.001 }, job);
    expect(summary.paths).toBe(1000);
    // Each of 84 factors is rounded to 9 digits, and the funds come to 700.
    const rounding = 84 * 5e-9 * 700;
    expect(Math.max(...losses.map((loss, path) => Math.abs(loss - direct.losses[path])))).toBeLessThan(rounding);
    expect(summary.warnings.map(({ code }) => code)).toEqual(['target-error-not-reached']);
  });

  test('that is too short, or has no parameters to draw, is refused', async () => {
    const short = throughFile(request, 60);
    await expect(valueBook(short, job)).rejects.toThrow(/Policy "2" runs for 66 months.*only 5 years/);
    await expect(parameterUncertainty(short, job)).rejects.toThrow(/imported paths/);
  });
});

describe('parameter uncertainty', () => {
  function fitted(seed, name = 'HSI', parameters?) {
    const { normal } = seededRandom(seed);
    const returns = new Float64Array(1000).map(() => 0.02 + 1.2 * normal());
    const sample = { dates: Array(1000).fill('2020-01-01'), returns, step: 'day', tradingDaysPerYear: 247 };
    const fit = fitModel(sample, completeSpec({ variance: 'lognormal', parameters }));
    return { name, fit, historicalMean: mean(returns) };
  }
  const policies = [{ maturityBenefit: 400, termMonths: 12 }];

  test("the drift's spread is that of a sample mean, in closed form", async () => {
    const index = fitted(1, 'HSI', { mu: 0, volatility: 0.2 });
    const request = requestOf({ indices: [index], settings: { drift: 'historical' }, policies });
    const { reserves, driftDrawn, warnings } = await parameterUncertainty(request, job);
    const { quantile } = reserves[0];
    expect(quantile.central).toBe((await summaryOf(request)).reserves[0].quantile.value);
    // A year's log return moves by 247 standard errors of the daily mean, and the adverse level with it.
    const yearError = (2.47 * sampleDeviation(index.fit.sample.returns)) / Math.sqrt(1000);
    const moved = Math.log((400 - quantile.low) / (400 - quantile.central));
    expect(moved / yearError / normalQuantile(0.95)).toBeCloseTo(1, 1);
    expect([driftDrawn, warnings[0].message]).toEqual([true, expect.stringMatching(/parameters, which were given/)]);
  });

  test("under a stated drift only the volatility's error is left, by the delta method", async () => {
    const index = fitted(2);
    const request = requestOf({ indices: [index], policies });
    const { reserves, driftDrawn } = await parameterUncertainty(request, job, { draws: 200 });
    const { central, deviation, simulationError } = reserves[0].quantile;
    const expected = ((400 - central) * normalQuantile(0.95) * index.fit.parameters.volatility) / Math.sqrt(2000);
    expect(Math.abs(deviation / expected - 1)).toBeLessThan(0.2);
    expect([driftDrawn, simulationError > 0]).toEqual([false, true]);
  });

  test('the drifts of indices with the same history move together', async () => {
    const indices = ['A', 'B'].map((name) => fitted(1, name, { mu: 0, volatility: 0.2 }));
    const dependence = {
      kind: 'ccc',
      R: [
        [1, 0.9],
        [0.9, 1],
      ],
    };
    const deviationWith = async (weights) => {
      const settings = { drift: 'historical' };
      const request = requestOf({
        indices,
        dependence,
        settings,
        policies: [{ ...policies[0], weights }],
        paths: 1000,
      });
      return (await parameterUncertainty(request, job, { draws: 20 })).meanLoss.deviation;
    };
    expect((await deviationWith({ A: 0.5, B: 0.5 })) / (await deviationWith({ A: 1 }))).toBeCloseTo(1, 1);
  });
});
