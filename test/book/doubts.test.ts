// Each file can be read in two ways. It is asked about, and the answer gives the figure worked out by hand.
import { expect, test } from 'vitest';
import { answered, bookOf, codesOf, column, refusalOf, valued } from './books.ts';

const TODAY = { valuationDate: '2030-06-30' };

test.each([
  ['fund,termMonths,fee', '1000,120,0.5', '0.5%', { fee: 0.005 }, 'policy-rate-unit'],
  ['fund,termMonths,fee', '1000,120,0.5', '50%', { fee: 0.5 }, 'policy-rate-unit'],
  ['fund,termMonths,fee', '1000,120,150', '1.5%', { fee: 0.015 }, 'policy-rate-unit'],
  ['fund,termMonths,Fee (%)', '1000,120,0.015', '1.5%', { fee: 0.015 }, 'policy-rate-unit'],
  ['fund,termMonths,Roll-up', '1000,120,1.0625', '6.25%', { rollUp: 0.0625 }, 'policy-rate-unit'],
  ['fund,termMonths,GMWB', '1000,240,1000', '5% of it', { withdrawal: 50 }, 'policy-withdrawal'],
  [
    'fund,termMonths,GMWB,Withdrawal rate (%)',
    '1000,240,1200,6',
    'That times',
    { withdrawal: 72 },
    'policy-withdrawal',
  ],
  ['fund,termMonths,Withdrawal', '100000,240,0.05', '5% of today', { withdrawal: 5000 }, 'policy-withdrawal'],
  ['Fund (000s),termMonths,Death benefit', '500,240,1.05', '105%', { deathBenefit: 525_000 }, 'policy-death-benefit'],
  ['fund,termMonths,Guarantee', '500000,240,75', '75%', { maturityBenefit: 375_000 }, 'policy-death-benefit'],
  ['fund,Term (years),Duration (years)', '100,10,9', 'From issue', { termMonths: 12 }, 'policy-term'],
  ['fund,Term (years),Duration (years)', '100,10,9', 'From the valuation', { termMonths: 120 }, 'policy-term'],
  [
    'fund,Term (years),Issue date',
    '100,10,2027-03-31',
    'From issue',
    { termMonths: 81, durationMonths: 39 },
    'policy-term',
  ],
  ['fund,Days to maturity', '100,3652', 'Calendar', { termMonths: 120 }, 'policy-term'],
  ['fund,Days to maturity', '100,250', 'Trading', { termDays: 250 }, 'policy-term'],
  ['fund,Years to maturity', '100,7.37', 'To the nearest', { termMonths: 88 }],
  ['Equity fund value,Bond fund value,termMonths', '60,40,12', 'The sum', { fund: 100 }],
  ['Count,Total fund value,termMonths', '4,600,12', 'Total fund value, over', { fund: 150 }],
  ['fund,Term', '100,10', 'Years', { termMonths: 120 }],
  ['fund,Policy term,Months in force', '100,10,30', 'Years', { termMonths: 90 }],
  ['fund,termMonths,sex', '100,12,0', 'Male', { sex: 'male' }],
  ['fund,termMonths,Sum assured', '100,12,90', 'On death', { deathBenefit: 90, maturityBenefit: 0 }],
  ['fund,termMonths,Sum assured', '100,12,90', 'At maturity and', { deathBenefit: 90, maturityBenefit: 90 }],
  ['fund,Maturity date', '100,01/07/2031', 'month, day', { termMonths: 6 }],
  ['Fund value,Account value,termMonths', '100,200,12', 'Account', { fund: 200 }],
])('%s: %s, answered "%s"', async (headings, row, answer, expected, correction?) => {
  const error = await refusalOf([headings, row], TODAY);
  expect(error.correction).toBe(correction);
  expect(await valued([headings, row], answered(TODAY, error, answer))).toMatchObject([expected]);
});

test.each([
  ['fund,termMonths,fee', '1000,120,50%', { fee: 0.5 }],
  ['fund,termMonths,GMWB', '100,24,50', { withdrawal: 50 }],
  ['fund,termMonths,GMMB', '1,12,1.05', { maturityBenefit: 1.05 }],
  ['fund,termMonths,Duration (months)', '100,120,24', { termMonths: 120, durationMonths: 24 }],
  ['fund,Term (months),Duration (months)', '100,87,33', { termMonths: 87 }],
  ['fund,Term (months),Issue date', '100,87,n/a', { termMonths: 87 }],
  ['fund,termMonths,GMMB,Sum assured', '100,12,90,500', { maturityBenefit: 90, deathBenefit: 0 }],
  ['Fund,Account value,termMonths', 'HK Equity,100,12', { fund: 100 }],
  ['fund,termMonths,Currency', '100,12,$', { fund: 100 }],
  ['fund,Policy value,termMonths', '100,150,12', { fund: 100 }],
])('%s: %s leaves no doubt', async (headings, row, expected) => {
  expect(await valued([headings, row])).toMatchObject([expected]);
});

