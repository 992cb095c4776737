import * as z from 'zod';
import { LIMITS } from '../../runtime/limits.ts';
import { between, choice, flag, integer, label, money, rate, section } from './fields.ts';

const WEIGHT_TOLERANCE = 1e-6;

export const currencyCode = z.string('Give a currency code of three capitals, such as HKD.').regex(/^[A-Z]{3}$/);

/** The value of one of a product's inputs. */
export const inputValue = z.union(
  [z.number(), z.boolean(), z.array(z.number()).min(1).max(LIMITS.termMonths)],
  'Give a number, true or false, or a list of numbers.',
);

export const policySchema = section({
  id: z.union([label, z.number().transform(String)], 'Give text or a number.').optional(),
  product: label.optional(),
  count: between(0, 1e9).default(1),
  age: between(0, 130).optional(),
  sex: choice('male', 'female').optional(),
  fund: money,
  termMonths: integer(1, LIMITS.termMonths).optional(),
  termDays: integer(1, LIMITS.termDays).optional(),
  durationMonths: integer(0, 12 * 130).optional(),
  maturityBenefit: money.default(0),
  deathBenefit: money.default(0),
  rollUp: rate(0, 0.5).default(0),
  ratchet: flag.default(false),
  withdrawal: money.default(0),
  contribution: money.default(0),
  fee: rate(0, 0.5).default(0),
  guaranteeFee: rate(0, 0.5).default(0),
  weights: z.record(z.string(), rate(0, 1), 'Give each index name with its share of the fund.').optional(),
  inputs: z.record(label, inputValue, 'Give the name of each input with its value.').optional(),
}).superRefine((policy, context) => {
  const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
  if (policy.termMonths === undefined && policy.termDays === undefined) refuse('termMonths', 'Give the term.');
  if (policy.termMonths !== undefined && policy.termDays !== undefined) {
    refuse('termDays', 'Give the term in months or in trading days, not both.');
  }
  if (policy.guaranteeFee > policy.fee) {
    refuse('guaranteeFee', 'The guarantee fee is a part of the fund fee, so it cannot be the larger of the two.');
  }
  const totalWeight = Object.values(policy.weights ?? { only: 1 }).reduce((total, weight) => total + weight, 0);
  if (Math.abs(totalWeight - 1) > WEIGHT_TOLERANCE) refuse('weights', 'The weights must add up to 100%.');
});
