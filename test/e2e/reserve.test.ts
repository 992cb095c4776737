import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { expect } from 'vitest';
import { normalCdf, normalQuantile } from '../../core/math/distributions.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { examplePath, PRICES } from '../support/studies.ts';
import { pathFile } from './files.ts';
import { numbersIn, openStudy, soon } from './steps.ts';

const VOLATILITY = 0.2;
const LOGNORMAL = {
  model: { variance: 'lognormal', parameters: { volatility: VOLATILITY } },
  projection: { paths: 20_000, drift: { annualReturn: 0.05 }, indexLevel: 20_000 },
  policies: [{ fund: 100_000, maturityBenefit: 100_000, termMonths: 12 }],
  basis: { discountRate: 0.03 },
};

/** The closed forms for a maturity guarantee on a lognormal fund of 100,000. */
function exact({ guarantee = 100_000, years = 1, rate = 0.03, confidence = 0.95, growth = 0.05 } = {}) {
  const [mean, deviation] = [years * Math.log(1 + growth), VOLATILITY * Math.sqrt(years)];
  const z = normalQuantile(1 - confidence);
  const factor = Math.exp(mean + z * deviation);
  const tailFactor = (Math.exp(mean + deviation ** 2 / 2) * normalCdf(z - deviation)) / (1 - confidence);
  const loss = (level) => (guarantee - 100_000 * level) / (1 + rate) ** years;
  const claim = normalCdf((Math.log(guarantee / 100_000) - mean) / deviation);
  return { factor, quantile: loss(factor), cte: loss(tailFactor), claim };
}

/** Black and Scholes's put for one year, struck at 100,000, on a fund of 100,000 less its fee. */
function put(rate, fee = 0) {
  const [fund, strike] = [100_000 * (1 - fee), 100_000 / (1 + rate)];
  const d1 = Math.log(fund / strike) / VOLATILITY + VOLATILITY / 2;
  return strike * normalCdf(VOLATILITY - d1) - fund * normalCdf(-d1);
}

const soonNear = (read, expected, share = 0.03) =>
  soon(async () => Math.abs((await read()) / expected - 1)).toBeLessThan(share);

browserTest('the reserve follows each assumption, and agrees with the lognormal closed forms', async () => {
  await using app = await launchApp();
  const screen = await openStudy(app, LOGNORMAL);
  const { page, results } = screen;
  const quantile = () => screen.value('Quantile reserve');

  await screen.sees('20,000 paths of Lognormal');
  const [reserve, low, high] = await screen.figure('Quantile reserve');
  expect(await screen.reserve()).toBe(reserve);
  expect(Math.abs(reserve - exact().quantile)).toBeLessThan(high - low);
  const [cte, standardError] = await screen.figure('CTE');
  expect(Math.abs(cte - exact().cte)).toBeLessThan(4 * standardError);
  await soonNear(() => screen.value('Adverse index level'), 20_000 * exact().factor, 0.01);
  await soonNear(() => screen.value('Chance of a claim'), 100 * exact().claim);
  const [, at99] = await screen.rows('Reserves at each confidence level');
  await soonNear(() => numbersIn(at99[1])[0], exact({ confidence: 0.99 }).quantile);
  await soonNear(async () => numbersIn(await results.getByText('Not drawn').innerText())[0], 100 - 100 * exact().claim);
  await expectAccessible(page);

  await screen.fill('Maturity guarantee', '120,000');
  await page.getByRole('img', { name: /Index projection.*Guarantee 24,000/ }).waitFor();
  await screen.fill('Term', 2.5);
  await screen.fill('Discount rate', 10);
  await screen.fill('Confidence levels', '99, 90');
  await screen.fill('Index growth', 0);
  const changed = { guarantee: 120_000, years: 2.5, rate: 0.1, confidence: 0.99, growth: 0 };
  await screen.sees('drift 0%');
  await soonNear(quantile, exact(changed).quantile, 0.02);
  await screen.unfold('Index');
  await screen.fill('Dividend yield', 4);
  const breakEven = Math.round(24_000 / 1.04 ** 2.5).toLocaleString('en-GB');
  await page.getByRole('img', { name: `Guarantee ${breakEven}` }).waitFor();

  await screen.fill('Term', 2.3);
  await screen.sees('Enter years that come to whole months');
  await results.getByText('Out of date').first().waitFor();
  expect(await screen.button('Save scenario').isDisabled()).toBe(true);
  await screen.fill('Term', 1);
  await screen.choose('Unit of the term', 'trading days');
  expect(await screen.field('Term').inputValue()).toBe('247');

  await screen.unfold('Simulation');
  await screen.fill('Paths', 500);
  await soon(() => screen.field('Paths').getAttribute('aria-invalid')).toBe('true');
  await screen.fill('Paths', 2000);
  await screen.fill('Run until the error is below', 0.25);
  await soon(async () => (await screen.figure('CTE')).reduce((value, error) => error / value)).toBeLessThan(0.0025);

  await screen.fill('Run until the error is below', '');
  await screen.fill('Paths', '10,000,000');
  await results.getByText('Early estimate').waitFor();
  await page.getByRole('region', { name: 'Current reserve' }).getByRole('button', { name: 'Cancel' }).click();
  await screen.sees('The run was cancelled.');
  expect(await results.getByText('Early estimate').count()).toBe(0);

  await screen.fill('Paths', 2000);
  await screen.fill('Maturity guarantee', 1);
  await screen.sees('No path gives a loss');
  expect(await quantile()).toBe(0);
});

