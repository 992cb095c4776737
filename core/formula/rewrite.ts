// Helpers that build and transform formula trees.
import { type Formula, type Operation } from './tree.ts';

/** A name, or PREV of one. */
export type Reference = Formula & { kind: 'name' | 'previous' };

export const number = (value: number): Formula => ({ kind: 'number', value });
export const operation = (name: Operation, ...operands: Formula[]): Formula => ({
  kind: 'operation',
  operation: name,
  operands,
});

export function isNumber(formula: Formula, value: number): boolean {
  return formula.kind === 'number' && formula.value === value;
}

/**
 * An operation with identity operands (adding 0, multiplying by 1) removed. A product with 0 is 0, whatever the other
 * factor.
 */
export function simplified(name: Operation, ...operands: Formula[]): Formula {
  const [a, b] = operands;
  if (name === '+' && isNumber(a, 0)) return b;
  if ((name === '+' || name === '-') && isNumber(b, 0)) return a;
  if (name === '-' && isNumber(a, 0)) return operation('negate', b);
  if (name === '*' && (isNumber(a, 0) || isNumber(b, 1))) return a;
  if (name === '*' && (isNumber(b, 0) || isNumber(a, 1))) return b;
  if (name === 'IF' && isNumber(b, 0) && isNumber(operands[2], 0)) return b;
  return operation(name, ...operands);
}

/** The formula with each reference replaced by what `replacement` gives for it, if anything. */
export function substituted(formula: Formula, replacement: (reference: Reference) => Formula | undefined): Formula {
  if (formula.kind === 'name' || formula.kind === 'previous') return replacement(formula) ?? formula;
  if (formula.kind !== 'operation') return formula;
  return simplified(formula.operation, ...formula.operands.map((operand) => substituted(operand, replacement)));
}
