// Finds policies that can be valued, but whose data look suspicious.
import { isBenefitBase, isTiny, USUAL_RATES } from '../../import/policies/doubts.ts';
import type { Policy } from '../../reserving/policy.ts';
import type { Correction } from '../../runtime/corrections.ts';
import { percent } from '../../runtime/format.ts';

const EXAMPLES = 5;
const FAR = 10;
const LARGE_FUND = 100;

export interface Finding {
  /** Completes "a row with …". */
  reason: string;
  rows: number;
  /** The first few IDs. */
  examples: string[];
  correction?: Correction;
}

export function finding(reason: string, policies: Policy[], correction?: Correction): Finding[] {
  const examples = policies.slice(0, EXAMPLES).map(({ id }) => id);
  return policies.length > 0 ? [{ reason, rows: policies.length, examples, ...(correction && { correction }) }] : [];
}

export function repeatedIds(policies: Policy[]): Finding[] {
  const seen = new Set<string>();
  return finding(
    'an ID that an earlier row has',
    policies.filter(({ id }) => seen.has(id) || !seen.add(id)),
  );
}

/** Rows that look like parts of one policy, as when a file has a row for each fund. */
function splitPolicies(policies: Policy[]): Policy[] {
  const first = new Map<string, Policy>();
  return policies.filter((policy) => {
    const other = first.get(policy.id) ?? void first.set(policy.id, policy);
    const { fund, maturityBenefit, deathBenefit } = policy;
    return (
      other &&
      other.fund !== fund &&
      maturityBenefit + deathBenefit > 0 &&
      other.maturityBenefit === maturityBenefit &&
      other.deathBenefit === deathBenefit
    );
  });
}

export function outliers(policies: Policy[], hasRepeats: boolean): Finding[] {
  const funds = Float64Array.from(policies, ({ fund }) => fund)
    .filter((fund) => fund > 0)
    .sort();
  const largest = LARGE_FUND * funds[funds.length >> 1];
  const where = (reason: string, test: (policy: Policy) => boolean, correction?: Correction): Finding[] =>
    finding(reason, policies.filter(test), correction);
  const isPaidUp = ({ contribution, inputs }: Policy): boolean => contribution === 0 && !inputs;
  const [mostFee, mostRollUp] = [USUAL_RATES.fee[1], USUAL_RATES.rollUp[1]];
  return [
    ...finding(
      'the ID and guarantee of an earlier row but another fund, so that the guarantee may count twice',
      hasRepeats ? splitPolicies(policies) : [],
    ),
    ...where(
      'a guarantee, but no fund and no contribution',
      (p) => p.fund === 0 && isPaidUp(p) && p.maturityBenefit + p.deathBenefit > 0,
    ),
    ...where(
      `a maturity guarantee over ${FAR} times the fund`,
      (p) => p.fund > 0 && isPaidUp(p) && p.maturityBenefit > FAR * p.fund,
    ),
    ...where(
      'a guarantee so small that it may be a multiple of the fund',
      (p) => isTiny(p.maturityBenefit, p.fund) || isTiny(p.deathBenefit, p.fund),
      'policy-death-benefit',
    ),
    ...where('a guarantee under 1% of the fund', (p) =>
      [p.maturityBenefit, p.deathBenefit].some((sum) => sum > 0 && sum < 0.01 * p.fund && !isTiny(sum, p.fund)),
    ),
    ...where(
      'a yearly withdrawal of half the fund or more',
      (p) => isBenefitBase(p.withdrawal, p.fund, p.termMonths ?? 0),
      'policy-withdrawal',
    ),
    ...where(
      'a monthly contribution larger than the maturity guarantee',
      (p) => p.maturityBenefit > 0 && p.contribution > p.maturityBenefit,
    ),
    ...where(`a fund fee over ${percent(mostFee)} a year`, (p) => p.fee > mostFee, 'policy-rate-unit'),
    ...where(`a roll-up over ${percent(mostRollUp)} a year`, (p) => p.rollUp > mostRollUp, 'policy-rate-unit'),
    ...where(`a fund over ${LARGE_FUND} times the median`, (p) => p.fund > largest),
    ...where('an age over 100', (p) => (p.age ?? 0) > 100),
    ...where('a count of 0', (p) => p.count === 0),
  ];
}
