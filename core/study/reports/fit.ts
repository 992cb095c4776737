// A fit's parameters and main figures, and the correlations between indices.
import type { FitDiagnostics, ParameterRow } from '../../models/diagnostics.ts';
import type { FitSummary } from '../../models/types.ts';
import { type ColumnOf, figures, type Optional, section, table, text } from '../../report/blocks.ts';
import { decimals, P_VALUE, percentage, WHOLE, WORDS } from '../../report/formats.ts';
import type { Cell, Figure, Figures, Report, Table } from '../../report/types.ts';
import { pValue } from '../../runtime/format.ts';
import type { StudyResult } from '../result.ts';
import type { Study, StudyModel } from '../schema.ts';
import { COVARIANCE_NAMES } from '../words/assumptions.ts';
import { modelName } from '../words/model.ts';
import { parametersOf } from '../words/parameters.ts';

const MOST_DECIMALS = 12;
const STATUS_NOTES: Partial<Record<ParameterRow['status'], string>> = {
  fixed: 'Given, not estimated',
  derived: 'Follows from the others',
};

function toDigits(value: number | null | undefined, digits: number, isPercent = false): Cell {
  const magnitude =
    value && Number.isFinite(value) ? Number(value.toExponential().split('e')[1]) + (isPercent ? 2 : 0) : digits;
  const count = Math.min(Math.max(digits - 1 - magnitude, 0), MOST_DECIMALS);
  return { value: value ?? null, format: isPercent ? percentage(count) : decimals(count) };
}

/** `rows` come from the fit's diagnostics, and add each parameter's test against 0 and how its value was obtained. */
export function parameterTable(fit: FitSummary, model: StudyModel, rows?: ParameterRow[]): Table {
  const described = new Map(parametersOf(model).map((parameter) => [parameter.name, parameter]));
  const rowOf = (name: string): ParameterRow | undefined => rows?.find((row) => row.name === name);
  const isEstimated = fit.estimated.length > 0;
  const figure = (values: Record<string, number>, digits: number): Omit<ColumnOf<string>, 'label'> => ({
    format: decimals(digits),
    value: (name) => toDigits(values[name], digits, described.get(name)?.percent),
  });
  const errorKinds =
    model.estimator === 'two-step'
      ? { hessian: 'Classical', robust: 'White' }
      : { hessian: 'Hessian', opg: 'OPG', robust: 'Robust' };
  const errors = Object.entries(errorKinds).map(([kind, label]) => ({
    group: 'Standard error',
    label,
    ...figure(fit.standardErrors[kind as keyof typeof errorKinds], 3),
  }));
  const tests: ColumnOf<string>[] = [
    { group: 'Against 0', label: 'z', format: decimals(2), value: (name) => rowOf(name)?.statistic ?? null },
    { group: 'Against 0', label: 'p-value', format: P_VALUE, value: (name) => rowOf(name)?.pValue ?? null },
  ];
  const meaningOf = (name: string): string => {
    const status = rowOf(name)?.status;
    const note = status && (isEstimated || status === 'derived') && STATUS_NOTES[status];
    return [described.get(name)?.meaning, note].filter(Boolean).join('. ');
  };
  return table('Parameters', rows?.map(({ name }) => name) ?? Object.keys(fit.parameters), [
    {
      label: 'Parameter',
      value: (name) => ({
        value: name,
        flag: rowOf(name)?.status === 'on-bound' ? { text: 'On a bound', tone: 'warn' } : undefined,
      }),
    },
    { label: isEstimated ? 'Estimate' : 'Value', ...figure(fit.parameters, 5) },
    ...(isEstimated ? [...errors, ...(rows ? tests : [])] : []),
    { label: 'Meaning', prose: true, value: meaningOf },
  ]);
}

const answer = (label: string, isSo: boolean): Figure => ({ label, value: isSo ? 'Yes' : 'No', format: WORDS });

