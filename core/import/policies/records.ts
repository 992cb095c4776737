// From the values of each source to a record for each row.
import { fromDayNumber } from '../../market/calendar.ts';
import { type AmountField, waysToGive } from '../../reserving/policy.ts';
import { type Cell, columnLetter, filledWidth, isEmpty } from '../tables/cells.ts';
import { looksLikeNumber } from '../tables/numbers.ts';
import { Fault, FOR_LIFE, type Value } from './cells.ts';
import { amountCurrencies } from './currencies.ts';
import type { Extract } from './extract.ts';
import type { CellProblem, PolicyRecord, PolicyTable, Source } from './types.ts';

const TERM_FIELDS = waysToGive('termMonths').filter((field) => field !== 'forLife');

export function originOf({ column, formula }: Source): string {
  return column ? column.header || column.letter : formula!;
}

/** In a text file, a value that holds the separator pushes the last cell beyond the headings. */
function overflowProblems({ table, layout, rows }: Extract): CellProblem[] {
  const headings = table.rows[layout.headerRow];
  if (table.source.format !== 'text' || !headings) return [];
  const headed = filledWidth(headings);
  const overflows = (cell: Cell, at: number): boolean =>
    at >= headings.length ? !isEmpty(cell) : at >= headed && table.source.separator === ',' && looksLikeNumber(cell);
  const reason =
    'The row has more cells than there are headings. Put quotation marks round any value that holds the separator.';
  return rows.numbers.flatMap((row) => {
    const extra = table.rows[row - 1].findIndex(overflows);
    return extra < 0 ? [] : [{ row, column: columnLetter(extra), reason }];
  });
}

function put({ fields }: PolicyRecord, { target }: Source, value: Value, dateOf: (day: number) => string): void {
  const { key, field, index, kind } = target;
  if (value === FOR_LIFE && field && TERM_FIELDS.some((term) => term === field)) fields.forLife = true;
  else if (!field) fields.inputs = { ...(fields.inputs as object), [key]: value };
  else if (index !== undefined) fields.weights = { ...(fields.weights as object), [index]: value };
  else if (field === 'forLife') fields.forLife ||= value;
  else fields[field] = kind === 'date' ? dateOf(value as number) : value;
}

/** Rows that are not in force give no record. */
export function readRecords(
  extract: Extract,
  guaranteesOfSum: ((place: number) => AmountField[]) | undefined,
): Pick<PolicyTable, 'records' | 'problems' | 'currencies'> {
  const { mapping, layout, rows, table, setting } = extract;
  const sources = [...mapping.values()].filter(({ target }) => target.field !== 'extractDate');
  const problems = [
    ...sources.flatMap((source) => {
      const reason = extract.unitsOf(source).fault;
      return reason ? [{ row: layout.headerRow + 1, column: originOf(source), reason }] : [];
    }),
    ...overflowProblems(extract),
  ];
  const { ofRows, ofAmounts } = amountCurrencies(extract);
  const named = new Set([...new Set(ofRows)].filter((code) => code !== undefined));
  const values = sources.map((source) => extract.valuesOf(source));
  const status = values[sources.findIndex(({ target }) => target.field === 'inForce')];
  const dates = new Map<number, string>();
  const dateOf = (day: number): string => dates.get(day) ?? dates.set(day, fromDayNumber(day)).get(day)!;
  const records: PolicyRecord[] = [];
  const ended: number[] = [];
  rows.numbers.forEach((row, place) => {
    if (status?.[place] === false) return void ended.push(place);
    const record: PolicyRecord = { row, fields: {} };
    const { fields } = record;
    sources.forEach((source, at) => {
      const value = values[at][place];
      const { key, field } = source.target;
      if (value instanceof Fault) return void problems.push({ row, column: originOf(source), reason: value.reason });
      if (value === undefined || field === 'inForce') return;
      const keys = field === 'sumAssured' ? guaranteesOfSum!(place).filter((benefit) => !mapping.has(benefit)) : [key];
      if (field === 'sumAssured') for (const benefit of keys) fields[benefit] = value;
      else put(record, source, value, dateOf);
      const currency = ofAmounts.get(key)?.[place];
      if (!currency || currency === ofRows[place]) return;
      named.add(currency);
      for (const amount of keys) (record.currencies ??= {})[amount] = currency;
    });
    if (fields.forLife) for (const term of TERM_FIELDS) delete fields[term];
    if (ofRows[place]) fields.currency = ofRows[place];
    else if (named.size > 1 || (named.size === 1 && setting.currency && !named.has(setting.currency))) {
      problems.push({
        row,
        column: originOf(mapping.get('currency') ?? mapping.get('fund')!),
        reason: 'Other rows name their currency, and this one does not.',
      });
    }
    records.push(record);
  });
  if (ended.length > 0)
    extract.warn('not-in-force', `Left out of ${table.place} as not in force: ${extract.describeRows(ended)}.`);
  return { records, problems, currencies: [...named].sort() };
}
