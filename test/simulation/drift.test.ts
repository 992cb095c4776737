import { describe, expect, test } from 'vitest';
import { mean, quantileSorted, sampleDeviation, sampleVariance } from '../../core/math/sample.ts';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import { discountFactor } from '../../core/simulation/discount.ts';
import { simulateBlock } from '../../core/simulation/simulate.ts';
import { preparePaths } from '../../core/simulation/source.ts';
import { ACADEMY } from '../support/academy.ts';
import { referenceSample, referenceTest } from '../support/reference.ts';
import {
  EGARCH,
  everyDay,
  finalLevels,
  GARCH,
  given,
  MODELS,
  months,
  onHistory,
  pathReturns,
  sampleOf,
  settingsWith,
  sourceOf,
} from './fits.ts';
import { largestGap } from './naive.ts';

const FITS = {
  ...Object.fromEntries(Object.entries(MODELS).map(([name, spec]) => [name, onHistory(spec)])),
  rsln: given('rsln', ACADEMY),
  lognormal: given('lognormal', { mu: 0.03, volatility: 0.25 }),
};

function expectMean(values, expected) {
  expect(Math.abs(mean(values) - expected)).toBeLessThan((3.5 * sampleDeviation(values)) / Math.sqrt(values.length));
}

describe.each(Object.keys(FITS))('%s', (name) => {
  const fit = FITS[name];

  test('has the stated mean log return', () => {
    const source = sourceOf(fit, months(12), { drift: { annualReturn: 0.06 }, driftShift: -0.01 });
    expectMean(finalLevels(source, 20_000).map(Math.log), Math.log(1.06) - 0.01);
    expect(source.summary.annualDrift).toBeCloseTo(1.06 * Math.exp(-0.01) - 1, 12);
  });

  test('is a martingale under the risk-neutral drift, at a scaled volatility too', () => {
    const settings = { drift: 'risk-neutral', discountRate: 0.04, dividendYield: 0.03, volatilityScale: 1.3 };
    expectMean(finalLevels(sourceOf(fit, months(12), settings), 40_000), 1.04 / 1.03);
  });

  test('has one path when the volatility is scaled to 0, whatever the drift', () => {
    const calm = (drift) =>
      finalLevels(sourceOf(fit, months(12), { drift, volatilityScale: 0, discountRate: 0.04 }, 0.02), 9);
    expect(new Set(calm('fitted')).size).toBe(1);
    for (const level of calm('historical')) expect(level).toBeCloseTo(Math.exp((0.02 * 247) / 100), 13);
    for (const level of calm('risk-neutral')) expect(level).toBeCloseTo(1.04, 13);
  });

  test('scales each deviation without feeding it back, and without regard to the drift', () => {
    const [plain] = pathReturns(sourceOf(fit, months(12), { drift: { annualReturn: 0 } }), 4);
    const [scaled] = pathReturns(sourceOf(fit, months(12), { drift: { annualReturn: 0 }, volatilityScale: 1.5 }), 4);
    expect(
      largestGap(
        scaled,
        plain.map((r) => 1.5 * r),
      ),
    ).toBeLessThan(1e-11);
  });
});

test('a stated drift keeps the variance that ARMA terms add to a year', () => {
  const fit = given('garch', { ...GARCH, ar1: 0.3, ma1: 0.2 }, { mean: { ar: 1, ma: 1 } });
  const logLevels = finalLevels(sourceOf(fit, months(12), { drift: { annualReturn: 0 } }), 40_000).map(Math.log);
  const longRunFactor = ((1 + 0.2) / (1 - 0.3)) ** 2;
  expect((1e4 * sampleVariance(logLevels)) / (247 * fit.longRunVariance * longRunFactor)).toBeCloseTo(1, 1);
});

test("risk-neutral EGARCH-t is centred for its normal shocks, so it runs as the normal model's paths do", () => {
  const [t, normal] = [
    given('egarch', { ...EGARCH, nu: 5 }, { distribution: 't', nextVariance: 2 }),
    given('egarch', EGARCH, { nextVariance: 2 }),
  ].map((fit) => sourceOf(fit, months(24), { drift: 'risk-neutral' }));
  expect(finalLevels(t, 10)).toEqual(finalLevels(normal, 10));
  expect([t, normal].map(({ summary }) => summary.warnings.map(({ code }) => code))).toEqual([
    ['risk-neutral-normal-shocks'],
    [],
  ]);
});