function longRunFigures({ persistence, halfLifeDays, stationarity, kurtosis }: FitDiagnostics): Optional<Figure>[] {
  return [
    halfLifeDays !== null && {
      label: 'Half-life of a shock',
      value: halfLifeDays,
      format: decimals(1),
      note: 'Trading days',
    },
    persistence !== null && answer('Weakly stationary', stationarity.weak),
    persistence !== null && stationarity.strict !== null && answer('Strictly stationary', stationarity.strict),
    kurtosis.exists !== null && {
      label: 'Kurtosis of the residual',
      value: kurtosis.exists ? kurtosis.value : 'Infinite',
      format: decimals(2),
      note: 'A normal distribution has 3',
    },
  ];
}

export function fitFigures(
  fit: FitSummary,
  study: Study,
  { data }: StudyResult,
  diagnostics?: FitDiagnostics,
): Figures {
  const isMonthly = study.model.variance === 'rsln' || data?.frequency === 'monthly';
  const volatility = (label: string, variance: number | null): Figure => ({
    label,
    value: variance && Math.sqrt(variance * (isMonthly ? 12 : study.projection.tradingDaysPerYear)) / 100,
    format: percentage(2),
    note: variance === null ? 'There is none' : 'A year',
  });
  const likelihood = { 'Log-likelihood': fit.logLikelihood, AIC: fit.aic, BIC: fit.bic };
  const test = diagnostics?.persistenceTest;
  return figures(
    fit.observations > 0 && { label: 'Returns', value: fit.observations, format: WHOLE },
    ...Object.entries(likelihood).map(
      ([label, value]) => fit.observations > 0 && { label, value, format: decimals(2) },
    ),
    fit.estimated.length > 0 && answer('Converged', fit.converged),
    volatility('Next volatility', fit.nextVariance),
    volatility('Long-run volatility', fit.longRunVariance),
    fit.persistence !== null && {
      label: 'Persistence',
      value: fit.persistence,
      format: decimals(4),
      note: test ? `Wald test against 1: p-value ${pValue(test.pValue)}` : undefined,
    },
    ...(diagnostics ? longRunFigures(diagnostics) : []),
  );
}

function fitSection(
  title: string,
  fit: FitSummary,
  study: Study,
  result: StudyResult,
  diagnostics?: FitDiagnostics,
): Report {
  return section(
    { title, subtitle: study.model.variance === 'rsln' ? 'For monthly returns' : 'For returns in percent' },
    parameterTable(fit, study.model, diagnostics?.parameters),
    fitFigures(fit, study, result, diagnostics),
    fit.estimated.length > 0 && !fit.converged && text('The search for the estimates did not converge.', 'fail'),
  );
}

/** The fit of the first index. */
export function fitReport(result: StudyResult, study: Study, diagnostics?: FitDiagnostics): Report {
  return result.fit ? fitSection(`Model: ${modelName(study.model)}`, result.fit, study, result, diagnostics) : [];
}

export function otherIndicesReport(result: StudyResult, study: Study): Report {
  const { otherFits = [], covariance } = result;
  const fits = otherFits.flatMap(({ name, fit }) => fitSection(`Model of ${name}`, fit, study, result));
  if (!covariance) return fits;
  const { kind, indices, correlation, parameters, logLikelihood, converged } = covariance;
  const correlations = section(
    { title: 'Correlations for the next day', subtitle: COVARIANCE_NAMES[kind] },
    table('Correlations', correlation, [
      { label: 'Index', value: (_, i) => indices[i] },
      ...indices.map((label, j): ColumnOf<number[]> => ({ label, value: (row) => row[j], format: decimals(4) })),
    ]),
    figures(
      ...Object.entries(parameters).map(([label, value]) => ({ label, value, format: toDigits(value, 5).format! })),
      logLikelihood !== null && { label: 'Joint log-likelihood', value: logLikelihood, format: decimals(2) },
      answer('Converged', converged),
    ),
  );
  return [...fits, ...correlations];
}
