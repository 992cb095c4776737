import investmentLinked from '../../resources/products/investment-linked.json' with { type: 'json' };
import lifetimeWithdrawal from '../../resources/products/lifetime-withdrawal.json' with { type: 'json' };
import renewable from '../../resources/products/renewable.json' with { type: 'json' };
import retirementFund from '../../resources/products/retirement-fund.json' with { type: 'json' };
import standard from '../../resources/products/standard.json' with { type: 'json' };
import type { ColumnDefinition, InputDescription, InputValue, ProductDefinition } from './definition.ts';

export interface Template {
  title: string;
  summary: string;
  inputs: Record<string, InputDescription & { value: InputValue }>;
  columns: ColumnDefinition[];
}

const FILES = {
  standard,
  'investment-linked': investmentLinked,
  'retirement-fund': retirementFund,
  renewable,
  'lifetime-withdrawal': lifetimeWithdrawal,
};

export type TemplateName = keyof typeof FILES;

export const TEMPLATES = FILES as Record<TemplateName, Template>;

/** A product with its own copy of a template's formulas, and the template's inputs where `inputs` has none. */
export function fromTemplate(
  template: TemplateName,
  name: string,
  inputs: Record<string, InputValue> = {},
): ProductDefinition {
  const own = Object.entries(TEMPLATES[template].inputs);
  const valueOf = (key: string, usual: InputValue): InputValue => {
    const value = inputs[key] ?? usual;
    return Array.isArray(usual) && typeof value === 'number' ? [value] : value;
  };
  return {
    name,
    basedOn: template,
    inputs: Object.fromEntries(own.map(([key, { value }]) => [key, valueOf(key, value)])),
    descriptions: Object.fromEntries(own.map(([key, { value, ...description }]) => [key, description])),
    columns: TEMPLATES[template].columns,
  };
}

/** The product of a policy that names none of the study's products. */
export const STANDARD_RULES = fromTemplate('standard', 'Standard rules');
