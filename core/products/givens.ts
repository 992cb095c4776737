// The givens: the names that every product formula may use without defining them.
import type { Unit } from './definition.ts';
import { POLICY_LABELS } from './policy-labels.ts';

export interface Given {
  label: string;
  unit: Unit;
  help: string;
  /** Set for a given that is derived from other givens. */
  formula?: string;
  /** A product may define this name itself, and its definition then hides the given. */
  canBeRedefined?: boolean;
}

/** The same in every month, so a column's start may use them. */
export const POLICY_GIVENS = {
  fund: { label: POLICY_LABELS.fund, unit: 'amount', help: "Today's fund of one policy." },
  maturityBenefit: { label: POLICY_LABELS.maturityBenefit, unit: 'amount', help: 'The guaranteed amount today.' },
  deathBenefit: { label: POLICY_LABELS.deathBenefit, unit: 'amount', help: 'The guaranteed amount today.' },
  withdrawal: { label: 'Guaranteed withdrawal', unit: 'amount', help: 'The amount per year.' },
  contribution: { label: POLICY_LABELS.contribution, unit: 'amount', help: 'The amount per month.' },
  rollUp: { label: POLICY_LABELS.rollUp, unit: 'percent', help: 'An annual rate.' },
  ratchet: { label: 'Ratchet', unit: 'flag', help: '1 for yes, 0 for no.' },
  fee: { label: POLICY_LABELS.fee, unit: 'percent', help: 'An annual rate.' },
  guaranteeFee: {
    label: POLICY_LABELS.guaranteeFee,
    unit: 'percent',
    help: 'An annual rate, included in the fund fee.',
  },
  termMonths: { label: POLICY_LABELS.termMonths, unit: 'months', help: 'Months from today to maturity.' },
  durationMonths: { label: 'Duration', unit: 'months', help: 'Completed months since issue.' },
  age: { label: POLICY_LABELS.age, unit: 'years', help: 'The age today.' },
  count: {
    label: POLICY_LABELS.count,
    unit: 'number',
    help: 'Cash flows are multiplied by this number automatically.',
  },
  isFemale: { label: 'Female', unit: 'flag', help: '1 for a woman, 0 for a man.', canBeRedefined: true },
  dynamicLapse: {
    label: 'Dynamic lapses',
    unit: 'flag',
    help: '1 if the basis has dynamic lapses, else 0.',
    canBeRedefined: true,
  },
  monthsSinceAnniversary: {
    label: 'Months since an anniversary',
    unit: 'months',
    help: 'Today, from 0 to 11. Without a duration, anniversaries are counted back from maturity.',
    canBeRedefined: true,
  },
} as const satisfies Record<string, Given>;

export const MONTH_GIVENS = {
  month: { label: 'Month', unit: 'months', help: '1, 2, … up to the term.' },
  policyMonth: {
    label: 'Policy month',
    unit: 'months',
    help: 'Counted from issue.',
    formula: 'durationMonths + month',
  },
  policyYear: {
    label: 'Policy year',
    unit: 'years',
    help: '1 in the first twelve months from issue.',
    formula: 'INT((durationMonths + month - 1) / 12) + 1',
  },
  anniversary: {
    label: 'Anniversary (1 if so)',
    unit: 'flag',
    help: '1 in a month that ends on a policy anniversary.',
    formula: 'MOD(monthsSinceAnniversary + month, 12) = 0',
  },
  anniversariesLeft: {
    label: 'Anniversaries left',
    unit: 'number',
    help: "Up to maturity, this month's included.",
    formula: 'INT((monthsSinceAnniversary + termMonths) / 12) - INT((monthsSinceAnniversary + month - 1) / 12)',
    canBeRedefined: true,
  },
  attainedAge: {
    label: 'Age',
    unit: 'years',
    help: 'Whole years, at the start of the month.',
    formula: 'INT(age + (month - 1) / 12)',
  },
  growth: {
    label: 'Growth',
    unit: 'number',
    help: "The month's factor on the fund's assets, with dividends and before fees.",
  },
  deathRate: {
    label: 'Annual death rate',
    unit: 'percent',
    help: 'From the basis. MONTHLY(deathRate) gives the monthly rate.',
  },
  lapseRate: { label: 'Annual lapse rate', unit: 'percent', help: 'From the basis, with no dynamic adjustment.' },
  shortRate: { label: 'Short rate', unit: 'percent', help: 'The annual rate that cash earns in the month.' },
} as const satisfies Record<string, Given>;

export const GIVENS: Record<string, Given> = { ...POLICY_GIVENS, ...MONTH_GIVENS };

export type PolicyGiven = keyof typeof POLICY_GIVENS;
