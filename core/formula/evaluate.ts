// The plain evaluator: one value at a time, with every step checked.
import { exp, expm1, log, log1p, pow } from '../math/elementary.ts';
import { type Formula, FormulaError, isComparison, type Operation } from './tree.ts';

export type Value = number | string;

/** Where a formula's names get their values. */
export interface Values {
  value(name: string): Value;
  previous?(name: string): number;
  list?(name: string): ArrayLike<number>;
}

/** What each operation does to numbers. A result that does not exist is NaN or infinite. */
export const ARITHMETIC: Record<Operation, (...operands: number[]) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => pow(a, b),
  negate: (a) => 0 - a,
  '=': (a, b) => Number(a === b),
  '<>': (a, b) => Number(a !== b),
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
  IF: (test, a, b) => (test !== 0 ? a : b),
  AND: (...tests) => Number(tests.every((test) => test !== 0)),
  OR: (...tests) => Number(tests.some((test) => test !== 0)),
  NOT: (test) => Number(test === 0),
  MIN: Math.min,
  MAX: Math.max,
  ABS: Math.abs,
  INT: Math.floor,
  // As in Excel, the remainder has the divisor's sign.
  MOD: (a, b) => a - b * Math.floor(a / b),
  EXP: (a) => exp(a),
  LN: (a) => log(a),
  SQRT: Math.sqrt,
  // 1 - (1 - r)^(1/12), to full precision for small rates too.
  MONTHLY: (rate) => 0 - expm1(log1p(-rate) / 12),
};

function whyNotFinite(operation: Operation, [a, b]: number[]): string {
  const shown = (value: number): string => String(Number(value.toPrecision(6)));
  if (((operation === '/' || operation === 'MOD') && b === 0) || (operation === '^' && a === 0))
    return 'It divides by zero.';
  if (operation === 'LN') return `It takes the logarithm of ${shown(a)}.`;
  if (operation === 'SQRT') return `It takes the square root of ${shown(a)}.`;
  if (operation === 'MONTHLY') return `It takes MONTHLY of ${shown(a)}, a rate above 100%.`;
  if (operation === '^' && a < 0 && !Number.isInteger(b)) return `It raises ${shown(a)} to the power ${shown(b)}.`;
  return 'It gives a number too large to hold.';
}

function numberOf(formula: Formula, value: Value): number {
  if (typeof value === 'number') return value;
  throw new FormulaError(
    value === '' ? 'It needs a number, and finds a blank.' : `"${value}" is not a number.`,
    formula.span,
  );
}

/** As in Excel, text is compared without regard to case. A number beside text is compared as its digits. */
function textOrder(a: Value, b: Value): number {
  const [first, second] = [a, b].map((value) => String(value).toLowerCase());
  return first === second ? 0 : first < second ? -1 : 1;
}

/**
 * The value of a checked formula. A non-finite intermediate result throws `FormulaError`, unless it is in the branch of
 * an IF that is not taken.
 */
export function evaluate(formula: Formula, values: Values): Value {
  switch (formula.kind) {
    case 'number':
    case 'text':
      return formula.value;
    case 'name':
      return values.value(formula.name);
    case 'previous':
      return values.previous!(formula.name);
    case 'entry': {
      const list = values.list!(formula.name);
      const position = evaluateNumber(formula.position, values);
      if (position < 1)
        throw new FormulaError(`It asks for entry ${position} of a list that starts at 1.`, formula.span);
      return list[Math.min(Math.floor(position), list.length) - 1];
    }
  }
  const { operation, operands } = formula;
  if (operation === 'IF') return evaluate(operands[evaluateNumber(operands[0], values) !== 0 ? 1 : 2], values);
  const given = operands.map((operand) => evaluate(operand, values));
  if (isComparison(operation) && given.some((value) => typeof value === 'string')) {
    return ARITHMETIC[operation](textOrder(given[0], given[1]), 0);
  }
  const numbers = given.map((value, i) => numberOf(operands[i], value));
  const result = ARITHMETIC[operation](...numbers);
  if (!Number.isFinite(result)) throw new FormulaError(whyNotFinite(operation, numbers), formula.span);
  return result;
}

export function evaluateNumber(formula: Formula, values: Values): number {
  return numberOf(formula, evaluate(formula, values));
}
