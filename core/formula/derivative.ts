// Symbolic differentiation of a formula tree.
import { isNumber, number, operation, type Reference, simplified } from './rewrite.ts';
import { type Formula, isTest } from './tree.ts';

const [ZERO, ONE] = [number(0), number(1)];
const plus = (a: Formula, b: Formula): Formula => simplified('+', a, b);
const minus = (a: Formula, b: Formula): Formula => simplified('-', a, b);
const times = (a: Formula, b: Formula): Formula => simplified('*', a, b);
const over = (a: Formula, b: Formula): Formula => operation('/', a, b);

/**
 * The chain rule, given the derivative of each reference (undefined for 0). At a kink the right-hand derivative is
 * used, and a power of 0 has derivative 0. Each rule multiplies an operand's derivative by a factor that is the same
 * for every variable, so a back end that shares common subexpressions computes the factor once.
 */
export function derivative(formula: Formula, slopeOf: (reference: Reference) => Formula | undefined): Formula {
  if (formula.kind === 'name' || formula.kind === 'previous') return slopeOf(formula) ?? ZERO;
  if (formula.kind !== 'operation' || isTest(formula.operation)) return ZERO;
  const { operands } = formula;
  const slopes = operands.map((operand) => derivative(operand, slopeOf));
  if (slopes.every((slope) => isNumber(slope, 0))) return ZERO;
  const [[a, b], [da, db, dc]] = [operands, slopes];
  switch (formula.operation) {
    case '+':
      return plus(da, db);
    case '-':
      return minus(da, db);
    case 'negate':
      return minus(ZERO, da);
    case '*':
      return plus(times(da, b), times(a, db));
    case '/':
      return times(minus(da, times(formula, db)), over(ONE, b));
    case '^': {
      const unlessZero = (factor: Formula): Formula => operation('IF', operation('=', a, ZERO), ZERO, factor);
      const byBase = unlessZero(over(times(b, formula), a));
      return plus(times(da, byBase), times(db, unlessZero(times(formula, operation('LN', a)))));
    }
    case 'EXP':
      return times(da, formula);
    case 'LN':
      return times(da, over(ONE, a));
    case 'SQRT':
      return times(da, over(number(0.5), formula));
    case 'ABS':
      return times(da, operation('IF', operation('<', a, ZERO), number(-1), ONE));
    case 'IF':
      return simplified('IF', a, db, dc);
    case 'MIN':
    case 'MAX':
      return slopes.reduceRight((rest, slope, i) =>
        simplified('IF', operation('=', operands[i], formula), slope, rest),
      );
    default:
      throw new Error(`${formula.operation} has no derivative here.`);
  }
}
