// Chooses among a file's terms, ages, durations and dates, and decides whether each runs from issue or from the
// valuation date.
import { dayNumber } from '../../market/calendar.ts';
import { type PolicyField, waysToGive } from '../../reserving/policy.ts';
import { textOf } from '../tables/cells.ts';
import { ask, corrected } from '../tables/choices.ts';
import { type Extract, shareOf } from './extract.ts';
import { targetOf } from './mapping.ts';
import { askUnits, DAYS_PER_MONTH, unitlessFigure, warnOfGivenHeadings } from './time-units.ts';
import { checkExtractDate, requireValuationDate } from './valuation-date.ts';

/** The tolerance between two measures of one period, as systems round months differently. */
const MONTHS_APART = 1.5;
const NEARLY_ALL = 0.9;

/** Drops these fields, unless the study itself maps them. */
function drop({ mapping }: Extract, ...fields: PolicyField[]): void {
  for (const field of fields) if (!mapping.get(field)?.given) mapping.delete(field);
}

function relabel({ mapping }: Extract, from: PolicyField, to: PolicyField): void {
  mapping.set(to, { ...mapping.get(from)!, target: targetOf(to) });
  mapping.delete(from);
}

function agree(months: number[], others: number[], apart = MONTHS_APART): boolean {
  const bothKnown = (value: number, place: number): boolean => Number.isFinite(value + others[place]);
  return shareOf(months, bothKnown, (value, place) => Math.abs(value - others[place]) <= apart) >= NEARLY_ALL;
}

/** Whether the data show that a term runs from issue or from the valuation date, when its heading does not say. */
function inferredTermStart(extract: Extract): 'issue' | 'valuation' | undefined {
  const { mapping, setting } = extract;
  const terms = extract.numbersOf('termMonths');
  const durations = extract.numbersOf('durationMonths');
  const isKnown = (term: number): boolean => Number.isFinite(term);
  if (shareOf(terms, isKnown, (term) => term % 12 !== 0) > 0.5) return 'valuation';
  if (shareOf(terms, isKnown, (term, place) => durations[place] > term) >= 0.2) return 'valuation';
  if (!mapping.has('maturityDate')) return undefined;
  const maturities = extract.numbersOf('maturityDate');
  const issues = extract.numbersOf('issueDate');
  const today = setting.valuationDate ? dayNumber(setting.valuationDate) : NaN;
  if (
    agree(
      terms,
      maturities.map((day) => (day - today) / DAYS_PER_MONTH),
    )
  )
    return 'valuation';
  if (
    agree(
      terms,
      maturities.map((day, place) => (day - issues[place]) / DAYS_PER_MONTH),
    )
  )
    return 'issue';
  const starts = maturities.map((day, place) => day / DAYS_PER_MONTH - terms[place]);
  return new Set(terms).size > 1 &&
    agree(
      starts,
      starts.map(() => starts[0]),
    )
    ? 'valuation'
    : undefined;
}

function settleStartOfTerm(extract: Extract): void {
  const { mapping, options, table } = extract;
  const term = mapping.get('termMonths');
  if (options.termFrom === 'valuation' && !term && mapping.has('originalTermMonths'))
    relabel(extract, 'originalTermMonths', 'termMonths');
  if (!term || options.termFrom === 'valuation') return;
  const clue = (['durationMonths', 'issueDate', 'maturityDate'] as const)
    .map((field) => mapping.get(field))
    .find(
      (source) =>
        source && !(source.column && extract.cellsOf(source.column).every((cell) => /^0?$/.test(textOf(cell)))),
    );
  const isDoubtful = clue && !term.given && term.column?.heading?.isBareTerm && !mapping.has('originalTermMonths');
  const start = options.termFrom ?? (isDoubtful ? inferredTermStart(extract) : 'valuation');
  if (start === 'issue') relabel(extract, 'termMonths', 'originalTermMonths');
  if (start) return;
  throw corrected(
    'policy-term',
    ask(
      'termFrom',
      `In ${table.place}, ${extract.describe(term)} stands beside ${extract.describe(clue!)}, so it may be the original term.`,
      'From when does the term run?',
      [
        { value: 'issue', label: 'From issue: take off the time in force' },
        { value: 'valuation', label: 'From the valuation date: it is the term left' },
      ],
    ),
  );
}

/** Keeps the first of these that the file has, and those that the study maps. */
function keepFirst(extract: Extract, fields: PolicyField[]): void {
  const first = fields.find((field) => extract.mapping.has(field));
  drop(extract, ...fields.filter((field) => field !== first));
}

/** Derives the duration as the original term less the remaining term, for a file that has both and an age at entry. */
function durationFromTerms(extract: Extract): void {
  const { mapping } = extract;
  const terms = (['originalTermMonths', 'termMonths'] as const).map((field) => mapping.get(field));
  const periods = terms.map((source) => source && extract.unitsOf(source).period);
  if (
    !periods.every(Boolean) ||
    !mapping.has('entryAge') ||
    waysToGive('durationMonths').some((field) => mapping.has(field))
  )
    return;
  const months = terms.map((source, at) => `${periods[at] === 'year' ? '12 * ' : ''}${extract.termOf(source!)}`);
  mapping.set('durationMonths', {
    target: targetOf('durationMonths'),
    given: false,
    formula: `=${months.join(' - ')}`,
  });
}

