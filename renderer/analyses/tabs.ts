import type { Topic } from '../../core/analyses/analysis.ts';
import { analysesOn, type AnalysisName, analysisOf } from '../../core/analyses/list.ts';
import type { Option } from '../components/index.ts';

/** A tab for each analysis of the topic. */
export function tabsOf(topic: Topic): Option<AnalysisName>[] {
  return analysesOn(topic).map((value) => ({ value, label: analysisOf(value).title }));
}
