import { inWords, percent } from '../runtime/format.ts';
import type { InputDescription, InputValue, ProductDefinition } from './definition.ts';

/** Why a value cannot be that of a product's input, if it cannot. The caller says whose value it is. */
export function inputFault(product: ProductDefinition, name: string, value: InputValue): string | undefined {
  const { unit, min = -Infinity, max = Infinity, choices }: InputDescription = product.descriptions?.[name] ?? {};
  if (Array.isArray(value) && !Array.isArray(product.inputs[name])) return 'Give one number, not a list.';
  const numbers = [value].flat().map(Number);
  if (unit === 'flag' && numbers.some((number) => number !== 0 && number !== 1)) return 'Give true or false.';
  if (choices && numbers.some((number) => !Object.hasOwn(choices, number))) {
    return `The choices are ${inWords(Object.keys(choices))}.`;
  }
  if (numbers.every((number) => number >= min && number <= max)) return undefined;
  const shown = (limit: number): string => (unit === 'percent' ? percent(limit) : String(limit));
  const range = [min > -Infinity && `at least ${shown(min)}`, max < Infinity && `at most ${shown(max)}`];
  return `Give ${range.filter(Boolean).join(' and ')}.${unit === 'percent' ? ' In a file, 5% is 0.05.' : ''}`;
}

/** The product's own spelling of an input's name. Case is ignored. */
export function inputNamed({ inputs }: Pick<ProductDefinition, 'inputs'>, name: string): string | undefined {
  if (Object.hasOwn(inputs, name)) return name;
  return Object.keys(inputs).find((own) => own.toLowerCase() === name.toLowerCase());
}

export interface ProductInput extends InputDescription {
  name: string;
  label: string;
  isList: boolean;
}

/** The inputs of some products, each name once. */
export function inputsOfProducts(products: readonly ProductDefinition[] = []): ProductInput[] {
  const found = new Map<string, ProductInput>();
  for (const { inputs, descriptions } of products) {
    for (const [name, value] of Object.entries(inputs)) {
      const described = {
        label: name,
        ...(typeof value === 'boolean' && { unit: 'flag' as const }),
        ...descriptions?.[name],
      };
      if (!found.has(name.toLowerCase()))
        found.set(name.toLowerCase(), { ...described, name, isList: Array.isArray(value) });
    }
  }
  return [...found.values()];
}
