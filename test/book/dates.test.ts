import { expect, test } from 'vitest';
import { bookOf, codesOf, column, refusalOf, valued } from './books.ts';

const own = (policy, keys = {}) => ({ valuationDate: '2026-12-31', policies: [{ fund: 100, ...policy }], ...keys });

test.each([
  [{ birthDate: '1966-12-31', termMonths: 1 }, { age: 21_915 / 365.25 }],
  [{ issueDate: '2025-01-01', termMonths: 1 }, { durationMonths: 23 }],
  [{ issueDate: '2024-12-31', termMonths: 1 }, { durationMonths: 24 }],
  [{ maturityDate: '2027-01-01' }, { termMonths: 1 }],
  [{ maturityDate: '2027-07-15' }, { termMonths: 6 }],
  [{ maturityDate: '2027-07-16' }, { termMonths: 7 }],
  [{ age: 65, forLife: true }, { termMonths: 660 }],
  [{ age: 5, forLife: true }, { termMonths: 1200 }],
])('%j is valued as %j', async (policy, expected) => {
  const [resolved] = await valued(undefined, own(policy));
  expect(resolved).toMatchObject(expected);
  expect(Object.keys(resolved).join()).not.toMatch(/Date|forLife/);
});

test.each([
  [{ maturityDate: '2026-12-31' }, 'policies.0.maturityDate'],
  [{ issueDate: '2027-01-01', termMonths: 12 }, 'policies.0.issueDate'],
  [{ forLife: true }, 'policies.0.forLife'],
])('%j is refused at its key', async (policy, field) => {
  expect((await refusalOf(undefined, own(policy))).field).toBe(field);
});

test('a date needs a valuation date, and stands in place of a figure', async () => {
  expect((await refusalOf(undefined, own({ maturityDate: '2030-01-01' }, { valuationDate: undefined }))).field).toBe(
    'valuationDate',
  );
  expect(() => bookOf(undefined, own({ termMonths: 12, maturityDate: '2030-01-01' }))).toThrow(/not both/);
});

test("a policy's own currency is converted", async () => {
  const keys = own(
    { currency: 'USD', maturityBenefit: 50, termMonths: 1 },
    { currency: 'HKD', exchangeRates: { USD: 8 } },
  );
  expect(await valued(undefined, keys)).toMatchObject([{ fund: 800, maturityBenefit: 400 }]);
});

test('months from dates agree with a count of the calendar, on random days', async () => {
  let state = 7;
  const draw = (below) => (state = (state * 48_271) % 2_147_483_647) % below;
  const iso = (time) => new Date(time).toISOString().slice(0, 10);
  for (let round = 0; round < 20; round++) {
    const today = Date.UTC(2020, 0, 1 + draw(4000));
    const rows = Array.from({ length: 50 }, () => [today - draw(9000) * 864e5, today + (20 + draw(9000)) * 864e5]);
    const policies = await valued(['fund,Issue date,Maturity date', ...rows.map((row) => `1,${row.map(iso)}`)], {
      valuationDate: iso(today),
    });
    rows.forEach(([issue, maturity], place) => {
      // Each monthly anniversary, found by walking through the days.
      let months = 0;
      for (let day = issue + 864e5; day <= today; day += 864e5) {
        const [date, due] = [new Date(day).getUTCDate(), new Date(issue).getUTCDate()];
        if (date === due || (date < due && new Date(day + 864e5).getUTCDate() === 1)) months++;
      }
      expect(policies[place].durationMonths).toBe(months);
      expect(Math.abs(policies[place].termMonths - (maturity - today) / 864e5 / 30.4375)).toBeLessThan(0.6);
    });
  }
});

test.each([
  ['15/06/1970', '15/06/2045'],
  ['06/15/1970', '06/15/2045'],
  ['15-Jun-70', '15-Jun-45'],
  ['19700615', '20450615'],
  ['25734', '53128'],
  ['1970年6月15日', '2045-06-15 00:00:00'],
])('dates written as %s and %s', async (birth, maturity) => {
  expect(
    await valued(['fund,DOB,Expiry date', `100,${birth},${maturity}`], { valuationDate: '2030-06-15' }),
  ).toMatchObject([{ age: 60, termMonths: 180 }]);
});

test('a maturity in the year 9999 is for life, and that needs mortality', async () => {
  const book = await bookOf(['fund,Age,Maturity date', '100,60,31/12/9999'], { valuationDate: '2030-06-15' });
  expect([book.lifelongRows, book.policies[0].termMonths]).toEqual([1, 720]);
});

test("the file's own date is offered, settles the order of dates, and is checked", async () => {
  const lines = ['fund,Maturity date,As at', '100,1/06/2035,1/06/2030'];
  expect((await refusalOf(lines, { policies: { dateOrder: 'dmy' } })).question.choices).toMatchObject([
    { value: '2030-06-01' },
  ]);
  expect(column(await valued(lines, { valuationDate: '2030-06-01' }), 'termMonths')).toEqual([60]);
  expect(codesOf(await bookOf(lines, { valuationDate: '2030-09-30', policies: { dateOrder: 'dmy' } }))).toEqual([
    'extract-date',
  ]);
});

test('dates that Excel converted by halves are refused', async () => {
  const lines = ['fund,Maturity date', '1,2035-01-06', '1,2036-03-11', '1,25/06/2035'];
  expect((await refusalOf(lines, { valuationDate: '2030-06-01' })).message).toMatch(/swapped their day and month/);
});
