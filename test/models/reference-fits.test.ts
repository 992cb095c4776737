import { expect, test } from 'vitest';
import { quantileSorted, sortedCopy } from '../../core/math/sample.ts';
import { momentEstimate } from '../../core/models/estimation/two-step.ts';
import { completeSpec, fitModel } from '../../core/models/fit.ts';
import { referenceSample, referenceSeries, referenceTest } from '../support/reference.ts';
import { hsi } from './hsi-sample.ts';
import { sampleOf } from './naive.ts';

const demGbp = () => sampleOf(referenceSeries('dem-gbp.csv', 'ReturnPct').values);

function measure(file, column, toVariance) {
  const { dates, values } = referenceSeries(file, column);
  return { dates, values: values.map(toVariance) };
}

/** Three significant digits, or the last digit that the figures were recorded to. */
function expectFit(fit, parameters, logLikelihood, nextVariance?) {
  expect(fit.converged).toBe(true);
  expect(Object.keys(fit.parameters).sort()).toEqual(Object.keys(parameters).sort());
  for (const name in parameters) {
    expect(Math.abs(fit.parameters[name] - parameters[name]), name).toBeLessThan(
      1e-3 * Math.abs(parameters[name]) + 2e-6,
    );
  }
  expect(Math.abs(fit.logLikelihood - logLikelihood)).toBeLessThan(1e-3);
  if (nextVariance) expect(fit.nextVariance).toBeCloseTo(nextVariance, 4);
}

referenceTest('DEM/GBP GARCH and its three errors, as Fiorentini, Calzolari and Panattoni (1996) published', () => {
  const fit = fitModel(demGbp(), completeSpec());
  const published = {
    mu: [-0.00619041, 0.00846212, 0.00843359, 0.00918935],
    omega: [0.0107613, 0.00285271, 0.00132298, 0.00649319],
    alpha: [0.153134, 0.0265228, 0.0139737, 0.0535317],
    beta: [0.805974, 0.0335527, 0.0165604, 0.0724614],
  };
  const { hessian, opg, robust } = fit.standardErrors;
  for (const name in published) {
    [fit.parameters, hessian, opg, robust].forEach((found, k) =>
      expect(Math.abs(found[name] / published[name][k] - 1), name).toBeLessThan(2e-5),
    );
  }
  expect(fit.logLikelihood).toBeCloseTo(-1106.6079, 4);
  expect(fit.aic).toBeCloseTo(2 * 1106.6079 + 8, 3);
  expect(fit.bic).toBeCloseTo(2 * 1106.6079 + 4 * Math.log(1974), 3);
  // A GED fixed at 2 is the normal, but takes the general loop and its differenced Hessian.
  const general = fitModel(
    demGbp(),
    completeSpec({ distribution: 'ged', parameters: { nu: 2, mu: fit.parameters.mu } }),
  );
  const plain = fitModel(demGbp(), completeSpec({ parameters: { mu: fit.parameters.mu } }));
  for (const name of plain.estimated) {
    expect(general.standardErrors.robust[name] / plain.standardErrors.robust[name]).toBeCloseTo(1, 4);
  }
});

referenceTest('DEM/GBP EGARCH, as rugarch quotes it', () => {
  const fit = fitModel(demGbp(), completeSpec({ variance: 'egarch' }));
  const published = { mu: -0.011679, omega: -0.126339, alpha: 0.333056, theta: -0.038458, beta: 0.912654 };
  for (const name in published) expect(Math.abs(fit.parameters[name] - published[name])).toBeLessThan(1e-3);
  expect(fit.logLikelihood).toBeCloseTo(-1102.2704, 3);
});

