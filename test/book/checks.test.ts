import { expect, test } from 'vitest';
import { bookReport } from '../../core/study/reports/book.ts';
import { bookOf, refusalOf } from './books.ts';

const HEADINGS = 'id,product,currency,count,age,fund,GMMB,termMonths';
const BOOK = [
  HEADINGS,
  'A,Saver,HKD,2,45,1000,1000,12',
  'B,Saver,USD,1,49,100,130,61',
  'C,Income,HKD,3,70,500,0,400',
  'A,Saver,HKD,1,45,10,2000,12',
];
const MONEY = { currency: 'HKD', exchangeRates: { USD: 8, EUR: 9 } };

test("control totals are in each currency, and the whole in the study's", async () => {
  const { checks } = await bookOf(BOOK, MONEY);
  expect(
    checks.controlTotals.map(({ product, currency, rows, count, columns, amounts }) => [
      product,
      currency,
      rows,
      count,
      columns.fund,
      amounts.fund,
    ]),
  ).toEqual([
    ['Income', 'HKD', 1, 3, 500, 1500],
    ['Saver', 'HKD', 2, 3, 1010, 2010],
    ['Saver', 'USD', 1, 1, 100, 100],
  ]);
  expect([checks.total.amounts.fund, checks.exchangeRates]).toEqual([4310, { USD: 8 }]);
  expect(JSON.stringify(bookReport(checks))).toContain('1 USD = 8 HKD. Exchange rates are fixed');
});

test('spreads, repeated IDs and outliers', async () => {
  const { spreads, repeatedIds, outliers } = (await bookOf(BOOK, MONEY)).checks;
  const filled = (bands) =>
    Object.fromEntries(bands.filter(({ count }) => count).map(({ label, count }) => [label, count]));
  expect(filled(spreads.age)).toEqual({ '40–49': 4, '70–79': 3 });
  expect(filled(spreads.term)).toEqual({ 'Up to 1': 3, '5–10': 1, 'Over 30': 3 });
  expect(filled(spreads.moneyness)).toEqual({ 'Up to 50%': 3, '95–105%': 2, '120–150%': 1, 'Over 150%': 1 });
  expect([repeatedIds, outliers]).toMatchObject([
    [{ rows: 1, examples: ['A'] }],
    [{ reason: 'a maturity guarantee over 10 times the fund' }],
  ]);
});

test('the last extract is compared by product and by ID', async () => {
  const others = { 'last.csv': [HEADINGS, 'A,Saver,HKD,2,45,1405,1000,15', 'Z,Old,HKD,1,45,50,50,3'] };
  const keys = { ...MONEY, others, policies: { previous: { file: 'last.csv' } } };
  const { checks } = await bookOf(BOOK, keys);
  expect(checks.previous.ids).toEqual({ kept: 1, gone: 1, added: 2 });
  const { rows } = bookReport(checks).find(({ title }) => title.startsWith('Change')).blocks[0];
  expect(rows.map(({ cells }) => [0, 4, 5, 6].map((at) => cells[at].value))).toEqual([
    ['Income', 0, 1500, null],
    ['Saver', 2810, 2810, 0],
    ['Old', 50, 0, -1],
    ['All', 2860, 4310, 4310 / 2860 - 1],
  ]);
  const damaged = { 'last.csv': [...others['last.csv'], 'Y,Old,HKD,1,45,n/a,50,3'] };
  expect((await refusalOf(BOOK, { ...keys, others: damaged })).field).toBe('policies.previous.file');
});
