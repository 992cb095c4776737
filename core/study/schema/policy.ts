import * as z from 'zod';
import {
  described,
  FIELD_KEYS,
  type FieldDescription,
  type FieldsLike,
  type POLICY_FIELDS,
  type PolicyField,
  waysToGive,
} from '../../reserving/policy.ts';
import { between, choice, flag, integer, isoDate, label, money, rate, section } from './fields.ts';
import { inputValue } from './products.ts';

const WEIGHT_TOLERANCE = 1e-6;

export const currencyCode = z.string('Give a currency code of three capitals, such as HKD.').regex(/^[A-Z]{3}$/);

const VALUES = {
  text: () => label,
  sex: () => choice('male', 'female'),
  flag: () => flag,
  number: (min: number, max: number) => between(min, max),
  amount: () => money,
  rate,
  months: integer,
  days: integer,
  date: () => isoDate,
  currency: () => currencyCode,
  shares: () => z.record(z.string(), rate(0, 1), 'Give each index name with its share of the fund.'),
} satisfies Record<FieldDescription['kind'], (min: number, max: number) => z.ZodType>;

type ValueOf<Key extends PolicyField> = ReturnType<(typeof VALUES)[(typeof POLICY_FIELDS)[Key]['kind']]>;
type Shape<Keys extends PolicyField> = {
  [Key in Keys]: Key extends FieldsLike<{ required: true }>
    ? ValueOf<Key>
    : Key extends FieldsLike<{ default: unknown }>
      ? z.ZodDefault<ValueOf<Key>>
      : z.ZodOptional<ValueOf<Key>>;
};

/** A field's schema, with its default or as optional. */
export function fieldSchema(key: PolicyField): z.ZodType {
  const { kind, min = 0, max = Infinity, required, default: usual } = described(key);
  const value: z.ZodType =
    key === 'id' ? z.union([label, z.number().transform(String)], 'Give text or a number.') : VALUES[kind](min, max);
  return required ? value : usual === undefined ? value.optional() : value.default(usual);
}

const shape = {
  ...(Object.fromEntries(
    FIELD_KEYS.filter((key) => !described(key).fileOnly).map((key) => [key, fieldSchema(key)]),
  ) as Shape<Exclude<PolicyField, FieldsLike<{ fileOnly: true }>>>),
  inputs: z.record(label, inputValue, 'Give the name of each input with its value.').optional(),
};

/** A policy as a study or a row of a file states it, before its dates and currency are resolved. */
export type StatedPolicy = z.output<z.ZodObject<typeof shape & Shape<FieldsLike<{ fileOnly: true }>>>>;

const ALTERNATIVES = (['age', 'termMonths', 'durationMonths'] as const).map(waysToGive);

/** Conflicts between fields of a policy that are each valid alone. */
export function conflictsIn(policy: StatedPolicy): [field: PolicyField, reason: string][] {
  const conflicts: [PolicyField, string][] = [];
  for (const ways of ALTERNATIVES) {
    const [first, second] = ways.filter((key) => policy[key] !== undefined && policy[key] !== false);
    if (!first && ways[0] === 'termMonths') conflicts.push(['termMonths', 'Give the term.']);
    if (second === 'termDays') conflicts.push([second, 'Give the term in months or in trading days, not both.']);
    else if (second) {
      const [one, other] = [first, second].map((key) => described(key).label.toLowerCase());
      conflicts.push([second, `Give "${one}" or "${other}", not both.`]);
    }
  }
  if (policy.guaranteeFee > policy.fee) {
    conflicts.push([
      'guaranteeFee',
      'The guarantee fee is a part of the fund fee, so it cannot be the larger of the two.',
    ]);
  }
  const totalWeight = policy.weights ? Object.values(policy.weights).reduce((total, weight) => total + weight, 0) : 1;
  if (Math.abs(totalWeight - 1) > WEIGHT_TOLERANCE) conflicts.push(['weights', 'The weights must add up to 100%.']);
  return conflicts;
}

export const policySchema = section(shape).superRefine((policy, context) => {
  for (const [key, message] of conflictsIn(policy)) context.addIssue({ code: 'custom', path: [key], message });
});
