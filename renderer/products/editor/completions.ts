// What may be typed at a place in a product, each with its help.
import type { Completion } from '@codemirror/autocomplete';
import { type FunctionName, FUNCTIONS } from '../../../core/formula/tree.ts';
import { scopeOf } from '../../../core/products/check.ts';
import type { ProductDefinition } from '../../../core/products/definition.ts';
import { GIVENS } from '../../../core/products/givens.ts';
import { describedInput, inputText } from '../../../core/study/words/products.ts';

const FUNCTION_HELP: Partial<Record<FunctionName, string>> = {
  PREV: 'Last month’s value of a column. In month 1, its start.',
  MONTHLY: 'The monthly rate that goes with an annual one: 1 - (1 - rate)^(1/12).',
  INDEX: 'An entry of a list, counted from 1. Past the end, the last entry.',
};

function described(product: ProductDefinition, name: string): Completion {
  const column = product.columns.find((each) => each.name === name);
  if (column) return { label: name, detail: column.label, info: `A column: ${column.formula}`, boost: 2 };
  if (!Object.hasOwn(product.inputs, name)) return { label: name, detail: GIVENS[name].label, info: GIVENS[name].help };
  const input = describedInput(product, name);
  const info = `An input, now ${inputText(product.inputs[name], input)}. ${input.help ?? ''}`;
  return { label: name, detail: input.label, info, boost: 1 };
}

/** `before` is the formula's text up to the word that is being typed. */
export function completionsAt(
  product: ProductDefinition,
  place: number,
  part: 'formula' | 'start',
  before: string,
): Completion[] {
  const { values, previous = [], lists = [] } = scopeOf(product, place, part);
  const named = (names: readonly string[]): Completion[] => names.map((name) => described(product, name));
  if (/\bPREV\s*\(\s*$/i.test(before)) return named(previous);
  if (/\bINDEX\s*\(\s*$/i.test(before)) return named(lists);
  const functions = (Object.keys(FUNCTIONS) as FunctionName[])
    .filter((name) => name !== 'PREV' || part === 'formula')
    .map((name) => ({
      label: name,
      apply: `${name}(`,
      detail: FUNCTIONS[name].usage.slice(name.length),
      info: FUNCTION_HELP[name] ?? 'As in Excel.',
    }));
  return [...named(values), ...functions];
}
