// Everything that helps to judge a fit, as plain JSON. A figure that does not exist is null.
import type { WithReading } from '../market/describe.ts';
import type { IsoDate } from '../market/types.ts';
import { normalCdf, normalQuantile, twoSidedNormalP } from '../math/distributions.ts';
import { expm1, log } from '../math/elementary.ts';
import { archLm, jarqueBera, ljungBox, type ArchTest, type LaggedTest, type TestResult } from '../math/hypothesis.ts';
import { correlogram, qqPoints, type Correlogram, type QqPoint } from '../math/plots.ts';
import { mean } from '../math/sample.ts';
import { SIGNIFICANCE } from '../runtime/conventions.ts';
import { annualVolatilityOf } from './forecast.ts';
import { RegimeLikelihood, stationaryCalmShare } from './likelihood/regimes.ts';
import { buildModel, type Model } from './model.ts';
import { kurtosisOf, persistenceTest, stationarityOf } from './properties.ts';
import type { Kurtosis, Stationarity, WaldTest } from './properties.ts';
import { shockDistribution } from './shocks/index.ts';
import { armaOrder, hasRecursion } from './spec.ts';
import { hasUnitPersistence } from './state.ts';
import { StepAt } from './step/at-parameters.ts';
import type { Fit } from './types.ts';

export interface ParameterRow {
  name: string;
  value: number;
  /** `derived` follows from the others, as IGARCH's beta and a targeted omega do. */
  status: 'estimated' | 'on-bound' | 'fixed' | 'derived';
  standardErrors: { hessian: number | null; opg: number | null; robust: number | null };
  /** The z statistic against a value of 0, using the robust standard error. */
  statistic: number | null;
  pValue: number | null;
}

/**
 * Tests of the standardised residuals z = e / sqrt(h). For two regimes, z is the normal quantile of each return's
 * probability under its forecast distribution.
 */
export interface ResidualDiagnostics {
  ljungBox: WithReading<LaggedTest> | null;
  ljungBoxSquares: WithReading<LaggedTest> | null;
  archLm: WithReading<ArchTest> | null;
  jarqueBera: WithReading<TestResult> | null;
  /** Against the fitted distribution. */
  qq: QqPoint[] | null;
  correlogram: Correlogram | null;
  correlogramOfSquares: Correlogram | null;
}

/** Tomorrow's variance after a shock today, in percent, with all else at its usual level. */
export interface NewsImpactPoint {
  shock: number;
  variance: number;
  annualVolatility: number;
}

export interface RegimeDiagnostics {
  /** The calm regime, then the turbulent one. */
  regimes: { annualReturn: number; annualVolatility: number; meanDurationMonths: number; stationaryShare: number }[];
  /** The chance of the turbulent regime, given the returns up to each date. Empty without data. */
  dates: IsoDate[];
  turbulentProbabilities: number[];
}

export interface FitDiagnostics {
  parameters: ParameterRow[];
  persistence: number | null;
  persistenceTest: WaldTest | null;
  halfLifeDays: number | null;
  /** An annual decimal. */
  longRunVolatility: number | null;
  stationarity: Stationarity;
  kurtosis: Kurtosis;
  /** Null for a model without data. */
  residuals: ResidualDiagnostics | null;
  /** Null for the models without a variance recursion. */
  newsImpact: NewsImpactPoint[] | null;
  regimeSwitching: RegimeDiagnostics | null;
}

function parameterRows(fit: Fit, model: Model): ParameterRow[] {
  return model.parameters.flatMap(({ name, lower, upper }) => {
    const value = fit.parameters[name];
    if (value === undefined) return [];
    const { hessian, opg, robust } = fit.standardErrors;
    const onBound = [lower, upper].some((bound) => Math.abs(value - bound) <= 1e-12 * Math.abs(value));
    const estimatedStatus = onBound ? 'on-bound' : 'estimated';
    const statistic = robust[name] > 0 ? value / robust[name] : null;
    return {
      name,
      value,
      status: fit.estimated.includes(name) ? estimatedStatus : name in model.ties ? 'derived' : 'fixed',
      standardErrors: { hessian: hessian[name] ?? null, opg: opg[name] ?? null, robust: robust[name] ?? null },
      statistic,
      pValue: statistic === null ? null : twoSidedNormalP(statistic),
    };
  });
}

function standardisedResiduals({ spec, sample, parameters, residuals, variances }: Fit): Float64Array {
  if (spec.variance !== 'rsln') return residuals.map((residual, t) => residual / Math.sqrt(variances[t]));
  const { mu1, sigma1, mu2, sigma2 } = parameters;
  const { predicted } = new RegimeLikelihood(sample!.returns).chances(parameters);
  return sample!.returns.map((value, t) => {
    // Work in the nearer tail, where a small probability keeps its precision.
    const side = residuals[t] > 0 ? -1 : 1;
    const tail = (mu: number, sigma: number): number => normalCdf((side * (value / 100 - mu)) / sigma);
    const probability = predicted[t] * tail(mu1, sigma1) + (1 - predicted[t]) * tail(mu2, sigma2);
    return side * normalQuantile(Math.min(Math.max(probability, 1e-300), 1 - 1e-16));
  });
}

