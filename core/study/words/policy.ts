// Guarantees, in an actuary's words.
import { counted, fixed, percent, term } from '../../runtime/format.ts';
import type { StudyPolicy } from '../schema.ts';

/** An amount as the user gave it: no decimals are added, and none lost. */
export function given(value: number): string {
  return fixed(value, 6).replace(/\.?0+$/, '');
}

function policyTerm({ termMonths, termDays }: Pick<StudyPolicy, 'termMonths' | 'termDays'>): string {
  return termMonths === undefined ? counted(termDays ?? 0, 'trading day') : term(termMonths);
}

/** "60% HSI, 40% World". Empty for a fund that follows the study's own index. */
export function fundMix({ weights = {} }: Pick<StudyPolicy, 'weights'>): string {
  return Object.entries(weights)
    .map(([name, weight]) => `${percent(weight)} ${name}`)
    .join(', ');
}

/** Each term that the policy has, as a label and its value. */
export function policyTerms(policy: StudyPolicy): [string, string][] {
  const { count, age, sex, maturityBenefit, deathBenefit, withdrawal, contribution, rollUp, fee, guaranteeFee } =
    policy;
  const terms: [string, string | false | undefined][] = [
    ['Product', policy.product],
    ['Number of policies', count !== 1 && given(count)],
    ['Age', age !== undefined && given(age)],
    ['Sex', sex],
    ['Fund', given(policy.fund)],
    ['Term', policyTerm(policy)],
    ['Maturity guarantee', maturityBenefit > 0 && given(maturityBenefit)],
    ['Death guarantee', deathBenefit > 0 && given(deathBenefit)],
    ['Guaranteed withdrawal', withdrawal > 0 && `${given(withdrawal)} a year`],
    ['Contribution', contribution > 0 && `${given(contribution)} a month`],
    ['Roll-up', rollUp > 0 && `${percent(rollUp)} a year`],
    ['Ratchet', policy.ratchet && 'annual'],
    ['Fund fee', fee > 0 && `${percent(fee)} a year`],
    ['Guarantee fee', guaranteeFee > 0 && `${percent(guaranteeFee)} a year`],
    ['Fund mix', fundMix(policy)],
  ];
  return terms.filter((entry): entry is [string, string] => Boolean(entry[1]));
}