browserTest('a book on imported paths gives shares, cash flows and traces that can be checked by hand', async () => {
  await using app = await launchApp();
  const policies = [
    { id: 'A', product: 'Long', count: 2, fund: 100_000, maturityBenefit: 100_000, termMonths: 24 },
    { id: 'B', product: 'Short', fund: 100_000, maturityBenefit: 80_000, termMonths: 12 },
  ];
  const screen = await openStudy(app, { ...LOGNORMAL, policies, basis: { discountRate: 0.25 }, confidence: [0.9] });
  // Row 100 is the worst, at 0.5, and each row above it is 0.01 higher. The worst ten average 0.545.
  const factors = Array.from({ length: 100 }, (_, row) => (149 - row) / 100);
  const lossOfA = (factor) => (200_000 * (1 - factor)) / 1.25 ** 2;
  const lossOfB = (factor) => (100_000 * (0.8 - factor)) / 1.25;
  const shown = (value) => Math.round(value).toLocaleString('en-GB');

  await screen.unfold('Path files');
  await app.pickFile(pathFile(factors, 24), () => screen.click('Value on a path file…'));
  await screen.sees('100 paths from paths.csv');
  expect(await screen.value('Quantile reserve')).toBeCloseTo(lossOfA(0.6) + lossOfB(0.6), 0);
  expect(await screen.value('Adverse index level')).toBe(12_000);
  await screen.sees('No guarantee is marked');

  await screen.tab('Breakdown');
  await screen.tab('Cash flows');
  expect((await screen.rows('Tail cash flows by year')).map((row) => [row[0], row[1], row.at(-1)])).toEqual([
    ['1', '25,500', shown(lossOfB(0.545))],
    ['2', '91,000', shown(lossOfA(0.545))],
    ['Total', '116,500', shown(lossOfA(0.545) + lossOfB(0.545))],
  ]);

  await screen.tab('Shares');
  expect((await screen.rows('Shares by product')).map((row) => [row[0], row[4]])).toEqual([
    ['Long', shown(lossOfA(0.545))],
    ['Short', shown(lossOfB(0.545))],
    ['Total', shown(lossOfA(0.545) + lossOfB(0.545))],
  ]);
  await expectAccessible(screen.page);

  await screen.click('B');
  await screen.sees('Policy B on path 90');
  expect(await screen.value('Loss on this policy')).toBeCloseTo(lossOfB(0.6), 0);
  await screen.fill('Path number', 80);
  await screen.sees('Policy B on path 80');
  expect(await screen.value('Fund at the end')).toBe(70_000);
  expect(await screen.rows('Month by month')).toHaveLength(12);
  await expectAccessible(screen.page);

  await screen.click('Export paths…');
  await screen.fill('Paths to export', 3);
  const { bytes } = await app.savedFile(() => screen.click('Export'));
  const exported = String(bytes).trim().split('\n');
  expect(exported.map((line) => Number(line.split(',')[1]))).toEqual(factors.slice(0, 3));

  await screen.click('Use the model’s paths');
  expect((await screen.study()).projection).not.toHaveProperty('file');
});

