// What can be checked only with the policies, their products, the basis and the indices together.
import { didYouMean } from '../formula/nearest.ts';
import { givenKey, type Product } from '../products/check.ts';
import { inputFault, inputNamed, inputsOfProducts } from '../products/inputs.ts';
import { STANDARD_RULES } from '../products/templates.ts';
import type { Correction } from '../runtime/corrections.ts';
import { InputError } from '../runtime/problems.ts';
import { basisFault } from './basis/checks.ts';
import { hasLapses } from './basis/products.ts';
import { productFinder, standardRulesFor } from './contracts.ts';
import { monthsOf } from './terms.ts';
import type { Basis, Policy, Valuation } from './types.ts';

type Fault = [key: string, reason: string, correction?: Correction];

const MONTHLY_FEATURES: [keyof Policy, string][] = [
  ['rollUp', 'a roll-up'],
  ['deathBenefit', 'a death benefit'],
  ['withdrawal', 'a withdrawal'],
  ['contribution', 'a contribution'],
  ['ratchet', 'a ratchet'],
  ['guaranteeFee', 'a guarantee fee'],
];

/** The first feature that cannot be projected in a single step, if the policy has one. */
function monthlyFeature(policy: Policy, basis: Basis, hasProduct: boolean): string | undefined {
  if (hasProduct) return 'a product';
  const feature = MONTHLY_FEATURES.find(([key]) => policy[key]);
  if (feature) return feature[1];
  if (Object.keys(policy.inputs ?? {}).length > 0) return 'inputs of its own';
  if (Object.values(policy.weights ?? {}).filter((weight) => weight > 0).length > 1) return 'a mix of indices';
  return basis.dynamicLapse && hasLapses(basis) ? 'dynamic lapses' : undefined;
}

function termFault(policy: Policy, basis: Basis, hasProduct: boolean): Fault | undefined {
  const feature = policy.termDays !== undefined && monthlyFeature(policy, basis, hasProduct);
  if (!feature) return undefined;
  const rule = 'A term in trading days serves only a plain maturity guarantee: give the term in months.';
  return ['termDays', `has a term in trading days and ${feature}. ${rule}`];
}

function weightsFault({ weights }: Policy, indices: string[], assets: Valuation['assets'] = []): Fault | undefined {
  const unknown = Object.entries(weights ?? {}).find(([name, weight]) => weight > 0 && !indices.includes(name));
  if (!unknown) return undefined;
  // An asset of the study goes unprojected only where the paths are imported.
  if (assets.some(({ name }) => name === unknown[0])) {
    return [
      'weights',
      `invests in "${unknown[0]}", which has no path file. Give it one, as the index's paths are imported.`,
    ];
  }
  const known = indices.map((name) => `"${name}"`).join(', ');
  return [
    'weights',
    `invests in "${unknown[0]}", which is not projected. Add that index or asset, or choose from ${known}.`,
  ];
}

/** A policy file with several products has a column for every input, so an input of another product is ignored. */
function productFault(policy: Policy, { definition, uses }: Product, allInputs: string[]): Fault | undefined {
  if (policy.age === undefined && uses.has(givenKey('age'))) {
    return ['age', `has no age, which the formulas of "${definition.name}" use. Give one.`];
  }
  for (const [written, value] of Object.entries(policy.inputs ?? {})) {
    const name = inputNamed(definition, written);
    const fault = name && inputFault(definition, name, value);
    if (fault) return [`inputs.${written}`, `cannot have that ${name}. ${fault}`];
    if (!name && !allInputs.some((known) => known.toLowerCase() === written.toLowerCase())) {
      return [`inputs.${written}`, `has an input "${written}", which no product has.${didYouMean(written, allInputs)}`];
    }
  }
  return undefined;
}

export function checkBook({ policies, basis, products = [], assets }: Valuation, indices: string[]): void {
  if (policies.length === 0) throw new InputError('There are no policies to value. Add one.', { field: 'policies' });
  const productOf = productFinder(products);
  const allInputs = inputsOfProducts([...products, STANDARD_RULES]).map(({ name }) => name);
  policies.forEach((policy, row) => {
    const product = productOf(policy);
    const fault =
      termFault(policy, basis, product !== undefined) ??
      basisFault(policy, monthsOf(policy, basis), basis) ??
      weightsFault(policy, indices, assets) ??
      productFault(policy, product ?? standardRulesFor(policy), allInputs);
    if (!fault) return;
    const [key, reason, correction] = fault;
    throw new InputError(`Policy "${policy.id}" ${reason}`, { field: `policies.${row}.${key}`, correction });
  });
}
