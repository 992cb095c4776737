// The whole job as a new user would do it, from the first launch to an exported comparison.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { desk } from '../cli/support.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { readWorkbook } from '../support/office.ts';
import { hasReference, NO_REFERENCE, referencePath } from '../support/reference.ts';
import { examplePath } from '../support/studies.ts';
import { button, soon, stepsIn } from './steps.ts';

browserTest(
  'real prices give the reserve of the command line, in the window, the library and the workbook',
  async (context) => {
    context.skip(!hasReference, NO_REFERENCE);
    const prices = referencePath('data', 'hsi-daily.csv');
    await using app = await launchApp();
    const { json, write } = desk({ HSI_RESERVE_HOME: app.home });
    const example = JSON.parse(readFileSync(examplePath('ten-year-guarantee.json'), 'utf8'));
    const expected = await json('run', write('study.json', { ...example, data: { file: prices } }));
    const { quantile } = expected.reserves[0];

    let screen = stepsIn(app);
    async function save(name, id) {
      await screen.click('Save scenario');
      await screen.fill('Name', name);
      await screen.click('Save');
      await screen.sees(`Saved as scenario ${id}.`);
    }

    await screen.go('Data');
    await screen.click('Import prices…');
    await screen.importTable(prices);
    await screen.go('Reserve');
    await soon(() => screen.value('Quantile reserve')).toBe(Math.round(quantile.value));
    await save('One guarantee', 1);
    const workbook = readWorkbook((await app.savedFile(() => screen.click('Export workbook'))).bytes);
    expect(workbook.cells('Summary').map(({ v }) => v)).toContain(quantile.value);
    expect(workbook.text()).not.toMatch(/synthetic/i);

    await screen.go('Guarantees');
    await screen.click('Import policies…');
    await screen.importTable(examplePath('policies.csv'));
    await screen.sees('3,545 policies');
    await save('The book', 2);

    await app.restart();
    screen = stepsIn(app);
    await screen.go('Library');
    for (const name of ['One guarantee', 'The book'])
      await screen.page.getByRole('checkbox', { name: `Select ${name}` }).check();
    await screen.click('Compare');
    await screen.sees('Inputs that differ');
    const comparison = readWorkbook((await app.savedFile(() => screen.click('Export workbook'))).bytes);
    expect(comparison.sheetNames).toContain('Analysis of change');
    expect((await json('show', 1)).reserves).toEqual(expected.reserves);
    expect((await json('verify', 2)).outcome).toBe('identical');
  },
  400_000,
);

browserTest(
  'every screen is reached by keyboard, fits from 1100×700 to 4K, and passes axe in the dark',
  async () => {
    await using app = await launchApp({ colorScheme: 'dark', viewport: { width: 1100, height: 700 } });
    const { page, reserve } = stepsIn(app);
    await soon(reserve).toBeGreaterThan(0);
    const spillsSideways = () =>
      page.evaluate(() =>
        [document.documentElement, ...document.querySelectorAll('main section[aria-label]')].some(
          (part) => part.scrollWidth > part.clientWidth + 1,
        ),
      );

    for (const name of ['Data', 'Model', 'Validation', 'Guarantees', 'Reserve', 'Library']) {
      await page.keyboard.press('Tab');
      await expect(
        button(page.getByRole('navigation'), name).evaluate((item) => item === document.activeElement),
      ).resolves.toBe(true);
      await page.keyboard.press('Enter');
      await page.getByRole('heading', { level: 1, name }).waitFor();
      await soon(() => page.locator('[aria-busy=true], [role=progressbar]').count()).toBe(0);
      await expectAccessible(page);
      for (const [width, height] of [
        [3840, 2160],
        [1100, 700],
      ]) {
        await page.setViewportSize({ width, height });
        await soon(spillsSideways).toBe(false);
      }
    }
  },
  400_000,
);
