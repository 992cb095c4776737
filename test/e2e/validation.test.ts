import { expect } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { hasReference, NO_REFERENCE } from '../support/reference.ts';
import { history, POLICY, referenceFile } from './files.ts';
import { cell, openStudy, soon } from './steps.ts';

/** The standard normal's 5% quantile, and its mean below that. */
const [QUANTILE, SHORTFALL] = [-1.644854, -2.062713];

browserTest('counts breaches in hindsight and exceptions in a backtest', async () => {
  await using app = await launchApp();
  // The prices run to 2021-06-04, so the quarter ends from March 2018 to March 2020 have a year after them.
  const { returns, file } = history('prices.csv', 3499);
  const projection = { paths: 1000, drift: { annualReturn: 0.5 } };
  const model = { variance: 'lognormal', parameters: { volatility: 0.01 } };
  const policies = [{ ...POLICY, termMonths: 120 }];
  const screen = await openStudy(app, { data: { file: file.name }, model, projection, policies }, [file]);
  await screen.sees('less than twice the term of 10 years');
  await screen.go('Validation');
  await screen.fill('Horizons', '1, 10');
  await screen.fill('Paths', 1000);
  await screen.click('Run the hindsight test');
  await screen.sees('from 9 of 9 quarter ends');
  const record = await screen.rows('Hindsight record');
  expect(record[0].slice(0, 5)).toEqual(['1 year', 'Stated, 50% a year', '9', '3', '9']);
  expect(record.at(-1).at(-1)).toContain('Not tested');
  await expectAccessible(screen.page);

  await screen.tab('Backtest');
  await screen.page.getByLabel('Historical: past returns').check();
  await screen.fill('Confidence levels', 95);
  await screen.fill('Window', 201);
  await screen.fill('Days to test', 4000);
  await screen.click('Run the backtest');
  await screen.page.getByRole('region', { name: 'Assumptions' }).getByText('Test at most 3,298 days').waitFor();
  await screen.fill('Days to test', 400);
  await screen.fill('Refit every', 100);
  await screen.page.getByLabel('Take the mean as zero').check();
  await screen.unfold('Further models');
  await screen.click('Add a model…');
  await screen.click('Add');
  await screen.click('Run the backtest');
  const days = [...returns.keys()].slice(-400);
  // The 5% quantile of 201 returns is the eleventh lowest.
  const historical = days.filter((t) => returns[t] < returns.slice(t - 201, t).sort((a, b) => a - b)[10]).length;
  const parametric = days.filter((t) => returns[t] < QUANTILE / Math.sqrt(247)).length;
  const verdicts = await screen.rows('Backtest verdicts');
  expect(verdicts.slice(0, 2).map((row) => cell(row, 2))).toEqual([parametric, historical]);
  expect([verdicts[0][3], verdicts[0][6]]).toEqual(['Fail', expect.stringContaining('too many')]);
  expect((await screen.rows('Backtest statistics'))[0].at(-1)).toBe('Yes (red)');
  expect(verdicts[2][0]).toContain('GARCH(1,1), normal');
  expect((await screen.rows('Forecast record'))[1].slice(1, 3)).toEqual(['4', '0']);
  await expectAccessible(screen.page);
  await screen.fill('Window', 300);
  await screen.sees('the study has changed since this was run');
});

browserTest('gives the VaR of a given model, and calibrates it to a table of the user’s own', async () => {
  await using app = await launchApp();
  const model = { variance: 'lognormal', parameters: { volatility: 0.2 } };
  const projection = { paths: 10_000, drift: { annualReturn: 0 } };
  const screen = await openStudy(app, { model, projection, policies: [POLICY] });
  await screen.go('Validation');
  await screen.sees('This needs prices');

  await screen.tab('Value at risk');
  await screen.click('Work out the value at risk');
  const [nextDay, , tenDays] = await screen.rows('Value at risk');
  const deviation = 20 / Math.sqrt(247);
  expect(cell(nextDay, 3)).toBeCloseTo(QUANTILE * deviation, 2);
  expect(cell(nextDay, 5)).toBeCloseTo(SHORTFALL * deviation, 2);
  expect(Math.abs(cell(tenDays, 5) - SHORTFALL * deviation * Math.sqrt(10))).toBeLessThan(3 * cell(tenDays, 6));
  await expectAccessible(screen.page);

  await screen.tab('Calibration');
  await screen.choose('Table', 'Canadian, 2002 (unchecked)');
  await screen.sees('were not checked against the report');
  await screen.choose('Table', 'Your own…');
  expect(await screen.field('Name of the table').inputValue()).toContain('not checked against the report');
  expect(await screen.field('Factor, row 9').inputValue()).toBe('1.35');
  await screen.menu('Start again from', 'An empty table');
  await screen.click('Add a limit');
  await screen.fill('Percentile, row 1', 50);
  expect(await screen.button('Use this table').isDisabled()).toBe(true);
  await screen.fill('Percentile, row 1', 5);
  await screen.click('Add a limit');
  await screen.fill('Factor, row 1', 0.6);
  await expectAccessible(screen.page);
  await screen.click('Use this table');
  await screen.click('Test the paths');
  const grid = await screen.rows('Calibration grid');
  expect(grid.map((row) => /Pass|Fail/.exec(row[1])[0])).toEqual(['Fail', 'Pass']);
  // The sampling error of this percentile is 0.003.
  expect(Math.abs(cell(grid[0], 1) - Math.exp(0.2 * QUANTILE))).toBeLessThan(0.009);
  await expectAccessible(screen.page);

  const [shift, scale] = [await screen.value('Drift shift'), await screen.value('Volatility scale')];
  expect(Math.abs(Math.exp((shift + 0.2 * scale * QUANTILE) / 100) - 0.6)).toBeLessThan(0.012);
  const [effect] = await screen.rows('Effect on the reserve');
  await screen.click('Adopt this change');
  await screen.sees("The paths meet 2 of the table's 2 conditions");
  await soon(screen.reserve).toBe(cell(effect, 2));
  expect((await screen.study()).projection.volatilityScale).toBeCloseTo(scale / 100, 9);
  await screen.page
    .getByRole('region', { name: 'Assumptions' })
    .getByRole('button', { name: /^Remove/ })
    .click();
  await soon(screen.reserve).toBe(cell(effect, 1));
});

browserTest('backtests the Hang Seng Index', async (context) => {
  context.skip(!hasReference, NO_REFERENCE);
  await using app = await launchApp();
  const data = { file: 'hsi-daily.csv', from: '1999-02-12', to: '2004-04-20' };
  const screen = await openStudy(app, { data }, [referenceFile(data.file)]);
  await screen.go('Validation');
  await screen.tab('Backtest');
  await screen.fill('Days to test', 500);
  await screen.page.getByLabel('Take the mean as zero').check();
  await screen.click('Run the backtest');
  // From an independent NumPy and SciPy implementation.
  expect((await screen.rows('Backtest verdicts')).map((row) => cell(row, 2))).toEqual([19, 3]);
  expect((await screen.rows('Backtest statistics'))[0][4]).toBe('15.4 to 34.6');
});
