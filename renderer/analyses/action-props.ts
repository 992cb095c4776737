import type { AnalysisName, AnalysisResults } from '../../core/analyses/list.ts';
import type { PanelState } from '../components/index.ts';

/** The props of a button that acts on a section of an analysis's report. */
export interface ActionProps<Name extends AnalysisName> {
  result: AnalysisResults[Name];
  status: PanelState;
  sectionId: string;
}