function residualDiagnostics(fit: Fit): ResidualDiagnostics {
  const z = standardisedResiduals(fit);
  const squares = z.map((value) => value * value);
  const { ar, ma } = armaOrder(fit.spec);
  const lags = Math.min(15, Math.floor(z.length / 4));
  const atFivePercent = <Test extends TestResult>(
    test: Test | null,
    failed: string,
    passed: string,
  ): WithReading<Test> | null => test && { ...test, reading: test.pValue < SIGNIFICANCE ? failed : passed };
  return {
    ljungBox: atFivePercent(
      ljungBox(z, lags, ar + ma),
      'The residuals are autocorrelated: the mean misses something that an ARMA term may catch.',
      'No autocorrelation is left in the residuals.',
    ),
    ljungBoxSquares: atFivePercent(
      ljungBox(squares, lags),
      'The squared residuals are autocorrelated: the model misses some of the clustering of volatility.',
      'No clustering of volatility is left in the residuals.',
    ),
    archLm: atFivePercent(
      archLm(z, Math.min(5, Math.floor(z.length / 5))),
      'ARCH effects remain: a higher order or an asymmetric model may fit better.',
      'No ARCH effects are left in the residuals.',
    ),
    jarqueBera: atFivePercent(
      jarqueBera(z),
      fit.spec.distribution === 'normal'
        ? 'The residuals are not normal, though the model assumes so: its tails may be too thin.'
        : 'The residuals are not normal, which this model allows for. The QQ plot shows how well.',
      'No evidence against normal residuals.',
    ),
    qq: qqPoints(z, shockDistribution(fit.spec.distribution, fit.parameters).quantile),
    correlogram: correlogram(z),
    correlogramOfSquares: correlogram(squares),
  };
}

/**
 * The news impact curve, for shocks up to 5 deviations. The starting variance is the mean fitted one or, without data,
 * the long-run or else the next day's.
 */
function newsImpact(fit: Fit): NewsImpactPoint[] {
  const step = new StepAt(fit);
  const usual = fit.sample ? mean(fit.variances) : (fit.longRunVariance ?? fit.nextVariance);
  const measure = fit.spec.regressor ? mean(fit.sample!.regressor!.lagged) : 0;
  const state = step.atRest(usual);
  return Array.from({ length: 101 }, (_, index) => {
    const z = (index - 50) / 10;
    const variance = step.varianceAt(step.next(state, step.newsOf(usual, z), measure)[step.place]);
    return { shock: z * Math.sqrt(usual), variance, annualVolatility: annualVolatilityOf(fit, variance) };
  });
}

function regimeDiagnostics({ parameters, sample }: Fit): RegimeDiagnostics {
  const { mu1, sigma1, p12, mu2, sigma2, p21 } = parameters;
  const calm = stationaryCalmShare(parameters);
  const regime = (
    mu: number,
    sigma: number,
    leaving: number,
    stationaryShare: number,
  ): RegimeDiagnostics['regimes'][0] => ({
    annualReturn: expm1(12 * mu),
    annualVolatility: sigma * Math.sqrt(12),
    meanDurationMonths: 1 / leaving,
    stationaryShare,
  });
  const filtered = sample ? new RegimeLikelihood(sample.returns).chances(parameters).filtered : [];
  return {
    regimes: [regime(mu1, sigma1, p12, calm), regime(mu2, sigma2, p21, 1 - calm)],
    dates: sample?.dates ?? [],
    turbulentProbabilities: Array.from(filtered, (chance) => 1 - chance),
  };
}

export function diagnoseFit(fit: Fit): FitDiagnostics {
  const model = buildModel(fit);
  const { persistence, longRunVariance } = fit;
  const fades = persistence !== null && persistence > 0 && !hasUnitPersistence(fit);
  return {
    parameters: parameterRows(fit, model),
    persistence,
    persistenceTest: persistenceTest(fit, model),
    halfLifeDays: fades ? log(0.5) / log(persistence) : null,
    longRunVolatility: longRunVariance === null ? null : annualVolatilityOf(fit, longRunVariance),
    stationarity: stationarityOf(fit),
    kurtosis: kurtosisOf(fit),
    residuals: fit.sample ? residualDiagnostics(fit) : null,
    newsImpact: hasRecursion(fit.spec) ? newsImpact(fit) : null,
    regimeSwitching: fit.spec.variance === 'rsln' ? regimeDiagnostics(fit) : null,
  };
}
