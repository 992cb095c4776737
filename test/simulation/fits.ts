// Models and histories for the simulation tests.
import { completeSpec, fitModel, givenModel } from '../../core/models/fit.ts';
import { simulateBlock } from '../../core/simulation/simulate.ts';
import { DEFAULT_PATH_SETTINGS, preparePaths } from '../../core/simulation/source.ts';
import { seededRandom } from '../support/random.ts';

export const GARCH = { mu: 0.05, omega: 0.05, alpha: 0.08, beta: 0.89 };
export const EGARCH = { mu: 0.02, omega: 0.012, alpha: 0.14, theta: -0.06, beta: 0.975 };

export const given = (variance, parameters, rest = {}) =>
  givenModel(completeSpec({ variance, parameters, ...rest }), 247);

export const everyDay = (count) => ({ months: 0, days: Array.from({ length: count }, (_, day) => day + 1) });
export const months = (count) => ({ months: count, days: [] });
export const settingsWith = (changes) => ({ ...DEFAULT_PATH_SETTINGS, drift: 'fitted', ...changes });

export function sourceOf(fit, horizon, settings = {}, historicalMean?) {
  return preparePaths([{ name: 'HSI', fit, historicalMean }], settingsWith(settings), horizon);
}

/** The first index's levels at the last date. */
export function finalLevels(source, paths) {
  const dates = source.horizon.months + source.horizon.days.length;
  return simulateBlock(source, 0, paths).levels.slice((dates - 1) * paths, dates * paths);
}

/** For each index, the percent log returns from date to date of one path. */
export function pathReturns(source, path) {
  const { levels } = simulateBlock(source, path, 1);
  const dates = levels.length / source.summary.indices.length;
  return source.summary.indices.map((_, index) => {
    const own = levels.subarray(index * dates, (index + 1) * dates);
    return own.map((level, date) => 100 * Math.log(level / (own[date - 1] ?? 1)));
  });
}

export function windowVariance(returns) {
  const window = returns.slice(-30);
  const centre = window.reduce((a, b) => a + b) / 30;
  return window.reduce((total, value) => total + (value - centre) ** 2, 0) / 29;
}

export function sampleOf(returns, rest = {}) {
  const dates = Array.from(returns, (_, t) => new Date(Date.UTC(1900, 0, t + 1)).toISOString().slice(0, 10));
  return { dates, returns: Float64Array.from(returns), step: 'day', tradingDaysPerYear: 247, ...rest };
}

/** 1,200 days that end on a fall, with what the model needs beside them. */
function history({ regressor, parameters }) {
  const { normal } = seededRandom(11);
  const all = Array.from({ length: 1230 }, (_, t) => (1.3 + 0.6 * Math.sin(t / 40)) * normal());
  all[1229] = -3;
  const measure = Float64Array.from({ length: 1201 }, (_, t) =>
    regressor?.kind === 'historical' ? windowVariance(all.slice(0, t + 30)) : 0.5 + 0.4 * all[t + 29] ** 2,
  );
  return sampleOf(all.slice(30), {
    regressor: regressor && { lagged: measure.slice(0, -1), next: measure[1200] },
    explanatory: parameters.x1 && [{ name: 'Rates', values: Float64Array.from({ length: 1200 }, () => 2 + normal()) }],
  });
}

export const onHistory = (spec) => fitModel(history(spec), completeSpec(spec));

const withRegressor = (kind, place) => ({
  regressor: { kind, in: place },
  parameters: { ...GARCH, beta: 0.75, gamma: 0.1 },
});

/** Between them, every term of every daily model. */
export const MODELS = {
  garch: { parameters: GARCH },
  'garch, zero mean, GED': {
    mean: 'zero',
    distribution: 'ged',
    parameters: { omega: 0.05, alpha: 0.08, beta: 0.89, nu: 1.3 },
  },
  'arch(1)': { order: { p: 1, q: 0 }, parameters: { mu: 0.03, omega: 1.2, alpha: 0.3 } },
  'arch(5)': {
    order: { p: 5, q: 0 },
    parameters: { mu: 0.03, omega: 0.7, alpha: 0.2, alpha2: 0.15, alpha3: 0.1, alpha4: 0.08, alpha5: 0.05 },
  },
  'garch(2,3)': { order: { p: 2, q: 3 }, parameters: { ...GARCH, alpha2: 0.04, beta: 0.4, beta2: 0.3, beta3: 0.15 } },
  igarch: { variance: 'igarch', parameters: { mu: 0.03, omega: 0.02, alpha: 0.07 } },
  ewma: { variance: 'ewma', parameters: { mu: 0.03, lambda: 0.94 } },
  'gjr, t': { variance: 'gjr', distribution: 't', parameters: { ...GARCH, alpha: 0.04, theta: 0.08, nu: 6 } },
  'gjr(2,1), skewed t': {
    variance: 'gjr',
    distribution: 'skew-t',
    order: { p: 2, q: 1 },
    parameters: { ...GARCH, alpha: 0.02, alpha2: 0.02, theta: 0.08, nu: 7, skew: -0.2 },
  },
  'egarch, t': { variance: 'egarch', distribution: 't', parameters: { ...EGARCH, nu: 7 } },
  'egarch, variance in mean': { variance: 'egarch', varianceInMean: true, parameters: { ...EGARCH, delta: 0.03 } },
  'egarch(2,2), t': {
    variance: 'egarch',
    distribution: 't',
    order: { p: 2, q: 2 },
    parameters: { ...EGARCH, alpha2: -0.05, beta: 0.7, beta2: 0.27, nu: 7 },
  },
  'component, GED': {
    variance: 'component',
    distribution: 'ged',
    parameters: { mu: 0.03, omega: 0.03, rho: 0.98, phi: 0.03, alpha: 0.05, beta: 0.8, theta: 0.06, nu: 1.4 },
  },
  'aparch, skewed t': {
    variance: 'aparch',
    distribution: 'skew-t',
    parameters: { ...GARCH, asymmetry: 0.4, power: 1.3, nu: 7, skew: -0.1 },
  },
  'arma(2,1)': { mean: { ar: 2, ma: 1 }, parameters: { ...GARCH, ar1: 0.3, ar2: -0.1, ma1: 0.2 } },
  'variance in mean': { varianceInMean: true, parameters: { ...GARCH, delta: 0.04 } },
  'explanatory series': { parameters: { ...GARCH, x1: 0.05 } },
  'squared returns with every mean term': {
    variance: 'gjr',
    mean: { ar: 1, ma: 2 },
    varianceInMean: true,
    squaredReturns: true,
    regressor: { kind: 'historical', in: 'mean' },
    parameters: {
      ...GARCH,
      alpha: 0.03,
      theta: 0.06,
      ar1: 0.2,
      ma1: -0.1,
      ma2: 0.1,
      delta: 0.02,
      gamma: -0.01,
      x1: 0.02,
    },
  },
  'historical variance in the variance': withRegressor('historical', 'variance'),
  'realized variance in the variance': withRegressor('realized', 'variance'),
  'implied variance in the mean': withRegressor('implied', 'mean'),
};
