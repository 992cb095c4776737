import type { Study } from '../../core/study/schema.ts';
import type { PanelState } from '../components/index.ts';
import type { ReserveResult } from '../results/reserve-charts.ts';

/** What each tab shows: a result, the study that gave it, and whether it still holds. */
export interface ViewProps {
  result: ReserveResult;
  study: Study;
  status: PanelState;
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
