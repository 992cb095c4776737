import { expect } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { hasReference, NO_REFERENCE, referenceSeries } from '../support/reference.ts';
import { csv, history, POLICY, priceFile, sum } from './files.ts';
import { cell, numbersIn, openStudy, soon } from './steps.ts';

const prices = history('prices.csv', 1200);
const STUDY = { data: { file: 'prices.csv' }, projection: { paths: 1000 }, policies: [POLICY] };
const annual = (dailyVariance) => Math.sqrt(247 * dailyVariance);

/** Zero-mean normal GARCH(1,1), written out afresh. */
function filtered(omega, alpha, beta) {
  let variance = omega + ((alpha + beta) * sum(prices.returns.map((r) => r * r))) / prices.returns.length;
  let logLikelihood = 0;
  for (const r of prices.returns) {
    logLikelihood -= (Math.log(2 * Math.PI * variance) + (r * r) / variance) / 2;
    variance = omega + alpha * r * r + beta * variance;
  }
  return { logLikelihood, nextVariance: variance };
}

const listed = async ({ results }, label) =>
  numbersIn(await results.locator('dt').getByText(label, { exact: true }).locator('+ dd').innerText())[0];

browserTest('shows the figures of a fit, and follows each choice of model', async () => {
  await using app = await launchApp();
  const screen = await openStudy(app, STUDY, [prices.file]);
  await screen.go('Model');
  await screen.sees('Fitted to 1,200 daily returns');
  await expectAccessible(screen.page);

  await screen.page.getByRole('radio', { name: 'Zero' }).check();
  await screen.unfold('Fixed parameters');
  for (const [name, value] of Object.entries({ omega: 0.06, alpha: 0.1, beta: 0.95 })) await screen.fill(name, value);
  await screen.page.getByRole('region', { name: 'Assumptions' }).getByText('keep the persistence').waitFor();
  await screen.fill('beta', 0.86);
  const { logLikelihood, nextVariance } = filtered(0.06, 0.1, 0.86);
  await soon(() => listed(screen, 'Log-likelihood')).toBeCloseTo(logLikelihood, 2);
  expect(await screen.value('Volatility, next day')).toBeCloseTo(annual(nextVariance), 1);
  expect(await screen.value('Long-run volatility')).toBeCloseTo(annual(0.06 / 0.04), 1);
  expect(await screen.value('Half-life of a shock')).toBeCloseTo(Math.log(0.5) / Math.log(0.96), 1);
  // Bollerslev's fourth moment.
  expect(await listed(screen, 'Kurtosis')).toBeCloseTo((3 * (1 - 0.96 ** 2)) / (1 - 0.96 ** 2 - 2 * 0.1 ** 2), 2);

  await screen.tab('Forecast');
  const [forecast, termStructure] = await screen.rows('Volatility forecast');
  const path = Array.from({ length: 21 }, (_, day) => 1.5 + 0.96 ** day * (nextVariance - 1.5));
  expect(cell(forecast, 2)).toBeCloseTo(annual(path[20]), 2);
  expect(cell(termStructure, 2)).toBeCloseTo(annual(sum(path) / 21), 2);
  await screen.tab('Residuals');
  await screen.sees('No ARCH effects are left');
  await expectAccessible(screen.page);

  await screen.tab('Fit');
  await screen.choose('Variance model', 'EWMA');
  await screen.page.getByLabel('Fix the decay at 0.94').check();
  await soon(() => listed(screen, 'Log-likelihood')).toBeCloseTo(filtered(0, 0.06, 0.94).logLikelihood, 2);
  await screen.results.getByText('cannot support a reserve beyond one year').waitFor();

  // Each value is the return of two days later plus as much noise, so its weight is a half.
  const noise = history('', 1200, 9).returns;
  const signal = prices.returns.slice(1).map((r, t) => [prices.dates[t], (r + noise[t]).toFixed(6)]);
  await screen.choose('Variance model', 'GARCH');
  await screen.unfold('Explanatory series');
  await screen.click('Add a series…');
  await screen.importTable(csv('signal.csv', [['Date', 'Signal'], ...signal]));
  await screen.fill('Lag of series 1', 2);
  await soon(async () => cell((await screen.rows('Parameters'))[0], 1)).toBeCloseTo(0.5, 1);

  await screen.choose('Variance model', 'Two-regime lognormal');
  await screen.sees('Cleared the explanatory series');
  await soon(async () => sum((await screen.rows('Regimes')).map((row) => cell(row, 4)))).toBeCloseTo(100, 0);
});

