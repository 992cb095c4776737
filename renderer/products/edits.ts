// Changes to a study's products, with the matching changes to its policies and basis.
import { givenKey, reviewProduct } from '../../core/products/check.ts';
import type { InputValue, ProductDefinition } from '../../core/products/definition.ts';
import { inputNamed } from '../../core/products/inputs.ts';
import { STANDARD_RULES } from '../../core/products/templates.ts';
import type { Study, StudyPolicy } from '../../core/study/schema.ts';

type Named = Pick<StudyPolicy, 'product'>;

const keyOf = (name: string): string => name.trim().toLowerCase();

export const isUnder = ({ product }: Named, name: string): boolean =>
  product !== undefined && keyOf(product) === keyOf(name);

export function productOf({ products }: Study, policy: Named): ProductDefinition | undefined {
  return products?.find(({ name }) => isUnder(policy, name));
}

/** Why a product cannot have this name, if it cannot. `own` is its present one. */
export function nameFault(study: Study, name: string, own?: string): string | undefined {
  if (!name.trim()) return 'Give the product a name.';
  const other = productOf(study, { product: name });
  return other && other.name !== own ? 'The study already has a product of this name.' : undefined;
}

export function freeName(study: Study, name: string): string {
  let candidate = name;
  for (let copy = 2; productOf(study, { product: candidate }); copy++) candidate = `${name} ${copy}`;
  return candidate;
}

/** Whether the policy's product reads a field. */
export function fieldsUsed(study: Study, policy: StudyPolicy): (field: keyof StudyPolicy) => boolean {
  const definition = productOf(study, policy);
  const uses = definition && reviewProduct(definition).product?.uses;
  return (field) => !uses || uses.has(givenKey(field));
}

/** Those of a policy's own inputs that `product` has. `renamed` maps an old name to its new one. */
export function inputsKept(
  { inputs = {} }: StudyPolicy,
  product: ProductDefinition = STANDARD_RULES,
  renamed: ReadonlyMap<string, string> = new Map(),
): Record<string, InputValue> | undefined {
  const kept = Object.entries(inputs).flatMap(([written, value]) => {
    const name = inputNamed(product, renamed.get(keyOf(written)) ?? written);
    return name ? [[name, value]] : [];
  });
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** Moves the study's own policies that `isMoved` picks to a product, or else to the standard rules. */
export function withPoliciesMoved(
  study: Study,
  isMoved: (policy: StudyPolicy) => boolean,
  to?: ProductDefinition,
  renamed?: ReadonlyMap<string, string>,
): Study {
  if (!Array.isArray(study.policies)) return study;
  const policies = study.policies.map((policy) => {
    if (!isMoved(policy)) return policy;
    const { product, inputs, ...rest } = policy;
    const kept = inputsKept(policy, to, renamed);
    return { ...rest, ...(to && { product: to.name }), ...(kept && { inputs: kept }) };
  });
  return { ...study, policies };
}

/** A study's only policy takes the new product, unless it has one. */
export function withProductAdded(study: Study, product: ProductDefinition): Study {
  const added = { ...study, products: [...(study.products ?? []), product] };
  const isOnly = Array.isArray(study.policies) && study.policies.length === 1;
  return withPoliciesMoved(added, (policy) => isOnly && !productOf(study, policy), product);
}

/** `renamed` maps the old name of an input, in lower case, to its new one. */
export function withProductReplaced(
  study: Study,
  place: number,
  product: ProductDefinition,
  renamed?: ReadonlyMap<string, string>,
): Study {
  const { name } = study.products![place];
  const own = Object.entries(study.basis.products ?? {}).map(([key, decrements]) => [
    isUnder({ product: key }, name) ? product.name : key,
    decrements,
  ]);
  const basis = own.length > 0 ? { ...study.basis, products: Object.fromEntries(own) } : study.basis;
  const replaced = { ...study, basis, products: study.products!.with(place, product) };
  return withPoliciesMoved(replaced, (policy) => isUnder(policy, name), product, renamed);
}

export function withProductRemoved({ products, ...study }: Study, place: number): Study {
  const left = products!.toSpliced(place, 1);
  const rest = left.length > 0 ? { ...study, products: left } : study;
  return withPoliciesMoved(rest, (policy) => isUnder(policy, products![place].name));
}