test('a maturity date shows whether a term runs from issue', async () => {
  const lines = ['fund,Term (years),Issue date,Maturity date', '100,10,2025-06-30,2035-06-30'];
  expect(await valued(lines, TODAY)).toMatchObject([{ termMonths: 60, durationMonths: 60 }]);
  expect((await refusalOf(lines)).field).toBe('valuationDate');
});

test('a duration does not move the anniversaries of a file that never asked for it', async () => {
  const lines = ['fund,Remaining term (months),Duration (months),GMMB,Ratchet', '100,30,5,100,Y'];
  const book = await bookOf(lines);
  expect([book.policies[0].durationMonths, codesOf(book)]).toEqual([
    undefined,
    ['duration-not-used', 'unknown-columns'],
  ]);
  expect(await valued(lines, TODAY)).toMatchObject([{ durationMonths: 5 }]);
});

test('policies that have ended are left out only when asked', async () => {
  const lines = ['id,fund,termMonths,Policy status', 'A,100,12,In force', 'B,200,12,Lapsed', 'C,300,12,Paid-up'];
  const error = await refusalOf(lines);
  const book = await bookOf(lines, answered({}, error, 'Leave'));
  expect([column(book.policies, 'id'), codesOf(book)]).toEqual([['A', 'C'], ['not-in-force']]);
  expect(await valued(lines, answered({}, error, 'Value'))).toHaveLength(3);
});

test('one odd row among sound ones is a warning', async () => {
  const rows = ['A', 'B', 'C', 'D', 'E'].map((id) => `${id},100000,120,100000,0.015`);
  const { warnings } = await bookOf(['id,fund,termMonths,GMDB,fee', ...rows, 'F,100000,120,1.05,0.5']);
  expect(warnings.map(({ message }) => message)).toEqual([
    'book.csv has 1 row with a guarantee so small that it may be a multiple of the fund: F.',
    'book.csv has 1 row with a fund fee over 10% a year: F.',
  ]);
});

test('a file that stops in its last row is not valued as whole', async () => {
  const text = 'id,fund,termMonths,GMMB,fee\nA,100,12,30000,1%\nB,100,12,30';
  const error = await refusalOf(text);
  expect([error.message, error.correction]).toEqual([
    expect.stringMatching(/row 3, GMMB: The file stops/),
    'policy-file-cut-short',
  ]);
  expect(await valued(`${text}\n`)).toHaveLength(2);
  expect(codesOf(await bookOf('termMonths,fund\n12,250000\n12,310000\n12,31'))).toContain('last-cell-short');
});

test.each([
  ['status-not-used', ['fund,termMonths,Status', '1,12,IF', '1,12,L']],
  ['premium-not-used', ['fund,termMonths,premium_pp', '0,12,500']],
  ['no-time-in-force', ['fund,Issue age,Remaining term (months)', '1,40,12']],
  ['duration-differs', ['fund,policy_term,duration_mth,entry_date', '1,10,0,2020-01-01', '1,10,0,2021-01-01']],
  ['policy-outliers', ['id,fund,GMMB,termMonths', 'A,60,100,12', 'A,40,100,12']],
  ['contribution-frequency', ['fund,termMonths,Contribution,Payment mode', '1,12,5,Annual']],
  ['mapped-from-issue', ['fund,policy_term', '1,10'], { policies: { columns: { termMonths: 'policy_term' } } }],
  ['formula-unit', ["AV ('000),termMonths", '1,12'], { policies: { columns: { fund: '=A' } } }],
  [
    'converted-twice',
    ['AV (USD),termMonths', '1,12'],
    { currency: 'HKD', exchangeRates: { USD: 7.8 }, policies: { columns: { fund: '=A * 7.75' } } },
  ],
])('what may be a slip is told: %s', async (code, lines, keys?) => {
  expect(codesOf(await bookOf(lines, keys))).toContain(code);
});
