// The fit and its diagnostics, the rival models, and how far the estimates leave the reserve uncertain.
import { annualVolatility } from '../../market/measures.ts';
import type { FitDiagnostics, ParameterRow } from '../../models/diagnostics.ts';
import type { FitSummary, VarianceKind } from '../../models/types.ts';
import { pValue } from '../../runtime/format.ts';
import { COVARIANCE_NAMES } from '../../study/words/assumptions.ts';
import { modelName, REGIME_NAMES } from '../../study/words/model.ts';
import { estimate, figure, FORMAT, outcome } from '../layout/cells.ts';
import { type Column, type Fact, type Facts, Report } from '../layout/sheet.ts';
import { diagnosticCharts, volatilityCharts } from './model-charts.ts';
import type { ReturnsSheet } from './returns.ts';
import type { Source } from './source.ts';
import { addTests } from './tests-table.ts';

const YES_OR_NO: [string, string] = ['Yes', 'No'];
const PARAMETER_UNITS: Partial<Record<VarianceKind, string>> = {
  lognormal: 'The volatility is an annual decimal. Any mean is a return in percent.',
  rsln: 'The parameters are monthly decimals.',
};
const STATUS_NAMES: Record<ParameterRow['status'], string> = {
  estimated: 'Estimated',
  'on-bound': 'On a bound',
  fixed: 'Given',
  derived: 'Follows from the others',
};

export function fitFacts(fit: FitSummary, { study, result }: Source, diagnostics?: FitDiagnostics): Facts {
  const isMonthly = study.model.variance === 'rsln' || result.data?.frequency === 'monthly';
  const steps = isMonthly ? 12 : study.projection.tradingDaysPerYear;
  const isEstimated = fit.estimated.length > 0;
  const volatility = (variance: number | null): number | null => variance && annualVolatility(variance, steps);
  const hasData = fit.observations > 0;
  const { persistenceTest, halfLifeDays, stationarity, kurtosis } = diagnostics ?? {};
  const hasRecursion = fit.persistence !== null;
  return [
    hasData && ['Returns', figure(fit.observations, FORMAT.whole)],
    hasData && ['Log-likelihood', figure(fit.logLikelihood, FORMAT.two)],
    hasData && ['AIC', figure(fit.aic, FORMAT.two)],
    hasData && ['BIC', figure(fit.bic, FORMAT.two)],
    isEstimated && ['Converged', outcome(fit.converged, YES_OR_NO)],
    ['Next volatility', figure(volatility(fit.nextVariance), FORMAT.percent), 'A year'],
    [
      'Long-run volatility',
      figure(volatility(fit.longRunVariance), FORMAT.percent),
      fit.longRunVariance ? 'A year' : 'There is none',
    ],
    hasRecursion && [
      'Persistence',
      figure(fit.persistence, FORMAT.four),
      persistenceTest ? `Wald test against 1: p-value ${pValue(persistenceTest.pValue)}` : undefined,
    ],
    typeof halfLifeDays === 'number' && ['Half-life of a shock', figure(halfLifeDays, FORMAT.one), 'Trading days'],
    hasRecursion && stationarity && ['Weakly stationary', outcome(stationarity.weak, YES_OR_NO)],
    hasRecursion &&
      typeof stationarity?.strict === 'boolean' && ['Strictly stationary', outcome(stationarity.strict, YES_OR_NO)],
    typeof kurtosis?.exists === 'boolean' && [
      'Kurtosis of the residual',
      figure(kurtosis.exists ? kurtosis.value : 'Infinite', FORMAT.two),
      'Not the excess',
    ],
  ];
}

function addFit(sheet: Report, title: string, fit: FitSummary, source: Source, diagnostics?: FitDiagnostics): void {
  const { hessian, opg, robust } = fit.standardErrors;
  const rowOf = (name: string): ParameterRow | undefined => diagnostics?.parameters.find((row) => row.name === name);
  const isEstimated = fit.estimated.length > 0;
  sheet.section(title, PARAMETER_UNITS[source.study.model.variance] ?? 'The parameters are for returns in percent.');
  sheet.table(Object.keys(fit.parameters), [
    ['Parameter', (name) => name],
    [isEstimated ? 'Estimate' : 'Value', (name) => estimate(fit.parameters[name]), FORMAT.six],
    isEstimated && ['Standard error, Hessian', (name) => estimate(hessian[name]), FORMAT.six],
    isEstimated && ['Standard error, OPG', (name) => estimate(opg[name]), FORMAT.six],
    isEstimated && ['Standard error, robust', (name) => estimate(robust[name]), FORMAT.six],
    isEstimated && diagnostics && ['z, on the robust error', (name) => rowOf(name)?.statistic ?? null, FORMAT.two],
    isEstimated && diagnostics && ['p-value', (name) => rowOf(name)?.pValue ?? null, FORMAT.pValue],
    diagnostics && ['Standing', (name) => STATUS_NAMES[rowOf(name)?.status ?? 'derived']],
  ]);
  sheet.facts(fitFacts(fit, source, diagnostics));
  sheet.list(
    fit.warnings.map(({ message }) => message),
    'warning',
  );
}

function addCorrelations(sheet: Report, { result: { covariance } }: Source): void {
  if (!covariance) return;
  const { kind, indices, correlation, parameters, logLikelihood, converged } = covariance;
  sheet.section('Correlations for the next day', COVARIANCE_NAMES[kind]);
  sheet.table(correlation, [
    ['Index', (_, i) => indices[i]],
    ...indices.map((name, j): Column<number[]> => [name, (row) => row[j], FORMAT.four]),
  ]);
  sheet.facts([
    ...Object.entries(parameters).map(([name, value]): Fact => [name, estimate(value)]),
    logLikelihood !== null && ['Joint log-likelihood', figure(logLikelihood, FORMAT.two)],
    ['Converged', outcome(converged, YES_OR_NO)],
  ]);
}

export function modelSheet(source: Source, returns?: ReturnsSheet): Report | undefined {
  const { study, result, model, masthead } = source;
  if (!result.fit) return undefined;
  const sheet = new Report('Model', 'Fit and diagnostics', masthead);
  if (model) sheet.chartRow()(...volatilityCharts(model, source.chartData, returns));
  addFit(sheet, modelName(study.model), result.fit, source, model?.diagnostics);

  const { regimeSwitching, residuals } = model?.diagnostics ?? {};
  sheet.table(regimeSwitching?.regimes ?? [], [
    ['Regime', (_, i) => REGIME_NAMES[i]],
    ['Annual return', (regime) => regime.annualReturn, FORMAT.percent],
    ['Annual volatility', (regime) => regime.annualVolatility, FORMAT.percent],
    ['Mean stay, months', (regime) => regime.meanDurationMonths, FORMAT.one],
    ['Share of the time', (regime) => regime.stationaryShare, FORMAT.percent],
  ]);
  if (residuals) {
    addTests(sheet, 'Tests on the standardised residuals', residuals);
    const charts = diagnosticCharts(residuals, source.chartData);
    if (charts.length > 0) sheet.chartRow()(...charts);
  }
  for (const { name, fit } of result.otherFits ?? []) addFit(sheet, `Model of ${name}`, fit, source);
  addCorrelations(sheet, source);
  return sheet;
}
