// The numbers of a policy as fields: their words, their units and their limits.
import { LIMITS } from '../../../core/runtime/limits.ts';
import { policySchema, type StudyPolicy } from '../../../core/study/schema.ts';

const MONEY = { min: 0, max: LIMITS.amount, step: 10_000 };
const RATE = { percent: true, min: 0, max: 0.5 };

export const POLICY_NUMBERS = {
  fund: { ...MONEY, label: 'Fund', help: 'The account value today.' },
  count: { min: 0, max: 1e9, label: 'Number of policies', help: 'Amounts are for each one.' },
  maturityBenefit: { ...MONEY, label: 'Maturity guarantee', help: 'The least that is paid at maturity.' },
  deathBenefit: { ...MONEY, label: 'Death guarantee', help: 'The least that is paid on death.' },
  withdrawal: { ...MONEY, step: 1_000, label: 'Withdrawal a year', help: 'Paid even when the fund is empty.' },
  rollUp: { ...RATE, label: 'Roll-up', help: 'The guarantees grow by this each year.' },
  contribution: { ...MONEY, step: 100, label: 'Contribution a month', help: 'Added to the fund and the guarantees.' },
  fee: { ...RATE, label: 'Fund fee', help: 'All charges on the fund, a year.' },
  guaranteeFee: { ...RATE, label: 'Guarantee fee', help: 'The part of the fund fee that meets claims.' },
} as const;

/** What a new policy starts as: a ten-year return of capital. */
export const NEW_POLICY: StudyPolicy = policySchema.parse({
  fund: 1_000_000,
  maturityBenefit: 1_000_000,
  termMonths: 120,
});

/** A change to `undefined` removes the key. */
export function changed(policy: StudyPolicy, changes: Partial<StudyPolicy>): StudyPolicy {
  const entries = Object.entries({ ...policy, ...changes });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as StudyPolicy;
}

export function faultsOf(policy: StudyPolicy): Partial<Record<keyof StudyPolicy, string>> {
  const issues = policySchema.safeParse(policy).error?.issues ?? [];
  return Object.fromEntries(issues.map(({ path, message }) => [path[0], message]));
}
