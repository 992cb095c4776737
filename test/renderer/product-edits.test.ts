import { expect, test } from 'vitest';
import { fromTemplate } from '../../core/products/templates.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { productLines } from '../../core/study/words/assumptions/products.ts';
import { termsWithInputs } from '../../core/study/words/products.ts';
import { completionsAt } from '../../renderer/products/editor/completions.ts';
import { parseName, renamedIn } from '../../renderer/products/editor/names.ts';
import { withProductRemoved, withProductReplaced } from '../../renderer/products/edits.ts';

const POLICY = { fund: 100, termMonths: 12 };
const study = parseStudy({
  products: [{ name: 'Linked', template: 'investment-linked' }],
  policies: [{ ...POLICY, product: ' linked', inputs: { Expense: 5, lapseCap: 2 } }, POLICY],
  basis: { products: { LINKED: { lapse: 0.1 } } },
});
const [linked] = study.products;

test('a renamed product takes its policies and its basis along, and a removed one frees them', () => {
  const renamed = withProductReplaced(study, 0, { ...linked, name: 'New' });
  expect(renamed.policies.map(({ product }) => product)).toEqual(['New', undefined]);
  expect(Object.keys(renamed.basis.products)).toEqual(['New']);
  const removed = withProductRemoved(study, 0);
  expect(removed).not.toHaveProperty('products');
  expect(removed.policies[0]).toEqual({ ...study.policies[1], inputs: { lapseCap: 2 } });
});

test('renaming changes whole names only, in any case, and never a function or an exponent', () => {
  expect(renamedIn('MAX(max, Max_2) + max1 + PREV(MAX)', 'max', '上限')).toBe('MAX(上限, Max_2) + max1 + PREV(上限)');
  expect(renamedIn('1e5 + e5 + 2.e5', 'e5', 'x')).toBe('1e5 + x + 2.e5');
  for (const taken of ['B', 'growth', '2a', 'true'])
    expect(parseName(taken, 'a', ['a', 'b'])).toHaveProperty('problem');
});

test('completion offers what may stand at that place', () => {
  const offered = (part, before) => completionsAt(linked, 1, part, before).map(({ label }) => label);
  expect(offered('formula', '2 * index( ')).toEqual(['allocation', 'surrenderCharge']);
  expect(offered('formula', 'PREV(')).toContain('inForce');
  expect(offered('formula', '')).toEqual(expect.arrayContaining(['premium', 'growth', 'expense', 'MAX']));
  expect(offered('formula', '')).not.toContain('inForce');
  expect(offered('start', '').filter((name) => ['fund', 'growth', 'premium', 'PREV'].includes(name))).toEqual(['fund']);
});

test('each change to a product shows in its wording', () => {
  const linesOf = (product) => productLines({ ...study, products: [product] }).filter(([, value]) => value);
  const news = (product) => linesOf(product).filter((line) => !linesOf(linked).some((old) => `${old}` === `${line}`));
  expect(news(fromTemplate('investment-linked', 'Linked', { surrenderCharge: [0.05, 0] }))).toEqual([
    ['Linked: Surrender charge', '5%, 0%'],
  ]);
  const columns = linked.columns
    .slice(0, -1)
    .with(0, { name: 'premium', formula: '7', start: '1', cashFlow: 'income' });
  expect(news({ ...linked, columns })).toEqual([
    ['Product Linked', expect.stringContaining('with changed formulas')],
    ...['lapses fall from', 'slope', 'lowest multiplier', 'highest multiplier'].map((label) => [
      `Linked: Dynamic lapse, ${label}`,
      expect.any(String),
    ]),
    ['Linked: column premium', '7; starts from 1; income'],
    ['Linked: column maturityClaims', 'Removed'],
  ]);
});

test('a policy’s own inputs are worded as its product words them', () => {
  expect(termsWithInputs(study.policies[0], study.products).slice(-2)).toEqual([
    ['Expenses (own input)', '5'],
    ['Highest multiplier (own input)', '200%'],
  ]);
});