function chooseDuration(extract: Extract): void {
  const { mapping, setting, table } = extract;
  const [duration, issue] = [mapping.get('durationMonths'), mapping.get('issueDate')];
  if (!duration || !issue?.column || duration.given) return;
  if (!setting.valuationDate) {
    if (
      extract.numbersOf('durationMonths').every((months) => !months) &&
      new Set(extract.cellsOf(issue.column)).size > 1
    ) {
      extract.warn(
        'duration-differs',
        `In ${table.place}, ${extract.describe(duration)} is 0 throughout, though the policies were issued at different dates. They are taken as new. Give a valuation date to count from the dates.`,
      );
    }
    return drop(extract, 'issueDate');
  }
  const today = dayNumber(setting.valuationDate);
  const stated = extract.numbersOf('durationMonths');
  const byDate = extract.numbersOf('issueDate').map((day) => (today - day) / DAYS_PER_MONTH);
  const inYears = extract.unitsOf(duration).period === 'year';
  const agrees = agree(stated, byDate, inYears ? 12 + MONTHS_APART : MONTHS_APART);
  // Prefer the issue dates if they are more precise than a duration in years, or if the durations are all 0 or blank.
  const takesDates = (agrees && inYears) || stated.every((months) => !months);
  drop(extract, takesDates ? 'durationMonths' : 'issueDate');
  if (agrees || stated.every(Number.isNaN)) return;
  extract.warn(
    'duration-differs',
    `In ${table.place}, ${extract.describe(duration)} does not agree with the time from ${extract.describe(issue)} to ` +
      `${setting.valuationDate}. The ${takesDates ? 'dates are' : 'duration is'} used. Check that the extract is as at the valuation date.`,
  );
}

/**
 * An age at entry and an original term both need the time in force. Without it, the policies are taken as new business.
 */
function settleTimeInForce(extract: Extract): void {
  const { mapping, table } = extract;
  const [entryAge, original, age] = [mapping.get('entryAge'), mapping.get('originalTermMonths'), mapping.get('age')];
  if (waysToGive('durationMonths').some((field) => mapping.has(field))) {
    if (!original) return;
    extract.notes.push({
      label: 'Term left',
      value: 'The original term, less the time in force',
      correction: 'policy-term',
    });
    if (age?.column && !age.given && /^(age|年[龄齡])$/i.test(age.column.header)) {
      extract.warn(
        'age-today',
        `In ${table.place}, ${extract.describe(age)} is taken as the age today. If it is the age at entry, map it as that.`,
      );
    }
  } else if (entryAge && !entryAge.given && mapping.get('termMonths')?.column?.heading?.isBareTerm === false) {
    // A remaining term implies policies already in force, so the age at entry cannot stand for the age today.
    mapping.delete('entryAge');
    extract.warn(
      'no-time-in-force',
      `${table.place} gives no time in force, so ${extract.describe(entryAge)} cannot give the age today.`,
    );
  } else if (original || entryAge) {
    const used = [original, entryAge].flatMap((source) => (source ? [extract.describe(source)] : []));
    extract.warn(
      'taken-as-new',
      `${table.place} gives no time in force, so ${used.join(' and ')} ${used.length > 1 ? 'are' : 'is'} taken to hold today, as for new policies.`,
    );
  }
}

export function settleTiming(extract: Extract): void {
  const { mapping, setting } = extract;
  settleStartOfTerm(extract);
  durationFromTerms(extract);
  const datesServe = setting.valuationDate !== undefined;
  const fromIssue: PolicyField[] =
    datesServe || !mapping.has('durationMonths')
      ? ['maturityDate', 'originalTermMonths']
      : ['originalTermMonths', 'maturityDate'];
  keepFirst(extract, [mapping.has('termMonths') ? 'termMonths' : 'termDays', ...fromIssue, 'maturityAge']);
  keepFirst(extract, datesServe ? ['age', 'birthDate', 'entryAge'] : ['age', 'entryAge', 'birthDate']);
  const needsDuration = mapping.has('originalTermMonths') || mapping.has('entryAge');
  const hasIssueDates = datesServe && mapping.has('issueDate');
  if ((!needsDuration || hasIssueDates) && unitlessFigure(extract, mapping.get('durationMonths')))
    drop(extract, 'durationMonths');
  askUnits(extract);
  chooseDuration(extract);
  requireValuationDate(extract);
  checkExtractDate(extract);
  warnOfGivenHeadings(extract);
  settleTimeInForce(extract);
}

/**
 * A study without a valuation date counts anniversaries back from maturity. A duration column that would move them, and
 * is not otherwise needed, is used only if the study maps it or it has the template's heading.
 */
export function keepAnniversaries(extract: Extract): void {
  const { mapping, setting, table } = extract;
  const source = mapping.get('durationMonths');
  if (!source?.column || source.given || setting.valuationDate || mapping.has('entryAge') || !mapping.has('termMonths'))
    return;
  const isYearly = (['rollUp', 'ratchet', 'withdrawal'] as const).some((field) => mapping.has(field));
  if (!isYearly || /^(durationMonths|Time in force \(months\))$/.test(source.column.header)) return;
  const terms = extract.numbersOf('termMonths');
  if (extract.numbersOf('durationMonths').every((months, place) => !((months + terms[place]) % 12))) return;
  mapping.delete('durationMonths');
  extract.warn(
    'duration-not-used',
    `In ${table.place}, ${extract.describe(source)} and the term do not add up to whole years, so anniversaries are counted back from maturity. To count them from issue, map the time in force to it.`,
  );
}
