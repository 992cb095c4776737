import { ANALYSES, analysesOn, type AnalysisName } from '../../core/analyses/list.ts';
import type { ReserveResult } from '../../core/study/result.ts';
import type { Study } from '../../core/study/schema.ts';
import { tabsOf } from '../analyses/tabs.ts';
import type { Option, PanelState } from '../components/index.ts';

/** What each tab shows: a result, the study that gave it, and whether it still holds. */
export interface ViewProps {
  result: ReserveResult;
  study: Study;
  status: PanelState;
}

export type Page = 'overview' | 'shares' | 'cash-flows' | 'trace' | 'uncertainty' | 'cost' | AnalysisName;

/** A tab with several pages shows them as a second row of tabs. */
export const TABS: { label: string; pages: Option<Page>[] }[] = [
  tab('overview', 'Overview'),
  {
    label: 'Breakdown',
    pages: [
      { value: 'shares', label: 'Shares' },
      { value: 'cash-flows', label: 'Cash flows' },
    ],
  },
  tab('trace', 'Month by month'),
  { label: 'What if', pages: tabsOf('what-if') },
  tab('uncertainty', 'Uncertainty'),
  tab('cost', 'Market value'),
];

function tab(value: Page, label: string): (typeof TABS)[number] {
  return { label, pages: [{ value, label }] };
}

export function analysesAt(page: Page): AnalysisName[] {
  return page === 'uncertainty' || page === 'cost' ? analysesOn(page) : ANALYSES.filter((name) => name === page);
}
