import type { Study } from '../../core/study/schema.ts';
import type { ReserveResult } from './charts.ts';

export interface PanelState {
  stale: boolean;
  busy: boolean;
}

/** What each tab shows: a result, the study that gave it, and whether it still holds. */
export interface ViewProps {
  result: ReserveResult;
  study: Study;
  status: PanelState;
}

export const MEASURES = [
  { value: 'quantile', label: 'Quantile reserve' },
  { value: 'cte', label: 'CTE' },
] as const;

export type Measure = (typeof MEASURES)[number]['value'];

export function measureName(measure: Measure): string {
  return MEASURES.find(({ value }) => value === measure)!.label;
}

/** The place of the level that the user chose to look at or, if the result lacks it, of the first. */
export function placeOf(levels: readonly number[], chosen: number | undefined): number {
  return Math.max(0, levels.indexOf(chosen ?? NaN));
}

/** The largest size among figures, for `amount` to line up their decimals. */
export function scaleOf(values: readonly number[]): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}

export const TABS = [
  { value: 'overview', label: 'Overview' },
  { value: 'shares', label: 'Shares' },
  { value: 'cash-flows', label: 'Cash flows' },
  { value: 'trace', label: 'Month by month' },
  { value: 'sensitivities', label: 'Sensitivities' },
  { value: 'terms', label: 'Terms' },
  { value: 'uncertainty', label: 'Uncertainty' },
  { value: 'cost', label: 'Market cost' },
] as const;

export type Tab = (typeof TABS)[number]['value'];
