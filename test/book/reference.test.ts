// Model points as lifelib and Prophet publish them. The totals are the publishers' columns, added up elsewhere.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { referencePath, referenceTest } from '../support/reference.ts';
import { bookOf, codesOf, refusalOf, valued } from './books.ts';

const real = (name) => readFileSync(referencePath('inputs', 'real', name));

referenceTest("lifelib's 10,000 savings model points", async () => {
  const book = await bookOf(real('lifelib-savings-10000.xlsx'), { policies: { sumAssured: 'death' } });
  expect(book.checks.total).toMatchObject({ rows: 10_000, count: 503_346, amounts: { deathBenefit: 252_715_651_000 } });
  expect([book.problems, book.lifelongRows, codesOf(book)]).toEqual([
    [],
    5015,
    expect.arrayContaining(['policy-outliers']),
  ]);
});

referenceTest("lifelib's variable annuities, whose products say when the sum is paid", async () => {
  const amounts = { fund: 363_000_000, deathBenefit: 200_000_000, maturityBenefit: 200_000_000 };
  expect((await bookOf(real('lifelib-appliedlife-gmxb.csv'))).checks.total).toMatchObject({
    rows: 8,
    count: 800,
    amounts,
  });
});

referenceTest("Prophet's model points without a fund", async () => {
  const file = real('prophet-C123456.rpt');
  expect((await refusalOf(file)).message).toMatch(/has no fund column\./);
  const policies = await valued(file, { policies: { columns: { fund: '=0' }, sumAssured: 'death' } });
  expect([policies.length, policies[0]]).toMatchObject([3, { age: 49 + 7, sex: 'female', deathBenefit: 540_000 }]);
});
