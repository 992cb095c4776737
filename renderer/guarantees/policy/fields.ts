// The numbers of a policy as fields: their words, their units and their limits.
import { LIMITS } from '../../../core/runtime/limits.ts';
import { policySchema, type StudyPolicy } from '../../../core/study/schema.ts';
import {
  described,
  FIELD_KEYS,
  fieldHeading,
  type FieldsLike,
  type StudyField,
  waysToGive,
} from '../../../core/study/words/policy.ts';

export type NumberName = Extract<FieldsLike<{ kind: 'amount' | 'rate' | 'number' | 'months' }>, StudyField>;

/** The props of the number field for one of a policy's figures. */
export function numberProps(name: NumberName): {
  label: string;
  help: string;
  min: number;
  max: number;
  step?: number;
  percent: boolean;
  integer: boolean;
} {
  const { kind, help, per, min = 0, max = LIMITS.amount } = described(name);
  const step = kind === 'amount' ? (per ? { year: 1_000, month: 100 }[per] : 10_000) : undefined;
  return { label: fieldHeading(name), help, min, max, step, percent: kind === 'rate', integer: kind === 'months' };
}

/** What a new policy starts as: a ten-year return of capital. */
export const NEW_POLICY: StudyPolicy = policySchema.parse({
  fund: 1_000_000,
  maturityBenefit: 1_000_000,
  termMonths: 120,
});

/**
 * A change to `undefined` removes the key. Setting a field clears its alternatives: a date of birth clears the age, and
 * the reverse.
 */
export function changed(policy: StudyPolicy, changes: Partial<StudyPolicy>): StudyPolicy {
  const given = FIELD_KEYS.filter((field) => changes[field as StudyField] !== undefined);
  const displaced = Object.fromEntries(given.flatMap(waysToGive).map((field) => [field, undefined]));
  const entries = Object.entries({ ...policy, ...displaced, ...changes });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as StudyPolicy;
}

export function faultsOf(policy: StudyPolicy): Partial<Record<keyof StudyPolicy, string>> {
  const issues = policySchema.safeParse(policy).error?.issues ?? [];
  return Object.fromEntries(issues.map(({ path, message }) => [path[0], message]));
}
