// A formula as a tree. Every back end (evaluator, Excel text, WebAssembly) starts from the same checked tree.
import { InputError } from '../runtime/problems.ts';

export const COMPARISONS = ['=', '<>', '<', '<=', '>', '>='] as const;

/** The fewest and the most arguments of each function, and how it is written. */
export const FUNCTIONS = {
  IF: { least: 2, most: 3, usage: 'IF(test, if true, if false)' },
  AND: { least: 1, most: 30, usage: 'AND(test, test, …)' },
  OR: { least: 1, most: 30, usage: 'OR(test, test, …)' },
  NOT: { least: 1, most: 1, usage: 'NOT(test)' },
  MIN: { least: 1, most: 30, usage: 'MIN(a, b, …)' },
  MAX: { least: 1, most: 30, usage: 'MAX(a, b, …)' },
  ABS: { least: 1, most: 1, usage: 'ABS(number)' },
  INT: { least: 1, most: 1, usage: 'INT(number)' },
  MOD: { least: 2, most: 2, usage: 'MOD(number, divisor)' },
  EXP: { least: 1, most: 1, usage: 'EXP(number)' },
  LN: { least: 1, most: 1, usage: 'LN(number)' },
  SQRT: { least: 1, most: 1, usage: 'SQRT(number)' },
  POWER: { least: 2, most: 2, usage: 'POWER(number, power)' },
  PREV: { least: 1, most: 1, usage: 'PREV(column)' },
  MONTHLY: { least: 1, most: 1, usage: 'MONTHLY(annual rate)' },
  INDEX: { least: 2, most: 2, usage: 'INDEX(list, position)' },
} as const;

export type FunctionName = keyof typeof FUNCTIONS;
export type Comparison = (typeof COMPARISONS)[number];

/** POWER becomes `^`, and `x%` becomes `x / 100`. IF always has three arguments. */
export type Operation =
  Comparison | '+' | '-' | '*' | '/' | '^' | 'negate' | Exclude<FunctionName, 'POWER' | 'PREV' | 'INDEX'>;

/** Characters `from` up to `to` of a formula's text, counted from 0. */
export interface Span {
  from: number;
  to: number;
}

/** In a checked tree, each name has its scope's spelling. A tree built in code has no spans. */
export type Formula = { span?: Span } & (
  | { kind: 'number'; value: number }
  | { kind: 'text'; value: string }
  | { kind: 'name'; name: string }
  | { kind: 'previous'; name: string }
  | { kind: 'entry'; name: string; position: Formula }
  | { kind: 'operation'; operation: Operation; operands: Formula[] }
);

/** A formula that cannot be parsed or evaluated. The caller adds which formula it was. */
export class FormulaError extends InputError {
  readonly span?: Span;

  constructor(message: string, span?: Span) {
    super(message);
    this.span = span;
  }
}

export function isComparison(operation: Operation): operation is Comparison {
  return (COMPARISONS as readonly string[]).includes(operation);
}

/** Whether the operation gives only 1 or 0, which Excel shows as TRUE or FALSE. */
export function isTest(operation: Operation): boolean {
  return isComparison(operation) || operation === 'AND' || operation === 'OR' || operation === 'NOT';
}

/** Whether the operation is computed by a polynomial series, as opposed to a single instruction. */
export function isSlow(operation: string): boolean {
  return ['MONTHLY', 'EXP', 'LN', '^'].includes(operation);
}

export function partsOf(formula: Formula): Formula[] {
  return formula.kind === 'operation' ? formula.operands : formula.kind === 'entry' ? [formula.position] : [];
}

/** The formula and everything within it. */
export function allParts(formula: Formula, found: Formula[] = []): Formula[] {
  found.push(formula);
  for (const part of partsOf(formula)) allParts(part, found);
  return found;
}

/** The names that a formula reads, each once. */
export function namesIn(formula: Formula): string[] {
  return [...new Set(allParts(formula).flatMap((part) => ('name' in part ? [part.name] : [])))];
}
