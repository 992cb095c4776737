// Warnings about policy terms that are valid, but do not have the effect that was probably intended.
import { didYouMean } from '../formula/nearest.ts';
import { givenKey, type Product } from '../products/check.ts';
import { POLICY_GIVENS } from '../products/givens.ts';
import { inputNamed } from '../products/inputs.ts';
import { counted } from '../runtime/format.ts';
import type { Warning } from '../runtime/problems.ts';
import { decrementsOf, hasLapses } from './basis/products.ts';
import { followsStandardRules, productFinder, standardRulesFor } from './contracts.ts';
import type { Basis, Policy, Valuation } from './types.ts';

const OPTIONAL_TERMS = [
  'maturityBenefit',
  'deathBenefit',
  'withdrawal',
  'contribution',
  'rollUp',
  'ratchet',
  'fee',
  'guaranteeFee',
] as const;

const hasLumpSum = (policy: Policy): boolean => policy.maturityBenefit > 0 || policy.deathBenefit > 0;

function warning(code: string, affected: Policy[], reason: string): Warning[] {
  if (affected.length === 0) return [];
  const first = `"${affected[0].id}"`;
  const subject =
    affected.length === 1
      ? `Policy ${first} has`
      : `${counted(affected.length, 'policy', 'policies')} (first ${first}) have`;
  return [{ code, message: `${subject} ${reason}` }];
}

function standardWarnings(policies: Policy[], basis: Basis): Warning[] {
  return [
    warning(
      'death-benefit-without-mortality',
      policies.filter((policy) => policy.deathBenefit > 0 && !decrementsOf(policy, basis).mortality),
      'a death benefit, but the basis has no mortality, so it costs nothing here. Choose a mortality table.',
    ),
    warning(
      'no-guarantee',
      policies.filter((policy) => !hasLumpSum(policy) && !policy.withdrawal),
      'no maturity benefit, death benefit or withdrawal, and so no claims. Check that the guaranteed amounts were given.',
    ),
    warning(
      'step-up-without-benefit',
      policies.filter((policy) => (policy.ratchet || policy.rollUp) && policy.withdrawal && !hasLumpSum(policy)),
      'a roll-up or ratchet, but no maturity or death benefit for it to raise. The withdrawal does not rise.',
    ),
  ].flat();
}

function productWarnings({ definition, uses }: Product, policies: Policy[], basis: Basis): Warning[] {
  const unused = `which the formulas of "${definition.name}" do not use. It has no effect on the reserve.`;
  const ignores = (name: string): boolean => !uses.has(givenKey(name));
  return [
    ...OPTIONAL_TERMS.filter(ignores).map((name) =>
      warning(
        'term-not-used',
        policies.filter((policy) => policy[name]),
        `a ${POLICY_GIVENS[name].label.toLowerCase()}, ${unused}`,
      ),
    ),
    warning(
      'term-not-used',
      basis.dynamicLapse && ignores('dynamicLapse') ? policies : [],
      `dynamic lapse in the basis, ${unused}`,
    ),
    warning(
      'death-benefit-without-mortality',
      ignores('deathRate') ? [] : policies.filter((policy) => !decrementsOf(policy, basis).mortality),
      `the product "${definition.name}", which allows for deaths, but the basis has no mortality, so nobody dies. ` +
        'Choose a mortality table.',
    ),
  ].flat();
}

function unusedInputWarnings(policies: Policy[], rulesOf: (policy: Policy) => Product): Warning[] {
  const unusedOf = (policy: Policy): string | undefined =>
    policy.inputs &&
    Object.entries(policy.inputs).find(([name, value]) => value && !inputNamed(rulesOf(policy).definition, name))?.[0];
  const affected = policies.filter(unusedOf);
  const name = affected.length > 0 && unusedOf(affected[0]);
  return warning(
    'term-not-used',
    affected,
    `an input of another product, such as "${name}". It has no effect on the reserve.`,
  );
}

function unknownProductWarnings(standard: Policy[], known: string[]): Warning[] {
  const named = standard.filter(({ product }) => product !== undefined);
  const unnamed = standard.filter(({ product }) => product === undefined);
  const first = named[0]?.product ?? '';
  return [
    warning(
      'product-not-found',
      named,
      `a product, such as "${first}", that is not among the study's, so the standard rules apply.${didYouMean(first, known)}`,
    ),
    warning('product-not-named', unnamed, 'no product, so the standard rules apply.'),
  ].flat();
}

export function bookWarnings({ policies, basis, products = [] }: Valuation): Warning[] {
  const productOf = productFinder(products);
  const byProduct = Map.groupBy(policies, productOf);
  const standard = byProduct.get(undefined) ?? [];
  const warnings = [
    ...(products.length > 0
      ? unknownProductWarnings(
          standard,
          products.map(({ name }) => name),
        )
      : []),
    ...[...byProduct].flatMap(([product, own]) =>
      !product || followsStandardRules(product) ? standardWarnings(own, basis) : productWarnings(product, own, basis),
    ),
    ...unusedInputWarnings(policies, (policy) => productOf(policy) ?? standardRulesFor(policy)),
  ];
  if (basis.dynamicLapse && !hasLapses(basis)) {
    const message = 'Dynamic lapse scales the lapse rate, which is 0, so nobody lapses. Give a lapse rate.';
    warnings.push({ code: 'dynamic-lapse-without-rate', message });
  }
  return warnings;
}
