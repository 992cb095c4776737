// Whether a term or a duration is in years, months or days.
import { described } from '../../reserving/policy.ts';
import { quoted, textOf } from '../tables/cells.ts';
import { ask, corrected } from '../tables/choices.ts';
import { looksLikeNumber } from '../tables/numbers.ts';
import { Fault, type Value } from './cells.ts';
import type { Extract } from './extract.ts';
import type { Source } from './types.ts';

export const DAYS_PER_MONTH = 365.25 / 12;
/** If no term exceeds this and the column has no unit, the terms are probably in years. */
const LIKELY_YEARS = 40;

/** The first figure of a column whose unit neither it nor its heading states. */
export function unitlessFigure(extract: Extract, source: Source | undefined): string | undefined {
  if (!source?.column || extract.unitsOf(source).period) return undefined;
  const cells = extract.cellsOf(source.column);
  return cells.some((cell) => /\d ?\p{L}/u.test(textOf(cell))) ? undefined : cells.map(textOf).find(looksLikeNumber);
}

export function askUnits(extract: Extract): void {
  const { mapping, table } = extract;
  for (const field of ['termMonths', 'originalTermMonths', 'durationMonths'] as const) {
    const source = mapping.get(field);
    const figure = unitlessFigure(extract, source);
    if (!source || !figure) continue;
    const term = extract.termOf(source);
    throw ask(
      `columns.${field}`,
      `In ${table.place}, ${extract.describe(source)} has no unit.`,
      `Is ${quoted(figure)} in years or in months?`,
      [
        { value: `=12 * ${term}`, label: 'Years' },
        { value: `=${term}`, label: 'Months' },
      ],
    );
  }
  const term = mapping.get('termMonths');
  const isPartMonth = (value: Value): boolean =>
    typeof value === 'number'
      ? Number.isFinite(value) && value % 1 !== 0
      : value instanceof Fault && value.reason.includes('whole number');
  if (term?.column && extract.valuesOf(term).filter(isPartMonth).length > extract.rows.numbers.length / 2) {
    const formula = `=${extract.unitsOf(term).period === 'year' ? '12 * ' : ''}${extract.termOf(term)}`;
    throw ask(
      'columns.termMonths',
      `In ${table.place}, ${extract.describe(term)} does not come to whole months.`,
      'Should it be rounded?',
      [{ value: formula, label: 'To the nearest month' }],
    );
  }
  const days = mapping.get('termDays');
  if (
    !days?.column ||
    days.given ||
    'termMonths' in (extract.options.columns ?? {}) ||
    /trading|交易|^term_?days$/i.test(days.column.wording)
  )
    return;
  throw corrected(
    'policy-term',
    ask(
      'columns.termMonths',
      `In ${table.place}, ${extract.describe(days)} does not say which days it counts.`,
      'Are they calendar days or trading days?',
      [
        { value: `=MAX(1, INT(${extract.termOf(days)} / ${DAYS_PER_MONTH} + 0.5))`, label: 'Calendar days' },
        { value: '', label: 'Trading days' },
      ],
    ),
  );
}

/** A heading that the study maps is used as mapped, with a warning if its unit looks wrong. */
export function warnOfGivenHeadings(extract: Extract): void {
  for (const field of ['age', 'termMonths'] as const) {
    const source = extract.mapping.get(field);
    if (!source?.given || !source.column) continue;
    const subject = `In ${extract.table.place}, ${extract.describe(source)} is taken as`;
    const named = source.column.heading?.field;
    if (named === (field === 'age' ? 'entryAge' : 'originalTermMonths')) {
      extract.warn(
        'mapped-from-issue',
        `${subject} the ${field === 'age' ? 'age today' : 'term left'}, though its heading says "${described(named).label.toLowerCase()}".`,
      );
    }
    const isShort = field === 'termMonths' && extract.numbersOf(field).every((months) => !(months > LIKELY_YEARS));
    if (isShort && unitlessFigure(extract, { ...source, given: false })) {
      extract.warn(
        'term-unit',
        `${subject} months. If it is in years, map the term to =12 * ${extract.termOf(source)}.`,
      );
    }
  }
}
