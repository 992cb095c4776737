import type { ColumnDefinition, ProductDefinition } from '../../../products/definition.ts';
import { TEMPLATES } from '../../../products/templates.ts';
import type { Study } from '../../schema.ts';
import {
  CASH_FLOW_NAMES,
  describedInput,
  DYNAMIC_LAPSE,
  followsTemplate,
  inputText,
  originOf,
  templateOf,
} from '../products.ts';
import type { Line } from './lines.ts';

function columnText({ formula, start, cashFlow }: ColumnDefinition): string {
  const parts = [formula, start && `starts from ${start}`, cashFlow && CASH_FLOW_NAMES[cashFlow].toLowerCase()];
  return parts.filter(Boolean).join('; ').replace(/\s+/g, ' ');
}

/** Of a template's columns, only those that were changed or removed are spelt out. */
function formulaLines(product: ProductDefinition): Line[] {
  const template = templateOf(product);
  const usual = new Map((template ? TEMPLATES[template].columns : []).map((each) => [each.name, columnText(each)]));
  const own = new Map(product.columns.map((each) => [each.name, columnText(each)]));
  return [...new Set([...own.keys(), ...usual.keys()])].map((name) => [
    `column ${name}`,
    own.get(name) !== usual.get(name) && (own.get(name) ?? 'Removed'),
  ]);
}

function inputLines(product: ProductDefinition, hasDynamicLapse: boolean): Line[] {
  const inputs = Object.keys(product.inputs).map((name) => ({ name, ...describedInput(product, name) }));
  const isIdle = (group?: string): boolean => group === DYNAMIC_LAPSE && !hasDynamicLapse && followsTemplate(product);
  return inputs.map((input) => {
    // Comparisons match lines by label, so two inputs must not share a label.
    const isShared = inputs.some(({ name, label }) => name !== input.name && label === input.label);
    const label = input.group === DYNAMIC_LAPSE ? `Dynamic lapse, ${input.label.toLowerCase()}` : input.label;
    return [
      isShared ? `${label} (${input.name})` : label,
      !isIdle(input.group) && inputText(product.inputs[input.name], input),
    ];
  });
}

export function productLines({ products = [], basis }: Study): Line[] {
  return products.flatMap((product): Line[] => [
    [`Product ${product.name}`, originOf(product)],
    ...[...inputLines(product, basis.dynamicLapse), ...formulaLines(product)].map(([label, value]): Line => [
      `${product.name}: ${label}`,
      value,
    ]),
  ]);
}
