import { POLICY_LABELS } from '../products/policy-labels.ts';
import { LIMITS } from '../runtime/limits.ts';
import type { Sex } from './basis/types.ts';

/**
 * Contract terms, validated once on input. Amounts are for one policy, in the study's currency; rates are annual
 * effective decimals.
 */
export interface Policy {
  /** Its row number, where the user gave none. */
  id: string;
  product?: string;
  count: number;
  age?: number;
  sex?: Sex;
  fund: number;
  /** Exactly one of the two terms is given. A term in trading days serves only a plain maturity guarantee. */
  termMonths?: number;
  termDays?: number;
  /** Completed months since issue. Without it, anniversaries are counted back from maturity. */
  durationMonths?: number;
  maturityBenefit: number;
  deathBenefit: number;
  rollUp: number;
  ratchet: boolean;
  /** Guaranteed, and paid on each anniversary. */
  withdrawal: number;
  /** Paid in at the start of each month, and added to the fund and to each benefit that the policy has. */
  contribution: number;
  fee: number;
  guaranteeFee: number;
  /** The fund's share in each index, by name, adding up to 1. Without it, the fund follows the first index. */
  weights?: Record<string, number>;
  /** One of the study's named funds, whose mix serves where `weights` is not given. */
  fundName?: string;
  /** Values that override its product's inputs. */
  inputs?: Record<string, number | number[]>;
}

export interface FieldDescription {
  label: string;
  /** `months` and `days` are whole numbers. `shares` gives a rate for each of several names. */
  kind: 'text' | 'sex' | 'flag' | 'number' | 'amount' | 'rate' | 'months' | 'days' | 'date' | 'currency' | 'shares';
  help: string;
  /** From 0 where there is no `min`. Amounts share one limit. */
  min?: number;
  max?: number;
  default?: number | boolean;
  required?: true;
  /** The period that an amount or a rate is for. */
  per?: 'year' | 'month';
  /** The field that this one is an alternative to, and is converted to before the policy is valued. */
  gives?: 'age' | 'termMonths' | 'durationMonths';
  /** The field exists only in a policy file. */
  fileOnly?: true;
}

const OLDEST = 130;
const BENEFIT = { kind: 'amount', default: 0 } as const;
const YEARLY_RATE = { kind: 'rate', max: 0.5, default: 0, per: 'year' } as const;

