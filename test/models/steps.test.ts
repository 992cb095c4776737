// What holds for every model in the list, and the closed forms of the newer ones.
import { describe, expect, test } from 'vitest';
import { diagnoseFit } from '../../core/models/diagnostics.ts';
import { completeSpec, fitModel, givenModel } from '../../core/models/fit.ts';
import { forecastVariance, varianceForecaster } from '../../core/models/forecast.ts';
import { sliceSample } from '../../core/models/sample.ts';
import { VARIANCE_KINDS } from '../../core/models/variance/list.ts';
import { APARCH, average, CASES, COMPONENT, densityOf, GARCH, integralBelow, simulate } from './naive.ts';

const given = (spec) => givenModel(completeSpec(spec), 247);

test('an unknown kind is refused, and every daily kind has a naive rewrite', () => {
  for (const variance of ['figarch', 'toString']) {
    expect(() => given({ variance, parameters: GARCH })).toThrow(/no variance model/);
  }
  const tested = new Set(CASES.map(([, partial]) => completeSpec(partial).variance));
  expect(VARIANCE_KINDS.filter((kind) => !tested.has(kind))).toEqual(['rsln']);
});

describe.each(CASES.filter(([name]) => !/ARMA|explanatory/.test(name)))('%s', (_, partial, parameters) => {
  const spec = completeSpec({ ...partial, parameters });
  const sample = simulate(spec, parameters, 400, 5);
  const fit = fitModel(sliceSample(sample, 0, 300), spec);

  test('forecasts from every origin are those of the fit at its end, and read no later return', () => {
    const forecaster = varianceForecaster(fit, sample);
    forecastVariance(fit, 20).forEach((value, k) => expect(forecaster(300, 20)[k]).toBeCloseTo(value, 10));
    const altered = varianceForecaster(fit, { ...sample, returns: sample.returns.slice().fill(7, 350) });
    expect(altered(350, 20)).toEqual(forecaster(350, 20));
    if (spec.variance !== 'lognormal') expect(altered(351, 1)).not.toEqual(forecaster(351, 1));
  });
});

test.each([{}, { distribution: 't', nu: 6 }])('APARCH at a power of 2 is GJR: %j', ({ distribution, ...shape }) => {
  const [alpha, asymmetry] = [0.07, 0.3];
  const common = { distribution, nextVariance: 4 };
  const rest = { omega: 0.05, beta: 0.89, ...shape };
  const aparch = given({ ...common, variance: 'aparch', parameters: { ...rest, alpha, asymmetry, power: 2 } });
  const weights = { alpha: alpha * (1 - asymmetry) ** 2, theta: 4 * alpha * asymmetry };
  const gjr = given({ ...common, variance: 'gjr', parameters: { ...rest, ...weights } });
  const figures = (fit) => {
    const { newsImpact, stationarity } = diagnoseFit(fit);
    return [
      fit.persistence,
      fit.longRunVariance,
      forecastVariance(fit, 60)[59],
      newsImpact![3].variance,
      stationarity.logMoment,
    ];
  };
  figures(aparch).forEach((value, k) => expect(value).toBeCloseTo(figures(gjr)[k], 6));
});

test('APARCH at a power of 1 has the long-run variance of its closed form', () => {
  // s = omega + A s_1, so E s^2 = omega^2 (1 + E A) / ((1 - E A) (1 - E A^2)).
  const p = { ...APARCH, power: 1, nu: 7, skew: -0.2 };
  const density = densityOf('skew-t', p);
  const moment = (k) =>
    [1, -1].reduce(
      (total, side) =>
        total + integralBelow((z) => (p.beta + p.alpha * (-z - p.asymmetry * side * z)) ** k * density(side * z), 0),
      0,
    );
  const { longRunVariance } = given({ variance: 'aparch', distribution: 'skew-t', parameters: p });
  expect(longRunVariance! / ((p.omega ** 2 * (1 + moment(1))) / ((1 - moment(1)) * (1 - moment(2))))).toBeCloseTo(1, 3);
});

test('component GARCH without a moving trend has the moments of GARCH', () => {
  const parameters = { omega: 0.015, rho: 0.99, phi: 0, alpha: 0.08, beta: 0.88 };
  const [component, garch] = [given({ variance: 'component', parameters }), given({ parameters: GARCH })];
  expect(component.longRunVariance).toBeCloseTo(garch.longRunVariance!, 10);
  expect(diagnoseFit(component).kurtosis.value).toBeCloseTo(diagnoseFit(garch).kurtosis.value!, 8);
  expect(average(forecastVariance(component, 50))).toBeCloseTo(1.5, 10);
});

test.each([
  [{ variance: 'component', parameters: { ...COMPONENT, rho: 0.7 } }, /below rho/],
  [{ variance: 'component', parameters: { ...COMPONENT, phi: 0.7 } }, /phi no larger than beta/],
  [{ variance: 'component', order: { p: 2, q: 1 } }, /no order/],
  [{ variance: 'aparch', parameters: { ...APARCH, beta: 0.95 } }, /below 1/],
  [{ variance: 'aparch', parameters: { ...APARCH, asymmetry: 1 } }, /below 1/],
  [{ variance: 'aparch', estimator: 'variance-targeting' }, /GARCH or GJR/],
  [{ asymmetric: true }, /Component GARCH/],
  [{ parameters: { ...GARCH, power: 2 } }, /belongs to APARCH/],
])('%j is refused', (spec, message) => {
  expect(() => given(spec)).toThrow(message);
});
