// A fit's statistics and long-run properties, in words.
import type { FitDiagnostics } from '../../../core/models/diagnostics.ts';
import type { FitSummary } from '../../../core/models/types.ts';
import { SIGNIFICANCE } from '../../../core/runtime/conventions.ts';
import { fixed, pValue, significant, whole } from '../../../core/runtime/format.ts';

interface Item {
  label: string;
  value: string;
  note?: string;
}

export function likelihoodItems({ observations, estimated, converged, logLikelihood, aic, bic }: FitSummary): Item[] {
  return [
    { label: 'Returns', value: whole(observations) },
    { label: 'Log-likelihood', value: fixed(logLikelihood) },
    { label: 'AIC', value: fixed(aic) },
    { label: 'BIC', value: fixed(bic), note: 'Lower is better, on the same returns' },
    {
      label: 'Search',
      value: estimated.length === 0 ? 'Nothing was estimated' : converged ? 'Converged' : 'Did not converge',
    },
  ];
}

function waldItem({ persistence, persistenceTest: test }: FitDiagnostics): Item {
  const label = 'Wald test of persistence 1';
  if (!test) return { label, value: 'None', note: 'The persistence has no standard error' };
  const reading = test.pValue >= SIGNIFICANCE ? 'Cannot be told from 1' : persistence! < 1 ? 'Below 1' : 'Above 1';
  return {
    label,
    value: `χ² ${fixed(test.statistic)}, p-value ${pValue(test.pValue)}`,
    note: `${reading} at the 5% level; standard error ${significant(test.standardError, 2)}`,
  };
}

function kurtosisItem({ kurtosis: { exists, value } }: FitDiagnostics): Item {
  const label = 'Kurtosis';
  if (exists) return { label, value: fixed(value), note: '3 for a normal distribution' };
  if (exists === null) return { label, value: 'Not known', note: 'This model has no formula for it' };
  return { label, value: 'Does not exist', note: 'The fourth moment is not finite' };
}

export function longRunItems(diagnostics: FitDiagnostics): Item[] {
  const { weak, strict, logMoment } = diagnostics.stationarity;
  return [
    ...(diagnostics.persistence === null ? [] : [waldItem(diagnostics)]),
    { label: 'Weakly stationary', value: weak ? 'Yes' : 'No', note: weak ? undefined : 'No long-run variance' },
    {
      label: 'Strictly stationary',
      value: strict === null ? 'Not known' : strict ? 'Yes' : 'No',
      note: logMoment === null ? undefined : `Mean log multiplier ${significant(logMoment, 3)}`,
    },
    kurtosisItem(diagnostics),
  ];
}
