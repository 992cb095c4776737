import { expect, test } from 'vitest';
import { referencePath, referenceTest } from '../support/reference.ts';
import { desk } from './support.ts';

test('inspect asks where dates are ambiguous, names the flag, and takes its answer', async () => {
  const { cli, json, write } = desk();
  const file = write(
    'a.csv',
    ['Date;Close', ...[1, 2, 3, 4, 5, 6].map((month) => `01/0${month}/2020;1.00${month},5`)].join('\n'),
  );
  const asked = await cli('inspect', file);
  expect(asked.status).toBe(2);
  expect(asked.stderr).toMatch(/--date-order dmy or --date-order mdy/);
  expect(await json('inspect', file, '--date-order', 'dmy')).toMatchObject({
    rows: 6,
    first: { date: '2020-01-01', close: 1001.5 },
    last: { date: '2020-06-01', close: 1006.5 },
    frequency: 'monthly',
    statistics: { returns: { observations: 5 } },
    warnings: expect.any(Array),
  });
  expect((await cli('inspect', file, '--date-order', 'dym')).stderr).toMatch(/^--date-order: Unknown choice "dym"/);
});

test('the report gives each test with its reading', async () => {
  const { stdout } = await desk().cli('inspect', 'prices.csv');
  expect(stdout).toMatch(/Rows read +6,177, daily/);
  expect(stdout).toMatch(/Jarque-Bera .* Not normal[^]*ADF, constant, \d+ lags?[^]*ARCH-LM, F form/);
});

referenceTest(
  'the statistics of 1999 to 2004 are those of SciPy, and intraday prices give realized volatility',
  async () => {
    const { json } = desk();
    const { statistics } = await json(
      'inspect',
      referencePath('data', 'hsi-daily.csv'),
      '--from',
      '1999-02-12',
      '--to',
      '2004-04-20',
    );
    expect(statistics.returns.jarqueBera.statistic).toBeCloseTo(347.4532, 3);
    expect(await json('inspect', referencePath('data', 'hsi-5min.csv'))).toMatchObject({
      frequency: 'intraday',
      statistics: { realized: { observations: 126 } },
    });
  },
);

test('a life table and a curve are shown as a study would read them', async () => {
  const { cli, json, write } = desk();
  write('lives.csv', 'Year,Age,qx\n2020,60,0.02\n2020,61,0.03\n2021,60,0.01\n2021,61,0.015');
  expect((await cli('inspect', 'lives.csv', '--as', 'life-table')).stderr).toContain('Add --year 2021 or --year 2020.');
  expect((await json('inspect', 'lives.csv', '--as', 'life-table', '--year', 2021)).lifeTable.male).toEqual([
    0.01, 0.015,
  ]);
  write('curve.csv', 'Year,Discount factor\n1,0.8\n2,0.64');
  expect((await cli('inspect', 'curve.csv', '--as', 'curve')).stdout).toMatch(
    /Spot rates +1 year 25.000%, 2 years 25.000%/,
  );
});
