// The SIMD back end: each operation of the language, on a pair of doubles. A lane is one of the pair's two slots.
import type { Operation } from '../tree.ts';
import { exp, log, power } from './elementary.ts';
import { type Code, f64x2, v128 } from './instructions.ts';
import { callExact } from './module.ts';
import { monthly } from './monthly.ts';
import type { VectorCode } from './vector-code.ts';

const DIRECT: Partial<Record<Operation, (...operands: Code[]) => Code>> = {
  '+': f64x2.add,
  '-': f64x2.sub,
  '*': f64x2.mul,
  '/': f64x2.div,
  negate: f64x2.neg,
  '=': f64x2.eq,
  '<>': f64x2.ne,
  '<': f64x2.lt,
  '<=': f64x2.le,
  '>': f64x2.gt,
  '>=': f64x2.ge,
  AND: (...masks) => masks.reduce((a, b) => v128.and(a, b)),
  OR: (...masks) => masks.reduce((a, b) => v128.or(a, b)),
  NOT: v128.not,
  MIN: (...values) => values.reduce((a, b) => f64x2.min(a, b)),
  MAX: (...values) => values.reduce((a, b) => f64x2.max(a, b)),
  ABS: f64x2.abs,
  INT: f64x2.floor,
  SQRT: f64x2.sqrt,
  MOD: (a, b) => f64x2.sub(a, f64x2.mul(b, f64x2.floor(f64x2.div(a, b)))),
  IF: (mask, a, b) =>
    b === v128.zero ? v128.and(a, mask) : a === v128.zero ? v128.andNot(b, mask) : v128.select(a, b, mask),
};

const EXACT = { EXP: 'exp', LN: 'log', '^': 'pow' } as const;

/** Whether an operand is taken as a mask, and not as a number. */
export function takesMask(operation: Operation, position: number): boolean {
  return operation === 'IF' ? position === 0 : operation === 'AND' || operation === 'OR' || operation === 'NOT';
}

export const maskOf = (number: Code): Code => f64x2.ne(number, v128.zero);
export const numberOf = (code: VectorCode, mask: Code): Code => v128.and(mask, code.constant(1));

/**
 * One operation on operands that are locals or constants. A test gives a mask. `isUniform` says that both lanes are
 * equal: EXP, LN and powers then take one scalar call, which matches the evaluator bit for bit.
 */
export function emitOperation(code: VectorCode, operation: Operation, operands: Code[], isUniform = false): Code {
  const direct = DIRECT[operation];
  if (direct) return direct(...operands);
  const [a, b] = operands;
  if (operation === 'MONTHLY') return monthly(code, a, isUniform);
  if (isUniform) {
    const numbers = operands.map((operand) => f64x2.lane(operand, 0));
    return f64x2.splat(callExact(EXACT[operation as keyof typeof EXACT], ...numbers));
  }
  return operation === 'EXP' ? exp(code, a) : operation === 'LN' ? log(code, a) : power(code, a, b);
}
