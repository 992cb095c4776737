import type { Target } from '../../import/policies/types.ts';
import type { Unit } from '../../products/definition.ts';
import { inputsOfProducts } from '../../products/inputs.ts';
import { STANDARD_RULES } from '../../products/templates.ts';
import type { BaseStudy } from '../schema/base.ts';

const KINDS: Partial<Record<Unit, Target['kind']>> = { amount: 'amount', percent: 'rate', flag: 'flag' };

/** The inputs of the study's products and of the standard rules, which a policy file may have columns for. */
export function inputTargets({ products = [] }: Pick<BaseStudy, 'products'>): Target[] {
  return inputsOfProducts([...products, STANDARD_RULES]).map(({ name, label, unit, isList }) => ({
    key: name,
    label: label === name ? name : `${label} (${name})`,
    kind: (unit && KINDS[unit]) ?? 'number',
    isList,
  }));
}
