// A product's parts in an actuary's words, for the window and the reports alike.
import type { CashFlow, InputDescription, InputValue, ProductDefinition } from '../../products/definition.ts';
import { inputNamed } from '../../products/inputs.ts';
import { STANDARD_RULES, type TemplateName, TEMPLATES } from '../../products/templates.ts';
import { percent } from '../../runtime/format.ts';
import type { StudyPolicy } from '../schema/base.ts';
import { given, policyTerms } from './policy.ts';

export const CASH_FLOW_NAMES: Record<CashFlow, string> = {
  death: 'Death claim',
  withdrawal: 'Withdrawal claim',
  maturity: 'Maturity claim',
  surrender: 'Surrender claim',
  expense: 'Expense',
  income: 'Income',
};

/** The group of inputs that count only where the basis has dynamic lapses. */
export const DYNAMIC_LAPSE = 'Dynamic lapse';

/** An input's description, with defaults filled in. A true or false input without a unit is a flag. */
export function describedInput(
  { inputs, descriptions }: ProductDefinition,
  name: string,
): InputDescription & { label: string } {
  const own = descriptions && Object.hasOwn(descriptions, name) ? descriptions[name] : {};
  return {
    ...own,
    label: own.label ?? name,
    unit: own.unit ?? (typeof inputs[name] === 'boolean' ? 'flag' : 'number'),
  };
}

export function inputText(value: InputValue, { unit, choices }: InputDescription): string {
  const one = (number: number): string => {
    if (choices?.[number]) return choices[number];
    if (unit === 'flag') return number ? 'Yes' : 'No';
    if (unit === 'percent') return percent(number);
    if (unit === 'years' || unit === 'months') return `${given(number)} ${number === 1 ? unit.slice(0, -1) : unit}`;
    return given(number);
  };
  return [value].flat().map(Number).map(one).join(', ');
}

export function templateOf({ basedOn }: ProductDefinition): TemplateName | undefined {
  return basedOn && Object.hasOwn(TEMPLATES, basedOn) ? (basedOn as TemplateName) : undefined;
}

/** Whether its formulas are those of the template that it was copied from. */
export function followsTemplate(product: ProductDefinition): boolean {
  const template = templateOf(product);
  const textOf = ({ columns }: Pick<ProductDefinition, 'columns'>): string =>
    JSON.stringify(columns.map(({ name, start, formula, cashFlow }) => [name, start, formula, cashFlow]));
  return template !== undefined && textOf(product) === textOf(TEMPLATES[template]);
}

/** Where its formulas come from. */
export function originOf(product: ProductDefinition): string {
  const template = templateOf(product);
  if (!template) return 'Its own formulas';
  return `${TEMPLATES[template].title}${followsTemplate(product) ? '' : ', with changed formulas'}`;
}

/** A policy's terms, with its own inputs in its product's words. */
export function termsWithInputs(
  { inputs = {}, ...policy }: StudyPolicy,
  products: ProductDefinition[] = [],
): [string, string][] {
  const key = policy.product?.trim().toLowerCase();
  const product = products.find(({ name }) => name.trim().toLowerCase() === key) ?? STANDARD_RULES;
  const own = Object.entries(inputs).map(([written, value]): [string, string] => {
    const description = describedInput(product, inputNamed(product, written) ?? written);
    return [`${description.label} (own input)`, inputText(value, description)];
  });
  return [...policyTerms(policy), ...own];
}
