// The tail measures by name, and which of them the reader sees first: the one that the study books.
import type { Choice } from '../../report/types.ts';
import { percent } from '../../runtime/format.ts';
import type { BaseStudy } from '../schema/base.ts';

export const MEASURES = ['quantile', 'cte'] as const;
export type Measure = (typeof MEASURES)[number];

export function isRiskNeutral({ projection }: BaseStudy): boolean {
  return projection.drift === 'risk-neutral';
}

/** The tail of risk-neutral paths is not a forecast, so it is never called a reserve. */
export function measureName(measure: Measure, study: BaseStudy): string {
  if (isRiskNeutral(study)) return measure === 'cte' ? 'Risk-neutral CTE' : 'Risk-neutral quantile';
  return measure === 'cte' ? 'CTE' : 'Quantile reserve';
}

/** "CTE at 95%". */
export function figureName(measure: Measure, confidence: number, study: BaseStudy): string {
  return `${measureName(measure, study)} at ${percent(confidence)}`;
}

/** A name as it stands inside a sentence. */
export function inSentence(name: string): string {
  return name.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

/**
 * The booked measure, its confidence level and that level's index. By default, the quantile at the study's first level.
 */
export function bookedOf({ report, confidence }: BaseStudy): { measure: Measure; confidence: number; place: number } {
  const place = Math.max(0, confidence.indexOf(report?.confidence ?? NaN));
  return { measure: report?.measure ?? 'quantile', confidence: confidence[place], place };
}

export function measureChoice(study: BaseStudy): Choice<Measure> {
  const options = MEASURES.map((value) => ({ value, label: measureName(value, study) }));
  return { label: 'Measure shown', options, usual: bookedOf(study).measure };
}

export function levelChoice(study: BaseStudy): Choice<number> {
  const options = study.confidence.map((value) => ({ value, label: percent(value) }));
  return { label: 'Confidence level shown', options, usual: bookedOf(study).confidence };
}

/** A study that states no currency is shown in the one that its policies name. */
export function withCurrencyOf(result: { currency?: string } | undefined, study: BaseStudy): BaseStudy {
  return { ...study, currency: study.currency ?? result?.currency };
}

/** "CTE, HKD". */
export function inCurrency(title: string, { currency }: Pick<BaseStudy, 'currency'>): string {
  return currency ? `${title}, ${currency}` : title;
}

/** "At 2026-12-31, in HKD", or as much of that as is known. */
export function dateAndCurrency({ valuationDate, currency }: Pick<BaseStudy, 'valuationDate' | 'currency'>): string {
  if (!valuationDate) return currency ? `In ${currency}` : '';
  return `At ${valuationDate}${currency ? `, in ${currency}` : ''}`;
}
