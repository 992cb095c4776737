import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkFormula } from '../../core/formula/check.ts';
import { evaluate } from '../../core/formula/evaluate.ts';
import { excelFormula } from '../../core/formula/excel.ts';
import { FormulaError } from '../../core/formula/tree.ts';
import { anyFormula, compiled, valueOf } from './support.ts';

const scope = { values: ['account', 'fee'], previous: ['account'], lists: ['charges'] };

function faultOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
  return undefined;
}

describe("the rules are Excel's", () => {
  test.each([
    ['=1 + 2 * 3', 7],
    ['-2^2', 4],
    ['0-2^2', -4],
    ['2^3^2', 64],
    ['2^-1', 0.5],
    ['200%^2', 4],
    ['10 - 3 - 2', 5],
    ['1 + 1 = 2', 1],
    ['MOD(-3, 2)', 1],
    ['MOD(3, -2)', -1],
    ['INT(-8.9)', -9],
    ['if(false, 5)', 0],
    ['IF(1, 2, 1 / 0)', 2],
    ['AND(2, TRUE) + OR(0, 0) + NOT(0)', 2],
    ['.5e1', 5],
    ['MONTHLY(1)', 1],
    ['IF("m" = "M", "say ""yes""", 0)', 'say "yes"'],
  ])('%s is %s', (text, expected) => expect(valueOf(text)).toBe(expected));

  test('names ignore case, and may be headings in brackets', () => {
    expect(valueOf('[units held] * PRICE + 保費', { 'Units held': 3, price: 4, 保費: 1 })).toBe(13);
  });

  test("a list's last entry continues", () => {
    const at = (account) =>
      evaluate(checkFormula('INDEX(charges, account)', scope), { value: () => account, list: () => [5, 3, 1] });
    expect([1, 2.9, 3, 40].map(at)).toEqual([5, 3, 1, 1]);
    expect(() => at(0)).toThrow('starts at 1');
  });

  test.each([
    ['MIN(1, 1 / 0)', 'divides by zero'],
    ['OR(1, LN(0))', 'logarithm of 0'],
    ['SQRT(-4) > 1', 'square root of -4'],
    ['(-8)^0.5', 'raises -8'],
    ['EXP(1000)', 'too large'],
    ['MONTHLY(1.5)', 'above 100%'],
    ['"a" + 1', '"a" is not a number'],
  ])('%s has no value', (text, reason) => expect(() => valueOf(text)).toThrow(reason));
});

test.each([
  ['acount * 2', 'Did you mean "account"?', 'acount'],
  ['1 + MAXX(1, 2)', 'Did you mean "MAX"?', 'MAXX'],
  ['constructor(1)', 'no function constructor', 'constructor'],
  ['__proto__', 'Unknown name', '__proto__'],
  ['2 * (1 + fee', 'never closed', '('],
  ['fee)', 'no opening', ')'],
  ['2 fee', 'operator', 'fee'],
  ['fee * * 2', 'value is missing', '*'],
  ['MIN(1; 2)', 'commas', ';'],
  ['MIN（1, 2)', 'Write ( in place', '（'],
  ['1 + MOD(3)', 'too few', 'MOD(3)'],
  ['PREV(account + 1)', 'takes a name', 'account + 1'],
  ['PREV(fee)', 'PREV takes a column', 'fee'],
  ['charges * 2', 'is a list', 'charges'],
  ['INDEX(fee, 1)', 'INDEX takes a list', 'fee'],
  ['fee = "high"', 'Text cannot be used', '"high"'],
  ['1e999', 'too large', '1e999'],
  [`${'('.repeat(31)}1${')'.repeat(31)}`, 'nested 30 deep', '('],
  [`1${'+1'.repeat(1000)}`, 'the limit is 2,000', '1'],
])('fault %# is named and placed', (text, reason, place) => {
  const { message, span } = faultOf(() => checkFormula(text, scope));
  expect(message).toContain(reason);
  expect(text.slice(span.from, span.to)).toBe(place);
});

describe('the SIMD back end', () => {
  const relativeError = (value, exact) => (value === exact ? 0 : Math.abs(value / exact - 1));
  const between = (min, max) => fc.integer({ min: 0, max: 2 ** 30 }).map((n) => min + ((max - min) * n) / 2 ** 30);

  test.each([
    ['EXP(x)', between(-700, 709), Math.exp, 5e-16],
    ['EXP(x)', between(699, 709.7), Math.exp, 5e-16],
    ['LN(x)', between(0.99, 1.01), Math.log, 7e-16],
    ['LN(x)', between(-740, 709).map(Math.exp), Math.log, 5e-16],
    ['LN(x)', between(0.5, 2), Math.log, 7e-16],
    ['x^2.7', between(0, 50), (x) => x ** 2.7, 1e-14],
    ['MONTHLY(x)', between(0, 0.11), (x) => -Math.expm1(Math.log1p(-x) / 12), 5e-15],
    ['MONTHLY(x)', between(0, 1), (x) => -Math.expm1(Math.log1p(-x) / 12), 5e-14],
  ])("%s is as good as the runtime's own", (text, input, exact, tolerance) => {
    const run = compiled(text);
    fc.assert(
      fc.property(input, (x) => relativeError(run([x, x])[1], exact(x)) <= tolerance),
      { numRuns: 3000 },
    );
  });

  test('the edges of each function', () => {
    expect(compiled('EXP(x)')([710, -800])).toEqual([Infinity, 0]);
    expect(compiled('EXP(x)')([-745, 0])).toEqual([5e-324, 1]);
    expect(compiled('EXP(x)')([NaN, -Infinity])).toEqual([NaN, 0]);
    expect(compiled('LN(x)')([Infinity, 1])).toEqual([Infinity, 0]);
    expect(compiled('LN(x)')([Number.MAX_VALUE, 5e-324])).toEqual([709.782712893384, -744.4400719213812]);
    expect(compiled('LN(x)')([0, -1])).toEqual([-Infinity, NaN]);
    expect(compiled('MONTHLY(x)')([1, 1.01])).toEqual([1, NaN]);
    const power = compiled('x^y');
    expect(power([0, 0], [2, -1])).toEqual([0, Infinity]);
    expect(power([0, -2], [0, 0.5])).toEqual([1, NaN]);
    expect(power([-2, -3], [3, 20])).toEqual([-8, 3_486_784_401]);
  });

  test('it agrees with the evaluator on random formulas, and so does their Excel text when read back', () => {
    let compared = 0;
    fc.assert(
      fc.property(anyFormula(['x', 'y']), between(0.1, 3.1), between(-2.1, 2), (text, x, y) => {
        fc.pre(!faultOf(() => valueOf(text, { x, y })));
        const expected = valueOf(text, { x, y });
        const tolerance = 1e-10 * (1 + Math.abs(expected));
        expect(Math.abs(compiled(text)([1, x], [1, y])[1] - expected)).toBeLessThan(tolerance);
        const written = excelFormula(checkFormula(text, { values: ['x', 'y'] }), { value: (name) => name });
        expect(Math.abs(valueOf(written, { x, y }) - expected)).toBeLessThan(tolerance);
        compared += Number(text.length > 40);
      }),
      { numRuns: 400 },
    );
    expect(compared).toBeGreaterThan(100);
  });
});
