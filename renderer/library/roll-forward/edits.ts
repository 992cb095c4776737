// What rolling a saved study forward does to it. Everything else stays as it was.
import type { Scenario } from '../../../core/library/types.ts';
import type { Draft, HeldFile } from '../../../core/service/api.ts';
import { fileReferences, type Study } from '../../../core/study/schema.ts';
import { draftWith, freeName, without, withValueAt } from '../../state/edits.ts';

/** A section of the study that can take a new file. */
export interface Slot {
  section: string;
  label: string;
  /** Describes the section's contents when they are not from a file. */
  instead?: string;
}

const LABELS: Record<string, string> = {
  data: 'Prices',
  'basis.discountRate': 'Yield curve',
  policies: 'Policy extract',
  'measures.implied': 'Implied volatility',
  'measures.realized': 'Realized variance',
  'model.regressor': 'Regressor',
  projection: 'Imported paths',
  'basis.mortality': 'Life table',
  'basis.mortality.male': 'Life table for men',
  'basis.mortality.female': 'Life table for women',
};

export function valueAt(study: Study, field: string): unknown {
  return field.split('.').reduce<unknown>((part, key) => (part as Record<string, unknown> | undefined)?.[key], study);
}

function assetPathsLabel(section: string): string | undefined {
  const name = /^projection\.files\.(.+)/.exec(section)?.[1];
  return name && `Paths of ${name}`;
}

/** Every file that the study names, and always a curve and an extract. */
export function slotsOf(study: Study): Slot[] {
  const named = fileReferences(study)
    .map(({ field }) => field.replace(/\.file$/, ''))
    .filter((section) => section !== 'policies.previous');
  const sections = new Set([...named.filter((each) => each === 'data'), 'basis.discountRate', 'policies', ...named]);
  return [...sections].map((section) => ({
    section,
    label:
      LABELS[section] ??
      assetPathsLabel(section) ??
      (valueAt(study, `${section}.name`) as string | undefined) ??
      'Other file',
    instead: named.includes(section)
      ? undefined
      : `The ${section === 'policies' ? 'policies' : 'rates'} typed in the study`,
  }));
}

/** The last day of the quarter after the one that ends on or before `date`. Prices may stop a few days short of it. */
export function nextQuarterEnd(date: string): string {
  const weekOn = new Date(Date.parse(date) + 7 * 86_400_000);
  const month = 3 * Math.floor(weekOn.getUTCMonth() / 3) + 3;
  return new Date(Date.UTC(weekOn.getUTCFullYear(), month, 0)).toISOString().slice(0, 10);
}

/** The last quarter end before `date`. */
export function lastQuarterEnd(date: string): string {
  const day = new Date(date);
  return new Date(Date.UTC(day.getUTCFullYear(), 3 * Math.floor(day.getUTCMonth() / 3), 0)).toISOString().slice(0, 10);
}

/** Clears the settings tied to the earlier date, so that the new date picks the last price and the curve. */
export function atDate(study: Study, valuationDate: string): Study {
  const tied = [
    ...(study.data ? ['data.to', 'projection.indexLevel', 'model.nextVariance'] : []),
    'basis.discountRate.date',
  ];
  return without({ ...study, valuationDate }, ...tied.filter((field) => valueAt(study, field) !== undefined));
}

/** The new file is read with the earlier one's options, except that bad rows are no longer skipped. */
export function withFile({ study, inputs }: Draft, section: string, { name, hash }: HeldFile): Draft {
  const file = freeName(name, hash, inputs);
  const earlier = valueAt(study, section) as { file?: string; skipBadRows?: boolean } | undefined;
  const { skipBadRows, ...options } = earlier?.file ? earlier : {};
  return draftWith(withValueAt(study, section.split('.'), { ...options, file }), { ...inputs, [file]: hash });
}

/** The new extract's checks are set against the book of the scenario that is rolled forward. */
export function withPreviousExtract({ study, inputs }: Draft, { name, result }: Scenario): Draft {
  const { valuationDate, currency, products } = result.bookChecks ?? {};
  const previous = products && { name, valuationDate, currency, products };
  return draftWith(withValueAt(study, ['policies', 'previous'], previous), inputs);
}