browserTest('sensitivities, the grid, the market cost and the fair fee agree with closed forms', async () => {
  await using app = await launchApp();
  const screen = await openStudy(app, LOGNORMAL);
  await screen.sees('20,000 paths of Lognormal');
  const base = await screen.value('Quantile reserve');

  await screen.tab('What if');
  await screen.click('Run the sensitivities');
  const cases = await screen.rows('Sensitivities');
  const higherRate = cases.find(([name, move]) => name === 'Discount rate' && move === '+1 point');
  expect(Math.abs(numbersIn(higherRate[2])[0] - (base * 1.03) / 1.04)).toBeLessThanOrEqual(1);
  await screen.sees('The basis has no lapses.');
  await expectAccessible(screen.page);

  await screen.tab('Stresses');
  await screen.click('Remove Lower interest');
  await screen.click('Add a stress…');
  await screen.fill('Name', 'Run on the bank');
  await screen.fill('Mass lapse', 40);
  await expectAccessible(screen.page);
  await screen.click('Use this stress');
  await screen.click('Run the stresses');
  const stresses = await screen.rows('Stresses');
  expect(stresses.map(([name]) => name).slice(1)).toEqual([
    'Market fall',
    'Fall with lower interest',
    'Run on the bank',
  ]);
  expect(Math.abs(numbersIn(stresses[3][2])[0] - 0.6 * base)).toBeLessThanOrEqual(1);
  await screen.tab('Replay');
  await screen.sees('This needs prices');

  await screen.tab('Reserve by term');
  await screen.fill('Terms', '0.5, 1');
  await screen.click('Work out the grid');
  const [half, whole] = await screen.rows('Quantile reserve by term and confidence');
  expect([half[0], numbersIn(whole[1])[0]]).toEqual(['6 months', base]);
  await soonNear(() => numbersIn(half[2])[0], exact({ years: 0.5, confidence: 0.99 }).quantile);

  await screen.tab('Market value');
  await screen.click('Value at market prices');
  const [cost, standardError] = await screen.figure('Cost of the guarantees');
  expect(Math.abs(cost - put(0.03))).toBeLessThan(4 * standardError);
  expect(await screen.value('Intrinsic value')).toBe(0);
  await screen.sees('Passed');
  await screen.fill('Discount rate', 10);
  await screen.click('Solve for the fee');
  const fee = (await screen.value('Fee that covers the cost')) / 100;
  await soonNear(() => 100_000 * fee, put(0.1, fee), 0.05);
  await expectAccessible(screen.page);
});

browserTest('the fan joins the history, and parameter uncertainty stands apart from sampling error', async () => {
  await using app = await launchApp({ viewport: { width: 1100, height: 700 }, colorScheme: 'dark' });
  const prices = { name: 'prices.csv', bytes: readFileSync(examplePath('synthetic-history.csv')) };
  const study = { data: { file: prices.name }, projection: { paths: 2000, driftShift: -0.01 } };
  const screen = await openStudy(app, study, [prices]);
  const closes = PRICES.trim()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split(',')[1]));
  const logDrift = (247 * Math.log(closes.at(-1) / closes[0])) / (closes.length - 1);

  expect(await screen.field('Drift shift').inputValue()).toBe('-1');
  await screen.click('Add a guarantee');
  await screen.fill('Term', 1);
  await screen.click('Remove the adjustments');
  await screen.sees(`The history’s growth: ${(100 * Math.expm1(logDrift)).toFixed(2)}% a year.`);
  await screen.sees('Synthetic history');
  const today = Math.round(closes.at(-1)).toLocaleString('en-GB');
  await screen.page.getByRole('img', { name: new RegExp(`synthetic prices.*Guarantee ${today}`) }).waitFor();
  await expectAccessible(screen.page);
  const [cte, standardError] = await screen.figure('CTE');

  await screen.tab('Uncertainty');
  await screen.fill('Draws', 20);
  await screen.click('Draw the parameters');
  const [name, ...cells] = (await screen.rows('Parameter uncertainty'))[1];
  const [central, error, low, , high] = numbersIn(cells.join(' '));
  expect([name, central, error]).toEqual(['CTE at 95%', cte, standardError]);
  expect([low < cte, cte < high]).toEqual([true, true]);

  await screen.click('Report…');
  await screen.fill('Entity', 'Example Life');
  await screen.dialog.getByText('CTE', { exact: true }).click();
  await screen.dialog.getByLabel('League table').uncheck();
  await expectAccessible(screen.page);
  const { name: file, bytes } = await app.savedFile(() => screen.click('Export for Word'));
  const words = await (await JSZip.loadAsync(bytes)).file('word/document.xml').async('string');
  expect(file).toMatch(/\.docx$/);
  expect(numbersIn(/The reserve to book is the CTE at 95%: ([^<]+)/.exec(words)[1])[0]).toBe(cte);
  expect(words).toMatch(/Example Life[^]*Not measured[^<]*between models[^]*assumptions moved/);
  await soon(screen.reserve).toBe(cte);
  expect((await screen.study()).report).toEqual({ entity: 'Example Life', measure: 'cte', confidence: 0.95 });
});
