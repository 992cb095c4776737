import type { StudyResult } from '../../core/study/result.ts';
import { withSyntheticMark } from './marks.ts';

export { levelText, todaysLevel } from '../../core/study/charts/reserve.ts';

export function chartLabel(title: string, { data }: StudyResult): string {
  return withSyntheticMark(title, data?.synthetic);
}
