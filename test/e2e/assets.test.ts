import { expect } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { pathFile, POLICY } from './files.ts';
import { openStudy, soon } from './steps.ts';

browserTest('a 60/40 fund is set up, and valued at market prices beside its reserve', async () => {
  await using app = await launchApp({ viewport: { width: 1366, height: 768 } });
  const screen = await openStudy(app, {
    model: { variance: 'lognormal', parameters: { volatility: 0.3 } },
    projection: { paths: 20_000, drift: { annualReturn: 0.04 } },
    policies: [{ fund: 100_000, maturityBenefit: 100_000, termMonths: 120 }],
    basis: { discountRate: 0.03 },
  });
  const { page } = screen;
  await soon(screen.reserve).toBeGreaterThan(40_000);

  await screen.unfold('Assets and funds');
  await screen.click('Add an asset…');
  await screen.click('Use this asset');
  await screen.click('Add a named fund…');
  await screen.fill('Share in HSI', 60);
  await screen.fill('Share in Bonds', 40);
  await screen.click('Use this fund');
  await screen.unfold('Interest');
  await screen.field('Interest is random').check();
  await screen.fill('Correlation', 0.25);
  await page.getByRole('img', { name: /^Interest rates/ }).scrollIntoViewIfNeeded();
  await expectAccessible(page);

  await screen.go('Guarantees');
  await screen.choose('Invested in', 'Fund 1');
  await screen.go('Reserve');
  await soon(screen.reserve).toBeLessThan(35_000);
  await page.getByRole('region', { name: 'Current reserve' }).getByText('Early estimate').waitFor({ state: 'hidden' });
  const reserve = await screen.reserve();

  await screen.tab('Market value');
  await screen.click('Type or paste quotes…');
  // What an index of 20% volatility implies under these rates.
  await screen.fill('Quotes', 'Term\tVolatility\n10y\t21.2978%');
  await screen.click('Use these quotes');
  await screen.click('Value at market prices');
  const [cost, standardError] = await screen.figure('Cost of the guarantees');
  expect(Math.abs(cost - 4686)).toBeLessThan(4 * standardError);
  await screen.sees('with no skew');
  expect(await screen.reserve()).toBe(reserve);
  await expectAccessible(page);
});

browserTest('each asset takes its own path file', async () => {
  await using app = await launchApp({ viewport: { width: 1366, height: 768 } });
  const paths = (name, factor, count = 1000) => ({ ...pathFile(Array(count).fill(factor), 24), name });
  const study = {
    projection: { file: 'hsi.csv', paths: 1000 },
    assets: [{ name: 'Bonds', kind: 'bond', termYears: 5 }],
    policies: [{ ...POLICY, fund: 1000, maturityBenefit: 1000, weights: { HSI: 0.6, Bonds: 0.4 } }],
  };
  const screen = await openStudy(app, study, [paths('hsi.csv', 0.5)]);
  async function bring(file, trigger) {
    await app.pickFile(file, trigger);
    await screen.click('Import');
  }
  // The index halves, and bonds without a file earn the curve's 0%.
  await soon(screen.reserve).toBe(300);

  await bring(paths('short.csv', 0.9, 999), () => screen.click('Choose a file for Bonds'));
  await screen.page.getByRole('region', { name: 'Assumptions' }).getByText('short.csv holds 999 paths').waitFor();
  await bring(paths('bonds.csv', 0.9), () => screen.menu('Change short.csv', 'Use another file'));
  await soon(screen.reserve).toBe(300 + 40);

  await screen.fill('Name of another asset', 'Gold');
  await bring(paths('gold.csv', 1.1), () => screen.click('Add its path file…'));
  await screen.unfold('Assets and funds');
  await screen.click('Edit Bonds');
  await screen.fill('Name', 'Gilts');
  await screen.click('Use this asset');
  expect((await screen.study()).projection.files).toEqual({ Gilts: { file: 'bonds.csv' }, Gold: { file: 'gold.csv' } });
  await expectAccessible(screen.page);

  await screen.menu('Change bonds.csv', 'Remove');
  await soon(screen.reserve).toBe(300);
});