// From an independent NumPy and SciPy implementation.
const EARLY = ['1999-02-12', '2004-04-20'];
const LATE = ['2013-01-02', '2021-12-31'];
const ALL = ['', '~'];
const MEASURES = {
  realized: () => measure('hsi-realized.csv', 'rv5', (value) => 1e4 * value),
  implied: () => measure('vhsi-daily.csv', 'Close', (points) => points ** 2 / 247),
};
// prettier-ignore
const HSI_FITS = [
  [EARLY, {}, { mu: 0.030002, omega: 0.023228, alpha: 0.043666, beta: 0.946711 }, -2303.2412, 1.3502],
  [EARLY, { distribution: 't' }, { mu: 0.019977, omega: 0.015562, alpha: 0.031273, beta: 0.961566, nu: 8.4168 }, -2283.6104, 1.30204],
  [EARLY, { variance: 'gjr' }, { mu: 0.010936, omega: 0.031495, alpha: 0.019924, beta: 0.942366, theta: 0.049427 }, -2296.3704, 1.63163],
  [EARLY, { variance: 'egarch', distribution: 't' }, { mu: 0.008667, omega: 0.009374, alpha: 0.08536, beta: 0.987663, theta: -0.035656, nu: 8.8576 }, -2277.2849, 1.45561],
  [EARLY, { regressor: { kind: 'historical', in: 'mean' } }, { mu: -0.05496, omega: 0.024081, alpha: 0.04446, beta: 0.945571, gamma: 0.04484 }, -2302.2],
  [EARLY, { regressor: { kind: 'historical', in: 'variance' } }, { mu: 0.030002, omega: 0.023228, alpha: 0.043666, beta: 0.946711, gamma: 0 }, -2303.2412],
  [ALL, {}, { mu: 0.06795, omega: 0.048315, alpha: 0.105529, beta: 0.878035 }, -16932.9597, 1.86821],
  [ALL, { variance: 'gjr', distribution: 't' }, { mu: 0.05332, omega: 0.039795, alpha: 0.043955, beta: 0.901827, theta: 0.070716, nu: 6.4571 }, -16534.5586, 2.079],
  [LATE, {}, { mu: 0.023255, omega: 0.02711, alpha: 0.054127, beta: 0.925199 }, -3324.2461, 1.11356],
  [LATE, { regressor: { kind: 'realized', in: 'variance' } }, { mu: 0.002909, omega: 0.054457, alpha: 0.006891, beta: 0.738513, gamma: 0.447255 }, -3292.9827, 1.1599],
  [LATE, { regressor: { kind: 'implied', in: 'variance' } }, { mu: 0.003372, omega: 0.016043, alpha: 0, beta: 0, gamma: 0.779097 }, -3275.7692, 1.2216],
] as const;

for (const [[from, to], partial, parameters, logLikelihood, nextVariance] of HSI_FITS) {
  referenceTest(`HSI from ${from || 'the start'}, ${JSON.stringify(partial)}`, () => {
    const spec = completeSpec(partial);
    const kind = spec.regressor?.kind;
    const fit = fitModel(hsi(from, to, kind && { regressor: { kind, measure: MEASURES[kind]?.() } }), spec);
    expectFit(fit, parameters, logLikelihood, nextVariance);
    const bound = Object.keys(parameters).filter((name) => parameters[name] === 0);
    expect(fit.warnings.map(({ code, message }) => [code, message.split(' ')[0]])).toEqual(
      bound.map((name) => ['on-bound', name]),
    );
    expect(Object.keys(fit.standardErrors.robust)).toEqual(fit.estimated.filter((name) => !bound.includes(name)));
  });
}

// With gtol = 1e-10. The likelihood is so flat in mu2 that a looser search stops at -0.008115, 1e-6 below the peak.
referenceTest('HSI month ends in two regimes, as statsmodels fits them', () => {
  const fit = fitModel(hsi('', '2026-10-30', { step: 'month' }), completeSpec({ variance: 'rsln' }));
  expect(fit.observations).toBe(478);
  expectFit(
    fit,
    { mu1: 0.008977, sigma1: 0.050716, p12: 0.030625, mu2: -0.008099, sigma2: 0.117445, p21: 0.089152 },
    -1587.342,
  );
});

referenceTest('Hong Kong stocks with a zero mean, as fGarch fits them', () => {
  for (const [column, omega, alpha, beta, logLikelihood] of [
    ['HSBC', 0.117612, 0.053641, 0.900609, -1955.7335],
    ['CLP', 0.062869, 0.127397, 0.837803, -1634.7496],
    ['CK', 0.101034, 0.036013, 0.941874, -2265.7785],
  ] as const) {
    const { values } = referenceSeries('hk-stocks-1999-2002.csv', column);
    const sample = sampleOf(values.slice(1).map((price, t) => 100 * (price / values[t] - 1)));
    expectFit(fitModel(sample, completeSpec({ mean: 'zero' })), { omega, alpha, beta }, logLikelihood);
  }
});

referenceTest('SMI with an MA(1) mean, as fGarch fits it', () => {
  const fit = fitModel(referenceSample('smi-1989-2004.csv'), completeSpec({ mean: { ar: 0, ma: 1 } }));
  const expected = { mu: 0.074, ma1: 0.0528, omega: 0.0778, alpha: 0.139, beta: 0.8068 };
  for (const name in expected) expect(Math.abs(fit.parameters[name] - expected[name])).toBeLessThan(0.003);
  const z = fit.residuals.map((residual, t) => residual / Math.sqrt(fit.variances[t]));
  expect(quantileSorted(sortedCopy(z), 0.01)).toBeCloseTo(-2.57, 2);
});

test("the moment estimator gives a textbook's figures for the SMI's autocorrelations", () => {
  const { alpha, beta } = momentEstimate(0.228, 0.181)!;
  expect(alpha).toBeCloseTo(0.179, 3);
  expect(beta).toBeCloseTo(0.615, 3);
  expect(momentEstimate(0.1, 0.12)).toBeNull();
});
