// Guarantees, in an actuary's words.
import { described, FIELD_KEYS, type FieldsLike, type PolicyField } from '../../reserving/policy.ts';
import { counted, fixed, percent, term } from '../../runtime/format.ts';
import type { StudyPolicy } from '../schema/base.ts';

export {
  AMOUNT_FIELDS,
  described,
  FIELD_KEYS,
  fieldHeading,
  type FieldsLike,
  type PolicyField,
  waysToGive,
} from '../../reserving/policy.ts';

/** The fields that a study's own policy can have. */
export type StudyField = Exclude<PolicyField, FieldsLike<{ fileOnly: true }>>;
const STUDY_FIELDS = FIELD_KEYS.filter((field) => !described(field).fileOnly) as StudyField[];

/** An amount as the user gave it: no decimals are added, and none lost. */
export function given(value: number): string {
  return fixed(value, 6).replace(/\.?0+$/, '');
}

/** "60% HSI, 40% World". Empty for a fund that follows the study's own index. */
export function fundMix({ weights = {} }: Pick<StudyPolicy, 'weights'>): string {
  return Object.entries(weights)
    .map(([name, weight]) => `${percent(weight)} ${name}`)
    .join(', ');
}

function isStated(policy: StudyPolicy, field: StudyField): boolean {
  return policy[field] !== undefined && policy[field] !== false && policy[field] !== described(field).default;
}

/** The fields, but for the ID, in which some policy departs from the default. */
export function fieldsInUse(policies: readonly StudyPolicy[]): StudyField[] {
  return STUDY_FIELDS.filter((field) => field !== 'id' && policies.some((policy) => isStated(policy, field)));
}

/** The inputs that some policy has. */
export function inputsInUse(policies: readonly StudyPolicy[]): string[] {
  const names = new Set<string>();
  for (const { inputs } of policies) for (const name in inputs) names.add(name);
  return [...names];
}

/** A field as it stands in a cell of a table: a number, or words. */
export function fieldCell(policy: StudyPolicy, field: StudyField): number | string | undefined {
  const value = policy[field];
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'object') return fundMix(policy);
  return field === 'sex' ? policy.sex && (policy.sex === 'male' ? 'Male' : 'Female') : value;
}

export function inputCell({ inputs }: StudyPolicy, name: string): number | string | undefined {
  const value = inputs?.[name];
  return typeof value === 'boolean' ? (value ? 'Yes' : 'No') : Array.isArray(value) ? value.join('; ') : value;
}

function fieldText(policy: StudyPolicy, field: StudyField): string {
  const { kind, per } = described(field);
  const cell = fieldCell(policy, field)!;
  if (typeof cell === 'string') return kind === 'sex' || kind === 'flag' ? cell.toLowerCase() : cell;
  if (kind === 'months' || kind === 'days') return kind === 'months' ? term(cell) : counted(cell, 'trading day');
  return (kind === 'rate' ? percent(cell) : given(cell)) + (per ? ` a ${per}` : '');
}

/** Each term that the policy has, as a label and its value. */
export function policyTerms(policy: StudyPolicy): [string, string][] {
  return [
    ...fieldsInUse([policy]).map((field): [string, string] => [described(field).label, fieldText(policy, field)]),
    ...inputsInUse([policy]).map((name): [string, string] => [name, String(inputCell(policy, name))]),
  ];
}
