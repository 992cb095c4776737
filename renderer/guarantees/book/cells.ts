// The cells of the book as text to edit, and that text as changes to policies.
import type { StudyPolicy } from '../../../core/study/schema.ts';
import {
  described,
  fieldCell,
  fieldsInUse,
  inputCell,
  inputsInUse,
  type StudyField,
} from '../../../core/study/words/policy.ts';
import { formatNumber, type NumberRules, type Parsed, parseNumber } from '../../components/fields/number-text.ts';
import { changed, faultsOf, type NumberName, numberProps } from '../policy/fields.ts';
import type { PolicyRow } from './rows.ts';

/** What a column after the ID holds: a field, or an input of a product. */
export type Heading = { field: StudyField; inYears: boolean } | { input: string };

export interface TypedCell {
  row: PolicyRow;
  heading: Heading;
  text: string;
  isPasted: boolean;
}

const FLAGS = new Map(Object.entries({ yes: true, y: true, true: true, no: false, n: false, false: false }));
const SEXES = new Map(Object.entries({ male: 'male', m: 'male', female: 'female', f: 'female' }));

/** Only the columns that some policy fills. */
export function headingsOf(rows: readonly PolicyRow[]): Heading[] {
  const policies = rows.map(({ policy }) => policy);
  const used = fieldsInUse(policies);
  const fields = used.includes('count') ? used : used.toSpliced(Number(used[0] === 'product'), 0, 'count');
  return [
    ...fields.map((field) => ({
      field,
      inYears: described(field).kind === 'months' && policies.every((policy) => Number(policy[field] ?? 0) % 12 === 0),
    })),
    ...inputsInUse(policies).map((input) => ({ input })),
  ];
}

export function cellOf(policy: StudyPolicy, heading: Heading): number | string | undefined {
  if ('input' in heading) return inputCell(policy, heading.input);
  const cell = fieldCell(policy, heading.field);
  return heading.inYears && typeof cell === 'number' ? cell / 12 : cell;
}

const isRate = (heading: Heading): boolean => 'field' in heading && described(heading.field).kind === 'rate';

export function textOf(policy: StudyPolicy, heading: Heading): string {
  const cell = cellOf(policy, heading) ?? '';
  if (typeof cell === 'string') return cell;
  return isRate(heading) ? `${formatNumber(cell, { percent: true })}%` : formatNumber(cell, { grouping: false });
}

function oneOf<Value>(choices: Map<string, Value>, text: string, problem: string): Parsed<Value> {
  const value = choices.get(text.toLowerCase());
  return value === undefined ? { problem } : { value };
}

function monthsIn(text: string, { min = 0, max = Infinity }: NumberRules): Parsed<number> {
  const years = parseNumber(text, { ...(min > 0 ? { above: 0 } : { min: 0 }), max: max / 12 });
  if ('problem' in years) return years;
  const months = Math.round(12 * years.value);
  return Math.abs(12 * years.value - months) < 0.01 ? { value: months } : { problem: 'Give whole months, as in 7.25.' };
}

function fieldValue(field: StudyField, inYears: boolean, { text, isPasted }: TypedCell): Parsed<unknown> {
  const { kind, required, default: usual } = described(field);
  if (text === '') return required ? { problem: 'Enter a number.' } : { value: kind === 'flag' ? false : usual };
  if (kind === 'text' || kind === 'date') return { value: text };
  if (kind === 'currency') return { value: text.toUpperCase() };
  if (kind === 'sex') return oneOf(SEXES, text, 'Enter M or F.');
  if (kind === 'flag') return oneOf(FLAGS, text, 'Enter Yes or No.');
  const rules = numberProps(field as NumberName);
  // A spreadsheet copies 1.5% as 0.015 from a cell without a percent format.
  if (kind === 'rate' && isPasted && Number(text)) return { problem: 'Paste rates with their % sign, as in 1.5%.' };
  return inYears ? monthsIn(text, rules) : parseNumber(text, rules);
}

function inputValue(text: string): Parsed<unknown> {
  if (text === '') return { value: undefined };
  if (FLAGS.has(text.toLowerCase())) return { value: FLAGS.get(text.toLowerCase()) };
  const values: number[] = [];
  for (const part of text.split(';')) {
    const parsed = parseNumber(part, { percent: part.includes('%') });
    if ('problem' in parsed) return parsed;
    values.push(parsed.value);
  }
  return { value: values.length > 1 ? values : values[0] };
}

function withCell(policy: StudyPolicy, cell: TypedCell): Parsed<StudyPolicy> {
  const { heading, text } = cell;
  const parsed = 'input' in heading ? inputValue(text) : fieldValue(heading.field, heading.inYears, cell);
  if ('problem' in parsed) return parsed;
  if ('field' in heading) {
    // "For life" displaces the term only when it is set.
    const value = heading.field === 'forLife' ? parsed.value || undefined : parsed.value;
    return { value: changed(policy, { [heading.field]: value }) };
  }
  const entries = Object.entries({ ...policy.inputs, [heading.input]: parsed.value }).filter(
    ([, v]) => v !== undefined,
  );
  const inputs = entries.length > 0 ? (Object.fromEntries(entries) as StudyPolicy['inputs']) : undefined;
  return { value: changed(policy, { inputs }) };
}

/** The changed policies by their place. One cell that is refused refuses them all. */
export function policiesWith(cells: readonly TypedCell[]): Parsed<Map<number, StudyPolicy>> {
  const policies = new Map<number, StudyPolicy>();
  for (const [row, typed] of Map.groupBy(cells, (cell) => cell.row)) {
    let { policy } = row;
    for (const cell of typed) {
      const { heading } = cell;
      const next = withCell(policy, { ...cell, text: cell.text.trim() });
      const name = 'input' in heading ? heading.input : described(heading.field).label;
      if ('problem' in next) return { problem: `Policy ${row.id}, ${name}: ${next.problem}` };
      policy = next.value;
    }
    const [fault] = Object.values(faultsOf(policy));
    if (fault) return { problem: `Policy ${row.id}: ${fault}` };
    policies.set(row.place, policy);
  }
  return { value: policies };
}
