import { whole } from '../../../runtime/format.ts';
import type { Study } from '../../schema.ts';
import { given, policyTerms } from '../policy.ts';
import { type Context, joined, type Line, sourceName } from './lines.ts';

/** Up to this many policies are spelt out one by one. */
export const POLICIES_SPELT_OUT = 10;

export function policyLines({ policies }: Study, context: Context): Line[] {
  if (!policies) return [];
  if (Array.isArray(policies) && policies.length === 1) return policyTerms(policies[0]);
  if (Array.isArray(policies) && policies.length <= POLICIES_SPELT_OUT) {
    return policies.map((policy, i) => [
      `Policy ${i + 1}`,
      [policy.id, ...policyTerms(policy).map(([label, value]) => `${label.toLowerCase()} ${value}`)]
        .filter(Boolean)
        .join('; '),
    ]);
  }
  const totals = context.book?.totals;
  return [
    [
      'Policy file',
      !Array.isArray(policies) && joined([sourceName(policies, context), policies.skipBadRows && 'bad rows left out']),
    ],
    ['Policy rows', totals && whole(totals.rows)],
    ['Number of policies', totals && given(totals.count)],
    ['Total fund', totals && whole(totals.fund)],
    ['Total maturity guarantee', totals && whole(totals.maturityBenefit)],
    ['Total death guarantee', totals && whole(totals.deathBenefit)],
  ];
}
