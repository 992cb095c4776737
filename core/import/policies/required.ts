// The errors and questions raised when no column gives the fund or the term.
import { waysToGive } from '../../reserving/policy.ts';
import { inWords } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import { ask } from '../tables/choices.ts';
import { wordsOf } from '../tables/headings.ts';
import { looksLikeNumber } from '../tables/numbers.ts';
import type { Extract } from './extract.ts';
import { headingsList, nameInMapping, targetOf, termOf } from './mapping.ts';

const REQUIRED = [
  { field: 'fund', name: 'fund', clue: /\b(fund|av|account|value|val|balance|bal)\b|价值|余额/ },
  { field: 'termMonths', name: 'term', clue: /\b(term|trm|months?|mths?|left|remaining)\b|期/ },
] as const;

const FUND_VALUE = /\b((fund|account|acct|unit|market) (value|val|balance|bal)|av|fv)\b|价值|余额/;

/** Headings such as "Equity fund value" may be the parts of a fund, or the same fund at several dates. */
function askForFund(extract: Extract): void {
  const { layout, mapping, options } = extract;
  const likely = layout.columns.filter(
    (column) =>
      !column.heading && FUND_VALUE.test(wordsOf(column.header)) && extract.cellsOf(column).some(looksLikeNumber),
  );
  if (likely.length === 0 || 'fund' in (options.columns ?? {})) return;
  const terms = likely.map((column) => termOf(layout, column, targetOf('fund')));
  const count = mapping.get('count');
  const choices = likely.flatMap((column, at) => [
    { value: nameInMapping(layout, column), label: column.header },
    ...(count && /total|[总總]/i.test(column.header)
      ? [
          {
            value: `=${terms[at]} / (${extract.termOf(count)})`,
            label: `${column.header}, over the number of policies`,
          },
        ]
      : []),
  ]);
  const sum = likely.length > 1 ? [{ value: `=${terms.join(' + ')}`, label: 'The sum of these' }] : [];
  throw ask(
    'columns.fund',
    `${layout.table.place} has no column that is clearly the fund value. ${headingsList(layout)}`,
    'What is the fund of one policy?',
    [...choices, ...sum],
  );
}

/** One message for the whole file, with a mapping to start from. */
export function requireFields(extract: Extract): void {
  const { layout, mapping } = extract;
  const missing = REQUIRED.filter(({ field }) => !waysToGive(field).some((way) => mapping.has(way)));
  if (missing.length === 0) return;
  if (missing.length === 1 && missing[0].field === 'fund') askForFund(extract);
  const example = missing.map(({ field, clue }) => {
    const likely = layout.columns.find(
      ({ header, heading }) => !heading && clue.test(wordsOf(header)) && !/date|日/i.test(header),
    );
    return `"${field}": ${JSON.stringify(likely ? nameInMapping(layout, likely) : 'a heading')}`;
  });
  throw new InputError(
    `${layout.table.place} has no ${inWords(missing.map(({ name }) => `${name} column`)).replace(' and ', ' and no ')}. ${headingsList(layout)} ` +
      `Map ${missing.length > 1 ? 'each' : 'it'} in the study to a heading, or to a formula such as "=[Units] * [Price]" or "=0": "columns": { ${example.join(', ')} }.`,
    { field: `columns.${missing[0].field}` },
  );
}