browserTest('ranks models with the reserve under each, and adopts one', async () => {
  await using app = await launchApp();
  const screen = await openStudy(app, STUDY, [prices.file]);
  await screen.go('Model');
  await screen.tab('League table');
  await screen.click('Fit and compare the models');
  await screen.sees('Each on the same 1,000 paths');
  await expectAccessible(screen.page);
  const daily = await screen.rows('Daily models');
  const monthly = await screen.rows('Monthly models');
  expect(monthly.map(([name]) => name)).toEqual([expect.stringContaining('Two-regime')]);
  expect(daily.find(([name]) => name.startsWith('EWMA'))[0]).toContain('No reserve');

  const lognormal = daily.find(([name]) => name === 'Lognormal');
  const variance = sum(prices.returns.map((r) => r * r)) / 1200 - (sum(prices.returns) / 1200) ** 2;
  expect(cell(lognormal, 9)).toBeCloseTo(1200 * (Math.log(2 * Math.PI * variance) + 1) + 2 * Math.log(1200), 1);
  const reserves = [...daily, ...monthly].map((row) => cell(row, 3)).filter(Boolean);
  await screen.sees(`runs from ${Math.min(...reserves).toFixed(2)} under`);
  await screen.sees(`to ${Math.max(...reserves).toFixed(2)} under`);

  await screen.click('Use this model: Lognormal');
  await soon(screen.reserve).toBe(cell(lognormal, 3));
  await screen.click('Add a model…');
  await screen.choose('Variance model', 'GJR');
  await screen.click('Add');
  await screen.click('Run again');
  await soon(async () => (await screen.rows('Daily models')).length).toBe(2);
});

browserTest('runs on a preset, and drops its source with the first edit', async () => {
  await using app = await launchApp();
  const screen = await openStudy(app, { projection: { paths: 1000 }, policies: [POLICY] });
  const source = screen.results.getByText('Fitted to the Hang Seng Index, 1986-12-31');
  await screen.go('Model');
  await screen.sees('No model yet');
  await screen.choose('Preset', 'GARCH(1,1), normal, HSI 1986 to 2026');
  await source.waitFor();
  const [alpha, beta] = [await screen.field('alpha').inputValue(), await screen.field('beta').inputValue()];
  await screen.fill('alpha', 0.05);
  await soon(() => screen.value('Persistence')).toBeCloseTo(0.05 + Number(beta), 4);
  expect(await source.count()).toBe(0);
  expect((await screen.study()).model.source).toBeUndefined();
  await screen.fill('alpha', alpha);
  await source.waitFor();

  await screen.choose('Shocks', 'Student t');
  await screen.page.getByRole('region', { name: 'Assumptions' }).getByText('Give nu').waitFor();
  await screen.tab('League table');
  await screen.sees('This needs prices');
});

browserTest('gives the correlations of several indices', async () => {
  await using app = await launchApp();
  const other = history('other.csv', 1200, 2);
  const indices = { others: [{ file: 'other.csv', name: 'Other' }] };
  const screen = await openStudy(app, { data: STUDY.data, indices }, [prices.file, other.file]);
  await screen.go('Model');
  await screen.tab('Correlations');
  await screen.choose('Covariance model', 'Moving window');
  await screen.fill('Window', 30);
  const [x, y] = [prices, other].map(({ returns }) => returns.slice(-30).map((r, _, all) => r - sum(all) / 30));
  const dot = (a, b) => sum(a.map((value, t) => value * b[t]));
  const pearson = dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
  await soon(async () => cell((await screen.rows('Correlation matrix'))[0], 2)).toBeCloseTo(pearson, 3);
  expect((await screen.rows('Fits of the indices')).map(([name]) => name)).toEqual(['HSI', 'Other']);
  await expectAccessible(screen.page);
  await screen.choose('Covariance model', 'Constant conditional correlation');
  expect((await screen.study()).indices.window).toBeUndefined();
});

browserTest('shows the published DEM/GBP estimates and their three kinds of standard error', async (context) => {
  context.skip(!hasReference, NO_REFERENCE);
  await using app = await launchApp();
  const file = priceFile('dem-gbp.csv', referenceSeries('dem-gbp.csv', 'ReturnPct').values);
  const screen = await openStudy(app, { data: { file: file.name } }, [file]);
  await screen.go('Model');
  // Fiorentini, Calzolari and Panattoni (1996).
  await soon(() => listed(screen, 'Log-likelihood')).toBe(-1106.61);
  const alpha = (await screen.rows('Parameters')).find(([name]) => name.startsWith('alpha'));
  expect(alpha.slice(1, 5)).toEqual(['0.15313', '0.0265', '0.0140', '0.0535']);
});
