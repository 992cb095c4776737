import { essential, section, text } from '../../../report/blocks.ts';
import type { Report, View } from '../../../report/types.ts';
import type { AnalysisOfChange } from '../../change/steps.ts';
import type { Comparison } from '../../scenarios/compare.ts';
import { changeReport } from './change.ts';
import { overlaysReport } from './overlays.ts';
import { cautionsOf, headlinesReport, inputsReport, resultsReport } from './side-by-side.ts';

export function cautionsReport(comparison: Comparison): Report {
  return section('Warnings', essential(text(cautionsOf(comparison), 'warn')));
}

/** The whole comparison as one report. */
export function comparisonReport(comparison: Comparison, change: AnalysisOfChange | null, view: View): Report {
  return [
    ...headlinesReport(comparison),
    ...(change ? changeReport(change, comparison.scenarios, view) : []),
    ...inputsReport(comparison),
    ...resultsReport(comparison),
    ...overlaysReport(comparison.scenarios, view),
    ...cautionsReport(comparison),
  ];
}
