import { expect, test } from 'vitest';
import { policySchema } from '../../core/study/schema.ts';
import { pastedLimits } from '../../renderer/analyses/calibration/paste.ts';
import { headingsOf, policiesWith, textOf } from '../../renderer/guarantees/book/cells.ts';
import { rowsOf } from '../../renderer/guarantees/book/rows.ts';

const copied = (text) => `${text.replaceAll('|', '\t').replaceAll(' / ', '\r\n')}\r\n`;

test.each([
  'Percentile|1 year|5 years / 2.5%|0.78|0.72 / 90%|1.28|2.17',
  'Wealth factors|| / |One year|Five years / 2.5th|0.78|0.72 / 90th|1.28|2.17',
  'Years|2.5%|90% / 1|0.78|1.28 / 5|0.72|2.17',
  'Percentile|1|5|10 / 0.025|0.78|0.72|n/a / 0.9|1.28|2.17|',
  'Factor|Horizon (months)|Percentile / 0.78|12|2.5 / 1.28|12|90 / 0.72|60|2.5 / 2.17|60|90',
  '1|0.025|0.78 / 1|0.9|1.28 / 5|0.025|0.72 / 5|0.9|2.17',
  '2.5%|1|0.78 / 90%|1|1.28 / 2.5%|5|0.72 / 90%|5|2.17',
])('a calibration table is read from %s', (text) => {
  expect(pastedLimits(copied(text)).value).toEqual([
    { years: 1, percentile: 0.025, limit: 0.78 },
    { years: 1, percentile: 0.9, limit: 1.28 },
    { years: 5, percentile: 0.025, limit: 0.72 },
    { years: 5, percentile: 0.9, limit: 2.17 },
  ]);
});

test.each([
  ['|1|5 / 2.5|0.78|0.72', 'Copy three columns'],
  ['0.78|0.72', 'Copy three columns'],
  ['Percentile|1 year / 2.5%|-22%', 'could be a return'],
  ['Percentile|1 year / 2.5%|0,78', 'Use a point'],
])('%s is refused', (text, reason) => {
  expect(pastedLimits(copied(text)).problem).toContain(reason);
});

const ROWS = rowsOf([
  policySchema.parse({
    ...{ product: 'Plan', age: 41.5, sex: 'female', fund: 1234.56, termMonths: 84, durationMonths: 7 },
    ...{ maturityBenefit: 1e6, ratchet: true, fee: 0.011, inputs: { cap: 0.07, steps: [1, 2], locked: false } },
  }),
]);
const typed = (heading, text) => policiesWith([{ row: ROWS[0], heading, text, isPasted: true }]);

test('every cell pasted over itself leaves the policy as it was', () => {
  const [{ policy }] = ROWS;
  const headings = headingsOf(ROWS);
  expect(headings).toHaveLength(13);
  for (const heading of headings) expect(typed(heading, textOf(policy, heading)).value.get(0)).toEqual(policy);
});

test.each([
  ['fund', '', 'Enter a number'],
  ['termMonths', '7.3', 'whole months'],
  ['sex', 'x', 'M or F'],
  ['guaranteeFee', '5%', 'fee'],
])('a %s of "%s" is refused', (field, text, reason) => {
  expect(typed({ field, inYears: field === 'termMonths' }, text).problem).toContain(reason);
});

test('a product’s input is headed by its label, and a rate is shown and typed in percent', () => {
  const product = { name: 'plan', inputs: { Cap: 0 }, descriptions: { Cap: { label: 'Yearly cap', unit: 'percent' } } };
  const heading = headingsOf(ROWS, [product]).find(({ input }) => input === 'cap');
  expect([heading.label, textOf(ROWS[0].policy, heading)]).toEqual(['Yearly cap', '7%']);
  const keyed = policiesWith([{ row: ROWS[0], heading, text: '8', isPasted: false }]);
  expect(keyed.value.get(0).inputs.cap).toBe(0.08);
  expect(typed(heading, '0.08').problem).toContain('Yearly cap: Paste rates with their % sign');
});
