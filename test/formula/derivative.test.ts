import { expect, test } from 'vitest';
import { closureOf } from '../../core/formula/closure.ts';
import { derivative } from '../../core/formula/derivative.ts';
import { parseFormula } from '../../core/formula/parse.ts';
import { number } from '../../core/formula/rewrite.ts';
import { seededRandom } from '../support/random.ts';

const slopeIn = (tree, by) => closureOf(derivative(tree, ({ name }) => (name === by ? number(1) : undefined)));

test.each([
  'a * b - a / b + -a',
  '(ABS(a - 1) + b) ^ (b * a)',
  'EXP(a * b) * LN(a) / SQRT(a + b)',
  'IF(a < b, a * a, b / a) + MIN(a, b, 1) * MAX(a * b, 1)',
])('the derivative of %s is its central difference', (text) => {
  const { uniform } = seededRandom(1);
  const tree = parseFormula(text);
  const f = closureOf(tree);
  for (let trial = 0; trial < 50; trial++) {
    const at = { a: 0.2 + 2 * uniform(), b: 0.2 + 2 * uniform() };
    for (const by of ['a', 'b']) {
      const difference = (f({ ...at, [by]: at[by] + 1e-6 }) - f({ ...at, [by]: at[by] - 1e-6 })) / 2e-6;
      expect(slopeIn(tree, by)(at)).toBeCloseTo(difference, 5);
    }
  }
});

test('a power of 0 has no slope in its base or its exponent', () => {
  expect(['a', 'b'].map((by) => slopeIn(parseFormula('a ^ b'), by)({ a: 0, b: 1.3 }))).toEqual([0, 0]);
});
