// Turns a formula tree into a function of named numbers, for callers that evaluate it often and check the result
// themselves.
import { ARITHMETIC } from './evaluate.ts';
import type { Formula } from './tree.ts';

export type Numbers = Record<string, number>;
export type Closure = (numbers: Numbers) => number;

/** Unchecked: an undefined operation gives NaN or an infinity. PREV, lists and text are not supported. */
export function closureOf(formula: Formula): Closure {
  if (formula.kind === 'number') return () => formula.value;
  if (formula.kind === 'name') return (numbers) => numbers[formula.name];
  if (formula.kind !== 'operation') throw new Error(`A closure cannot read a ${formula.kind}.`);
  const apply = ARITHMETIC[formula.operation];
  const operands = formula.operands.map(closureOf);
  const [a, b] = operands;
  if (operands.length === 1) return (numbers) => apply(a(numbers));
  if (operands.length === 2) return (numbers) => apply(a(numbers), b(numbers));
  return (numbers) => apply(...operands.map((operand) => operand(numbers)));
}
