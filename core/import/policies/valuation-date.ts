// Checks the study's valuation date against the dates in a policy file.
import { dayNumber, fromDayNumber } from '../../market/calendar.ts';
import type { PolicyField } from '../../reserving/policy.ts';
import { InputError } from '../../runtime/problems.ts';
import { ask, corrected } from '../tables/choices.ts';
import type { Extract } from './extract.ts';

const DAYS_APART = 7;

/** The extract dates that the file states. */
function extractDates(extract: Extract): string[] {
  return [...new Set(extract.numbersOf('extractDate').filter(Number.isFinite))]
    .sort((a, b) => a - b)
    .map(fromDayNumber);
}

export function requireValuationDate(extract: Extract): void {
  const { mapping, setting, table } = extract;
  if (setting.valuationDate) return;
  const leadsToTerm = (field: PolicyField): boolean =>
    field === 'maturityDate' || (field === 'issueDate' && mapping.has('originalTermMonths'));
  for (const field of ['maturityDate', 'issueDate', 'birthDate'] as const) {
    const source = mapping.get(field);
    if (!source) continue;
    if (!source.given && !leadsToTerm(field)) {
      mapping.delete(field);
      extract.warn(
        'dates-not-used',
        `In ${table.place}, ${extract.describe(source)} is not used, because the study has no valuation date.`,
      );
      continue;
    }
    const cause = `${table.place} gives dates, in ${extract.describe(source)}, so the study needs a valuation date.`;
    const choices = extractDates(extract).map((date) => ({ value: date, label: date }));
    const error =
      choices.length > 0
        ? ask('valuationDate', `${cause} The file names its own.`, 'Is that the valuation date?', choices)
        : new InputError(cause, { field: 'valuationDate' });
    throw mapping.has('originalTermMonths') ? corrected('policy-term', error) : error;
  }
  mapping.delete('extractDate');
}

export function checkExtractDate(extract: Extract): void {
  const { setting, table } = extract;
  const dates = setting.valuationDate ? extractDates(extract) : [];
  if (dates.every((date) => Math.abs(dayNumber(date) - dayNumber(setting.valuationDate!)) <= DAYS_APART)) return;
  const asAt = dates.length > 1 ? `${dates.length} dates, from ${dates[0]} to ${dates.at(-1)}` : dates[0];
  extract.warn(
    'extract-date',
    `${table.place} is as at ${asAt}, but the valuation date is ${setting.valuationDate}. Every row is valued as it stands.`,
  );
}