describe('a spot curve', () => {
  const curve = [0.02, 0.03, 0.035];

  test('discounts at its rates, with a constant forward rate within a year and the last rate beyond', () => {
    const expected = [1, 1.02 ** -0.5, 1.03 ** -2, (1.02 * 1.03 ** 2) ** -0.5, 1.035 ** -10.25];
    expect(
      largestGap(
        [0, 0.5, 2, 1.5, 10.25].map((years) => discountFactor(curve, years)),
        expected,
      ),
    ).toBeLessThan(1e-14);
    expect(discountFactor(0.03, 2.5)).toBeCloseTo(1.03 ** -2.5, 14);
  });

  test.each(['garch', 'rsln'])('is what the risk-neutral %s path earns', (name) => {
    const source = sourceOf(FITS[name], months(40), { drift: 'risk-neutral', discountRate: curve, volatilityScale: 0 });
    simulateBlock(source, 0, 1).levels.forEach((level, month) => {
      expect(level * discountFactor(curve, (month + 1) / 12)).toBeCloseTo(1, 13);
    });
  });
});

describe('reference figures', () => {
  /** The share of paths below a figure must be its probability, within three standard errors and its rounding. */
  function expectPercentile(sorted, probability, figure, rounding, referencePaths) {
    const error = 3 * Math.sqrt(probability * (1 - probability) * (1 / sorted.length + 1 / referencePaths));
    expect(figure + rounding).toBeGreaterThan(quantileSorted(sorted, probability - error));
    expect(figure - rounding).toBeLessThan(quantileSorted(sorted, probability + error));
  }

  referenceTest('the adverse factors of the HSI over 265 days, computed with NumPy on 2,000,000 paths', () => {
    const fit = fitModel(referenceSample('hsi-daily.csv', '1999-02-12', '2002-02-08'), completeSpec());
    const sorted = finalLevels(sourceOf(fit, { months: 0, days: [265] }), 500_000).sort();
    expectPercentile(sorted, 0.05, 0.6553, 5e-5, 2e6);
    expectPercentile(sorted, 0.01, 0.5366, 5e-5, 2e6);
  });

  test("the Academy's published regime-switching factors", () => {
    const published = {
      1: [0.759, 0.819, 0.887, 1.302, 1.364, 1.421],
      5: [0.686, 0.791, 0.927, 2.313, 2.588, 2.849],
      10: [0.754, 0.913, 1.129, 4.176, 4.927, 5.672],
    };
    for (const [years, factors] of Object.entries(published)) {
      const sorted = finalLevels(sourceOf(FITS.rsln, { months: 0, days: [247 * years] }), 200_000).sort();
      [0.025, 0.05, 0.1, 0.9, 0.95, 0.975].forEach((p, i) => expectPercentile(sorted, p, factors[i], 5e-4, Infinity));
    }
  });
});

