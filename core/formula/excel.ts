// A checked tree as the text of an Excel formula, without the leading =.
import { type Formula, isComparison, isTest, type Operation } from './tree.ts';

/** The cell, range or defined name that stands for each of a formula's names. */
export interface Addresses {
  value(name: string): string;
  previous?(name: string): string;
  list?(name: string): { range: string; length: number };
}

const BINDING: Partial<Record<Operation, number>> = { '+': 2, '-': 2, '*': 3, '/': 3, '^': 4 };
const TIGHTEST = 5;

/** Converts a test that is used as a value to 1 or 0. Excel's TRUE equals no number, and MAX skips it. */
function asNumber(formula: Formula, addresses: Addresses, binding = 0): string {
  if (formula.kind === 'operation' && isTest(formula.operation)) return `IF(${asTest(formula, addresses)},1,0)`;
  const [text, own] = written(formula, addresses);
  return own < binding ? `(${text})` : text;
}

function asTest(formula: Formula, addresses: Addresses): string {
  return written(formula, addresses)[0];
}

/** The Excel text, and the precedence of its outermost operator. */
function written(formula: Formula, addresses: Addresses): [string, number] {
  const number = (part: Formula, binding?: number): string => asNumber(part, addresses, binding);
  switch (formula.kind) {
    case 'number':
      return [String(formula.value).toUpperCase(), formula.value < 0 ? 1 : TIGHTEST];
    case 'text':
      return [`"${formula.value.replaceAll('"', '""')}"`, TIGHTEST];
    case 'name':
      return [addresses.value(formula.name), TIGHTEST];
    case 'previous':
      return [addresses.previous!(formula.name), TIGHTEST];
    case 'entry': {
      const { range, length } = addresses.list!(formula.name);
      return [`INDEX(${range},MIN(INT(${number(formula.position)}),${length}))`, TIGHTEST];
    }
  }
  const { operation, operands } = formula;
  const [first, second, third] = operands;
  const binding = BINDING[operation];
  if (binding) return [number(first, binding) + operation + number(second, binding + 1), binding];
  if (isComparison(operation)) return [number(first) + operation + number(second), 0];
  if (operation === 'negate') return [`-${number(first, TIGHTEST)}`, 1];
  if (operation === 'MONTHLY') return [`1-(1-${number(first, 3)})^(1/12)`, 2];
  if (operation === 'IF') return [`IF(${asTest(first, addresses)},${number(second)},${number(third)})`, TIGHTEST];
  const texts = operands.map((operand) => (isTest(operation) ? asTest(operand, addresses) : number(operand)));
  return [`${operation}(${texts.join(',')})`, TIGHTEST];
}

export function excelFormula(formula: Formula, addresses: Addresses): string {
  return asNumber(formula, addresses);
}