/** All that a user can say of a policy. The schema, the import, the form, the tables and the wording follow this. */
export const POLICY_FIELDS = {
  id: { label: 'Policy ID', kind: 'text', help: 'Its row number, where there is none.' },
  product: { label: 'Product', kind: 'text', help: 'Totals and shares are given by product.' },
  count: { label: POLICY_LABELS.count, kind: 'number', max: 1e9, default: 1, help: 'Amounts are for each one.' },
  age: { label: POLICY_LABELS.age, kind: 'number', max: OLDEST, help: 'Today. Needed only with a life table.' },
  birthDate: { label: 'Date of birth', kind: 'date', gives: 'age', help: 'In place of the age.' },
  entryAge: {
    label: 'Age at entry',
    kind: 'number',
    max: OLDEST,
    gives: 'age',
    fileOnly: true,
    help: 'The time in force is added to it.',
  },
  sex: { label: 'Sex', kind: 'sex', help: 'Picks the life table’s rates.' },
  fund: { label: POLICY_LABELS.fund, kind: 'amount', required: true, help: 'The account value today.' },
  currency: { label: 'Policy currency', kind: 'currency', help: 'Where it is not the study’s.' },
  termMonths: {
    label: POLICY_LABELS.termMonths,
    kind: 'months',
    min: 1,
    max: LIMITS.termMonths,
    help: 'From today to maturity.',
  },
  termDays: { label: 'Term', kind: 'days', min: 1, max: LIMITS.termDays, help: 'For a plain maturity guarantee.' },
  maturityDate: { label: 'Maturity date', kind: 'date', gives: 'termMonths', help: 'In place of the term.' },
  forLife: { label: 'For life', kind: 'flag', gives: 'termMonths', help: 'The policy runs to age 120.' },
  originalTermMonths: {
    label: 'Original term',
    kind: 'months',
    min: 1,
    max: 12 * OLDEST,
    gives: 'termMonths',
    fileOnly: true,
    help: 'From issue to maturity. The time in force is taken off it.',
  },
  maturityAge: {
    label: 'Age at maturity',
    kind: 'number',
    max: OLDEST,
    gives: 'termMonths',
    fileOnly: true,
    help: 'In place of the term.',
  },
  durationMonths: {
    label: 'Time in force',
    kind: 'months',
    max: 12 * OLDEST,
    help: 'Since issue. It sets anniversaries and policy years.',
  },
  issueDate: { label: 'Issue date', kind: 'date', gives: 'durationMonths', help: 'In place of the time in force.' },
  maturityBenefit: { ...BENEFIT, label: POLICY_LABELS.maturityBenefit, help: 'The least paid at maturity (GMMB).' },
  deathBenefit: { ...BENEFIT, label: POLICY_LABELS.deathBenefit, help: 'The least paid on death (GMDB).' },
  sumAssured: {
    label: 'Sum assured',
    kind: 'amount',
    fileOnly: true,
    help: 'Guaranteed at maturity, on death or both.',
  },
  rollUp: { ...YEARLY_RATE, label: POLICY_LABELS.rollUp, help: 'The guarantees grow by this each year.' },
  ratchet: {
    label: 'Annual ratchet',
    kind: 'flag',
    default: false,
    help: 'The guarantees rise to the fund each year.',
  },
  withdrawal: { ...BENEFIT, label: 'Withdrawal', per: 'year', help: 'Paid even from an empty fund (GMWB).' },
  contribution: {
    ...BENEFIT,
    label: POLICY_LABELS.contribution,
    per: 'month',
    help: 'Added to the fund and, under the standard rules, to the guarantees.',
  },
  fee: { ...YEARLY_RATE, label: POLICY_LABELS.fee, help: 'All charges on the fund, a year.' },
  guaranteeFee: {
    ...YEARLY_RATE,
    label: POLICY_LABELS.guaranteeFee,
    help: 'The part of the fund fee that meets claims.',
  },
  weights: { label: 'Fund mix', kind: 'shares', help: 'The share of the fund in each index and asset.' },
  fundName: { label: 'Fund name', kind: 'text', help: 'One of the study’s named funds, in place of a mix.' },
  inForce: { label: 'In force', kind: 'flag', fileOnly: true, help: 'Rows that are not in force are left out.' },
  extractDate: { label: 'Extract date', kind: 'date', fileOnly: true, help: 'Checked against the valuation date.' },
} as const satisfies Record<string, FieldDescription>;

export type PolicyField = keyof typeof POLICY_FIELDS;
export type FieldsLike<Trait> = {
  [Key in PolicyField]: (typeof POLICY_FIELDS)[Key] extends Trait ? Key : never;
}[PolicyField];
export type AmountField = Extract<FieldsLike<{ kind: 'amount' }>, keyof Policy>;

export const FIELD_KEYS = Object.keys(POLICY_FIELDS) as PolicyField[];

export function described(field: PolicyField): FieldDescription {
  return POLICY_FIELDS[field];
}

export const AMOUNT_FIELDS = FIELD_KEYS.filter(
  (key) => described(key).kind === 'amount' && !described(key).fileOnly,
) as AmountField[];

/** The fields that are alternative ways to give this one, itself included. A policy gives at most one of them. */
export function waysToGive(field: PolicyField): PolicyField[] {
  const subject = (key: PolicyField): PolicyField =>
    key === 'termDays' ? 'termMonths' : (described(key).gives ?? key);
  return FIELD_KEYS.filter((key) => subject(key) === subject(field));
}

/** The label with its unit, to stand over a bare number: "Withdrawal a year", "Term (months)". */
export function fieldHeading(field: PolicyField): string {
  const { label, kind, per } = described(field);
  if (kind === 'months' || kind === 'days') return `${label} (${kind === 'days' ? 'trading days' : kind})`;
  return kind === 'amount' && per ? `${label} a ${per}` : label;
}