describe('the rules', () => {
  const codes = (source) => source.summary.warnings.map(({ code }) => code);
  const refusal = (field, pattern) =>
    expect.objectContaining({ name: 'InputError', field, message: expect.stringMatching(pattern) });

  test('warn of a fitted drift over 2 points a year above the historical one', () => {
    expect(sourceOf(FITS.garch, months(12), {}, 0.0418).summary.warnings).toEqual([
      { code: 'fitted-drift', message: expect.stringMatching(/12\.4% a year.*made 10\.3%/) },
    ]);
    expect(codes(sourceOf(FITS.garch, months(12), {}, 0.042))).toEqual([]);
    expect(codes(sourceOf(FITS.garch, months(12), { drift: 'historical' }, 0))).toEqual([]);
  });

  test.each(['ewma', 'igarch'])('let %s run for a year with a warning, and no further', (name) => {
    expect(codes(sourceOf(FITS[name], { months: 12, days: [247] }))).toEqual(['unit-persistence']);
    for (const horizon of [months(13), { months: 1, days: [248] }]) {
      expect(() => sourceOf(FITS[name], horizon)).toThrow(
        refusal('model.variance', /GJR or EGARCH.*lognormal or two-regime/),
      );
    }
  });

  test('refuse what cannot be projected, and say where', () => {
    const year = months(12);
    const bare = given('lognormal', { volatility: 0.2 });
    const monthly = fitModel(
      sampleOf(FITS.garch.sample.returns, { step: 'month' }),
      completeSpec({ variance: 'lognormal' }),
    );
    expect(() => sourceOf(bare, year)).toThrow(refusal('projection.drift', /no drift of its own/));
    expect(() => sourceOf(bare, year, { drift: 'historical' })).toThrow(
      refusal('projection.drift', /needs a price history/),
    );
    expect(() => sourceOf(bare, year, { drift: { annualReturn: -1 } })).toThrow(
      refusal('projection.drift', /above -100%/),
    );
    expect(() => sourceOf(FITS.lognormal, year, { shocks: 'resampled' })).toThrow(
      refusal('projection.shocks', /history/),
    );
    expect(() => sourceOf(FITS.rsln, year, { shocks: 'resampled' })).toThrow(
      refusal('projection.shocks', /two-regime/),
    );
    expect(() => sourceOf(monthly, everyDay(3), { shocks: 'resampled' })).toThrow(
      refusal('policies', /term in months/),
    );
    expect(() => sourceOf(FITS.garch, year, { seed: 1.5 })).toThrow(refusal('projection.seed', /whole number/));
    expect(() => sourceOf(FITS.garch, year, { volatilityScale: -1 })).toThrow(
      refusal('projection.volatilityScale', /0 or more/),
    );
    expect(() => sourceOf(FITS.garch, months(1201))).toThrow(refusal('policies', /at most 100 years/));
    expect(() => preparePaths([{ name: 'HSI', fit: FITS.garch, returns: 'simple' }], settingsWith({}), year)).toThrow(
      refusal('data.returns', /log returns/),
    );
    expect(() => simulateBlock({ ...sourceOf(FITS.garch, year), horizon: months(6) }, 0, 1)).toThrow(/another horizon/);
  });

  test.each(['day', 'month'])('resample the returns of a lognormal fit by %s', (step) => {
    const fit = fitModel(sampleOf(FITS.garch.sample.returns, { step }), completeSpec({ variance: 'lognormal' }));
    const logLevels = finalLevels(sourceOf(fit, months(12), { shocks: 'resampled' }), 40_000).map(Math.log);
    expect(sampleDeviation(logLevels) / fit.parameters.volatility).toBeCloseTo(1, 1);
    expectMean(logLevels, (fit.parameters.mu * (step === 'day' ? 247 : 12)) / 100);
  });
});

test('the key changes with whatever changes the paths, and not with rates that play no part', () => {
  const keyOf = (name, settings, historicalMean = 0.02) =>
    sourceOf(FITS[name], months(12), settings, historicalMean).key;
  const changes = [
    {},
    { seed: 2 },
    { driftShift: 0.01 },
    { volatilityScale: 1.1 },
    { start: 'long-run' },
    { shocks: 'resampled' },
    { drift: 'historical' },
    { drift: { annualReturn: 0.05 } },
    { drift: { annualReturn: 0.06 } },
    { drift: 'risk-neutral' },
    { drift: 'risk-neutral', discountRate: [0, 0.01] },
    { drift: 'risk-neutral', dividendYield: 0.01 },
  ];
  const keys = [
    ...changes.map((settings) => keyOf('garch', settings)),
    ...Object.keys(FITS)
      .slice(1)
      .map((name) => keyOf(name, {})),
    keyOf('garch', { drift: 'historical' }, 0.03),
    keyOf('lognormal', { volatilityScale: 2 }),
  ];
  expect(new Set(keys).size).toBe(keys.length);
  expect(keyOf('garch', { discountRate: 0.05, dividendYield: 0.02 })).toBe(keys[0]);
});
