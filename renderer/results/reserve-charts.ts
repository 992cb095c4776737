import type { ReserveResult, StudyResult } from '../../core/study/result.ts';
import * as charts from '../../core/study/charts/reserve.ts';
import { type Study, studySchema } from '../../core/study/schema.ts';
import { chartProps } from '../charts/report-chart.ts';
import type { ChartSpec } from '../charts/types.ts';
import { withSyntheticMark } from './marks.ts';

export { curveSeries, levelText, todaysLevel } from '../../core/study/charts/reserve.ts';
export { hasReserve } from '../../core/study/reports/reserve.ts';
export type { ReserveResult };

export function chartLabel(title: string, { data }: StudyResult): string {
  return withSyntheticMark(title, data?.synthetic);
}

export const fanChart = (result: ReserveResult, study: Study): ChartSpec => chartProps(charts.fanChart(result, study));
export const curveChart = (result: ReserveResult): ChartSpec =>
  chartProps(charts.curveChart(result, studySchema.parse({})));
