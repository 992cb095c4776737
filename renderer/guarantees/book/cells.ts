// The cells of the book as text to edit, and that text as changes to policies.
import type { ProductDefinition } from '../../../core/products/definition.ts';
import { inputNamed } from '../../../core/products/inputs.ts';
import { STANDARD_RULES } from '../../../core/products/templates.ts';
import type { StudyPolicy } from '../../../core/study/schema.ts';
import {
  described,
  fieldCell,
  fieldsInUse,
  inputCell,
  inputsInUse,
  type StudyField,
} from '../../../core/study/words/policy.ts';
import { describedInput } from '../../../core/study/words/products.ts';
import { formatNumber, type NumberRules, type Parsed, parseNumber } from '../../components/fields/number-text.ts';
import { isUnder } from '../../products/edits.ts';
import { changed, faultsOf, type NumberName, numberProps } from '../policy/fields.ts';
import type { PolicyRow } from './rows.ts';

/** What a column after the ID holds: a field, or an input of a product. */
export type Heading = { field: StudyField; inYears: boolean } | { input: string; label: string; isPercent: boolean };

export interface TypedCell {
  row: PolicyRow;
  heading: Heading;
  text: string;
  isPasted: boolean;
}

const FLAGS = new Map(Object.entries({ yes: true, y: true, true: true, no: false, n: false, false: false }));
/** A spreadsheet copies 1.5% as 0.015 from a cell without a percent format. */
const NEEDS_PERCENT_SIGN = { problem: 'Paste rates with their % sign, as in 1.5%.' };
const SEXES = new Map(Object.entries({ male: 'male', m: 'male', female: 'female', f: 'female' }));

/** Where the policies' products disagree on an input's label or unit, the column shows its name, or plain numbers. */
function inputHeading(input: string, policies: StudyPolicy[], products: readonly ProductDefinition[]): Heading {
  const holders = policies.filter(({ inputs }) => inputs?.[input] !== undefined);
  const names = [...new Set(holders.map(({ product }) => product))];
  const descriptions = names.map((product) => {
    const definition = products.find(({ name }) => isUnder({ product }, name)) ?? STANDARD_RULES;
    return describedInput(definition, inputNamed(definition, input) ?? input);
  });
  const labels = new Set(descriptions.map(({ label }) => label));
  return {
    input,
    label: labels.size === 1 ? descriptions[0].label : input,
    isPercent: descriptions.every(({ unit }) => unit === 'percent'),
  };
}

/** Only the columns that some policy fills. */
export function headingsOf(rows: readonly PolicyRow[], products: readonly ProductDefinition[] = []): Heading[] {
  const policies = rows.map(({ policy }) => policy);
  const used = fieldsInUse(policies);
  const fields = used.includes('count') ? used : used.toSpliced(Number(used[0] === 'product'), 0, 'count');
  return [
    ...fields.map((field) => ({
      field,
      inYears: described(field).kind === 'months' && policies.every((policy) => Number(policy[field] ?? 0) % 12 === 0),
    })),
    ...inputsInUse(policies).map((input) => inputHeading(input, policies, products)),
  ];
}

const rateText = (rate: number): string => `${formatNumber(rate, { percent: true })}%`;

export function cellOf(policy: StudyPolicy, heading: Heading): number | string | undefined {
  if ('input' in heading) {
    const value = policy.inputs?.[heading.input];
    return heading.isPercent && Array.isArray(value)
      ? value.map(rateText).join('; ')
      : inputCell(policy, heading.input);
  }
  const cell = fieldCell(policy, heading.field);
  return heading.inYears && typeof cell === 'number' ? cell / 12 : cell;
}

const isRate = (heading: Heading): boolean =>
  'input' in heading ? heading.isPercent : described(heading.field).kind === 'rate';

export function textOf(policy: StudyPolicy, heading: Heading): string {
  const cell = cellOf(policy, heading) ?? '';
  if (typeof cell === 'string') return cell;
  return isRate(heading) ? rateText(cell) : formatNumber(cell, { grouping: false });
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
  if (kind === 'rate' && isPasted && Number(text)) return NEEDS_PERCENT_SIGN;
  return inYears ? monthsIn(text, rules) : parseNumber(text, rules);
}

function inputValue(isPercent: boolean, { text, isPasted }: TypedCell): Parsed<unknown> {
  if (text === '') return { value: undefined };
  if (FLAGS.has(text.toLowerCase())) return { value: FLAGS.get(text.toLowerCase()) };
  const values: number[] = [];
  for (const part of text.split(';')) {
    if (isPercent && isPasted && Number(part)) return NEEDS_PERCENT_SIGN;
    const parsed = parseNumber(part, { percent: isPercent || part.includes('%') });
    if ('problem' in parsed) return parsed;
    values.push(parsed.value);
  }
  return { value: values.length > 1 ? values : values[0] };
}

function withCell(policy: StudyPolicy, cell: TypedCell): Parsed<StudyPolicy> {
  const { heading } = cell;
  const parsed =
    'input' in heading ? inputValue(heading.isPercent, cell) : fieldValue(heading.field, heading.inYears, cell);
  if ('problem' in parsed) return parsed;
  if ('field' in heading) {
    // "No" removes the key, since any value of `forLife` would clear the term.
    const value = heading.field === 'forLife' ? parsed.value || undefined : parsed.value;
    return { value: changed(policy, { [heading.field]: value }) };
  }
  const entries = Object.entries({ ...policy.inputs, [heading.input]: parsed.value }).filter(
    ([, v]) => v !== undefined,
  );
  const inputs = entries.length > 0 ? (Object.fromEntries(entries) as StudyPolicy['inputs']) : undefined;
  return { value: changed(policy, { inputs }) };
}

/** The changed policies, by their place in the book. If any cell is invalid, no change is made. */
export function policiesWith(cells: readonly TypedCell[]): Parsed<Map<number, StudyPolicy>> {
  const policies = new Map<number, StudyPolicy>();
  for (const [row, typed] of Map.groupBy(cells, (cell) => cell.row)) {
    let { policy } = row;
    for (const cell of typed) {
      const { heading } = cell;
      const next = withCell(policy, { ...cell, text: cell.text.trim() });
      const name = 'input' in heading ? heading.label : described(heading.field).label;
      if ('problem' in next) return { problem: `Policy ${row.id}, ${name}: ${next.problem}` };
      policy = next.value;
    }
    const [fault] = Object.values(faultsOf(policy));
    if (fault) return { problem: `Policy ${row.id}: ${fault}` };
    policies.set(row.place, policy);
  }
  return { value: policies };
}
