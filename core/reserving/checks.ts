// What can be checked only with the policies, the basis and the indices together.
import { counted } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { basisFault } from './basis/checks.ts';
import { hasLapses } from './basis/rates.ts';
import { monthsOf } from './terms.ts';
import type { Basis, Policy } from './types.ts';

type Fault = [key: keyof Policy, reason: string];

const PATH_DEPENDENT_FEATURES: [keyof Policy, string][] = [
  ['deathBenefit', 'a death benefit'],
  ['withdrawal', 'a withdrawal'],
  ['contribution', 'a contribution'],
  ['ratchet', 'a ratchet'],
  ['guaranteeFee', 'a guarantee fee'],
];

/** The first feature that makes a policy's loss depend on the index before maturity, if it has one. */
export function pathDependence(policy: Policy, basis: Basis): string | undefined {
  const feature = PATH_DEPENDENT_FEATURES.find(([key]) => policy[key]);
  if (feature) return feature[1];
  if (Object.values(policy.weights ?? {}).filter((weight) => weight > 0).length > 1) return 'a mix of indices';
  return basis.dynamicLapse && hasLapses(basis) ? 'dynamic lapses' : undefined;
}

function termFault(policy: Policy, basis: Basis): Fault | undefined {
  if (policy.termDays === undefined) return undefined;
  const feature = policy.rollUp ? 'a roll-up' : pathDependence(policy, basis);
  if (!feature) return undefined;
  const rule = 'A term in trading days serves only a plain maturity guarantee: give the term in months.';
  return ['termDays', `has a term in trading days and ${feature}. ${rule}`];
}

function weightsFault({ weights }: Policy, indices: string[]): Fault | undefined {
  const unknown = Object.entries(weights ?? {}).find(([name, weight]) => weight > 0 && !indices.includes(name));
  if (!unknown) return undefined;
  const known = indices.map((name) => `"${name}"`).join(', ');
  return ['weights', `invests in "${unknown[0]}", which is not projected. Add that index, or choose from ${known}.`];
}

export function checkBook(policies: Policy[], basis: Basis, indices: string[]): void {
  if (policies.length === 0) throw new InputError('There are no policies to value. Add one.', { field: 'policies' });
  policies.forEach((policy, row) => {
    const fault =
      termFault(policy, basis) ?? basisFault(policy, monthsOf(policy, basis), basis) ?? weightsFault(policy, indices);
    if (fault) throw new InputError(`Policy "${policy.id}" ${fault[1]}`, { field: `policies.${row}.${fault[0]}` });
  });
}

const hasLumpSum = (policy: Policy): boolean => policy.maturityBenefit > 0 || policy.deathBenefit > 0;

/** Terms that are allowed, but cannot do what they seem meant to. */
export function bookWarnings(policies: Policy[], basis: Basis): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: string, affected: Policy[], reason: string): void => {
    if (affected.length === 0) return;
    const first = `"${affected[0].id}"`;
    const subject =
      affected.length === 1
        ? `Policy ${first} has`
        : `${counted(affected.length, 'policy', 'policies')} (first ${first}) have`;
    warnings.push({ code, message: `${subject} ${reason}` });
  };
  warn(
    'death-benefit-without-mortality',
    policies.filter((policy) => policy.deathBenefit > 0 && !basis.mortality),
    'a death benefit, but the basis has no mortality, so it costs nothing here. Choose a mortality table.',
  );
  warn(
    'no-guarantee',
    policies.filter((policy) => !hasLumpSum(policy) && !policy.withdrawal),
    'no maturity benefit, death benefit or withdrawal, and so no claims. Check that the guaranteed amounts were given.',
  );
  warn(
    'step-up-without-benefit',
    policies.filter((policy) => (policy.ratchet || policy.rollUp) && policy.withdrawal && !hasLumpSum(policy)),
    'a roll-up or ratchet, but no maturity or death benefit for it to raise. The withdrawal does not rise.',
  );
  if (basis.dynamicLapse && !hasLapses(basis)) {
    const message = 'Dynamic lapse scales the lapse rate, which is 0, so nobody lapses. Give a lapse rate.';
    warnings.push({ code: 'dynamic-lapse-without-rate', message });
  }
  return warnings;
}
