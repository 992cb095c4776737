import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest, chromiumTest } from '../support/browser.ts';
import { startServer } from '../support/hosts.ts';
import { PRICES, scratchFolder } from '../support/studies.ts';
import { commandLine, inLibrary, QUICK_STUDY, quickHome, written } from './library-steps.ts';
import { button, choose, goTo, soon } from './steps.ts';

const rail = (page) => page.getByRole('region', { name: 'Current reserve' });
const discountRate = (page) => page.getByLabel('Discount rate', { exact: true });
const keptStudy = (home) => inLibrary(home, ({ workspace }) => workspace.get('work')?.draft.study);
// A toast may leave by itself at any moment, so none is waited for.
const dismissToasts = (page) => button(page, 'Dismiss').evaluateAll((all) => all.forEach((each) => each.click()));
const themeOf = (page) => page.locator('html').getAttribute('data-theme');

/** The figure in the rail, once it is neither an early estimate nor out of date. */
async function settledReserve(page) {
  let text;
  await soon(async () => (text = await rail(page).textContent())).toMatch(/^(?![^]*(Out of date|Cancel))[^]*CTE \d/);
  return Number(/%\s*([\d,]+)/.exec(text)[1].replaceAll(',', ''));
}

function studyFile(study) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'prices.csv'), PRICES);
  writeFileSync(join(folder, 'study.json'), JSON.stringify(study));
  return { study: join(folder, 'study.json'), prices: join(folder, 'prices.csv') };
}

async function openStudy(app, files) {
  const dialog = app.page.getByRole('dialog');
  await app.pickFile(files.study, () => choose(app.page, 'Study', 'Open a file'));
  expect(await button(dialog, 'Open').isDisabled()).toBe(true);
  await app.pickFile(files.prices, () => button(dialog, 'Choose prices.csv').click());
  await button(dialog, 'Open').click();
}

browserTest('edits are undone by keyboard, bad text blocks a save, and all is there after a restart', async () => {
  await using app = await launchApp({ home: quickHome(), colorScheme: 'light' });
  let { page } = app;
  const atThreePercent = await settledReserve(page);
  await discountRate(page).fill('5');
  // One payment after two years. Each figure was rounded to a whole amount.
  const atFivePercent = await settledReserve(page);
  expect(Math.abs(atFivePercent - atThreePercent * (1.03 / 1.05) ** 2)).toBeLessThan(1);
  await discountRate(page).blur();
  await page.keyboard.press('ControlOrMeta+Z');
  await soon(() => discountRate(page).inputValue()).toBe('3');
  expect(await settledReserve(page)).toBe(atThreePercent);
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await soon(() => discountRate(page).inputValue()).toBe('5');

  await discountRate(page).fill('five');
  await rail(page).getByText('Out of date').waitFor();
  for (const name of ['Save scenario', 'Export workbook']) expect(await button(page, name).isDisabled()).toBe(true);
  for (const keys of ['ControlOrMeta+S', 'ControlOrMeta+E']) {
    await page.keyboard.press(keys);
    await page.getByText('Correct the field marked in red first.').waitFor();
    await dismissToasts(page);
  }
  expect(await page.getByRole('dialog').count()).toBe(0);
  await discountRate(page).fill('5');

  await page.getByRole('button', { name: 'Help: Valuation' }).click();
  const heading = page.getByRole('dialog').getByRole('heading', { name: 'Drift', exact: true });
  const body = page.getByRole('dialog').locator('.body');
  await soon(async () => Math.abs((await heading.boundingBox()).y - (await body.boundingBox()).y)).toBeLessThan(30);
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await button(page, 'Switch theme').click();
  await goTo(page, 'Guarantees');
  const preferences = () => inLibrary(app.home, ({ workspace }) => workspace.get('preferences'));
  await soon(preferences).toEqual({ theme: 'dark', screen: 'guarantees' });
  await soon(() => keptStudy(app.home)?.basis.discountRate).toBe(0.05);
  page = await app.restart();
  expect(await settledReserve(page)).toBe(atFivePercent);
  expect(await themeOf(page)).toBe('dark');
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('Guarantees');

  await choose(page, 'Study', 'New study');
  await button(page, 'Start').click();
  await soon(() => page.getByRole('heading', { level: 1 }).innerText()).toBe('Data');
  await button(rail(page), 'See the problem').waitFor();
  expect(await rail(page).innerText()).not.toContain(written(atFivePercent));
  await goTo(page, 'Reserve');
  await discountRate(page).fill('7');
  await button(page.getByRole('status'), 'Undo').click();
  expect(await settledReserve(page)).toBe(atFivePercent);
});

for (const [timezone, savedOn] of [
  ['Pacific/Kiritimati', '2026-04-01'],
  ['Pacific/Pago_Pago', '2026-03-30'],
]) {
  browserTest(`in ${timezone}, a study file opens and saves beside the command line, and text stays text`, async () => {
    const files = studyFile(QUICK_STUDY);
    await using app = await launchApp({ home: quickHome(), timezone });
    const { page, home } = app;
    const dialog = page.getByRole('dialog');
    await app.pickFile({ name: 'cut.json', bytes: '{"name": "Cut sh' }, () => choose(page, 'Study', 'Open a file'));
    await soon(() => dialog.getByRole('alert').innerText()).toContain('cut.json is not a study');
    await button(dialog, 'OK').click();
    await openStudy(app, files);
    const { reserves } = await commandLine(home, 'run', files.study);
    expect(await settledReserve(page)).toBe(Math.round(reserves[0].quantile.value));

    const name = '<img src=x> <b>恒生指數</b> &amp; {1+1}';
    await button(page, 'Save scenario').click();
    for (const label of ['Name', 'Notes', 'Tags']) await dialog.getByLabel(label, { exact: true }).fill(name);
    const saves = [1, 2].map(() => commandLine(home, 'run', files.study, '--save'));
    await button(dialog, 'Save').click();
    await page.getByText(/Saved as scenario \d/).waitFor();
    await Promise.all(saves);
    const listed = await commandLine(home, 'list');
    expect(listed.map((entry) => entry.name).sort()).toEqual([name, 'Small study', 'Small study']);
    expect(new Set(listed.map(({ headline }) => headline.reserve.cte))).toEqual(new Set([reserves[0].cte.value]));
    expect(await page.title()).toContain(name);

    // 14 hours ahead this is already the next day, and 11 hours behind still the day before.
    const update = "UPDATE scenarios SET saved_at = '2026-03-31T10:30:00.000Z'";
    inLibrary(home, ({ database }) => database.write((connection) => connection.exec(update)));
    await goTo(page, 'Library');
    const row = page.getByRole('row').filter({ hasText: name });
    await row.getByRole('cell', { name: savedOn, exact: true }).waitFor();
    await row.getByRole('cell', { name: PRICES.trim().split('\n').at(-1).slice(0, 10), exact: true }).waitFor();
    await button(page, name).click();
    await soon(() => page.getByRole('main').getByText(name, { exact: true }).count()).toBe(3);
    expect(await page.locator('img[src=x], main b').count()).toBe(0);
  });
}

chromiumTest('the first figure needs no other screen, and one that cannot be loaded is reported', async () => {
  const server = await startServer({ HSI_RESERVE_HOME: quickHome() });
  onTestFinished(async () => void (await server.stop()));
  await using browser = await launchChromium();
  const page = await browser.newPage();
  await page.route('**/other-screens-*.js', (route) => route.abort());
  await page.goto(server.url);
  expect(await settledReserve(page)).toBeGreaterThan(0);
  await button(page.getByRole('navigation'), 'Library').click();
  await page.getByRole('dialog').getByText('Start HSI Reserve again').waitFor();
  expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe('Reserve');
});

chromiumTest('a long run cancels, and a service that is killed comes back with the work', async (context) => {
  context.skip(process.platform === 'win32', 'the service is found with pgrep');
  const home = quickHome({ policies: [{ fund: 1e6, maturityBenefit: 2e6, termMonths: 120 }] });
  const server = await startServer({ HSI_RESERVE_HOME: home });
  onTestFinished(async () => void (await server.stop()));
  await using browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error));
  await page.goto(server.url);

  async function killService() {
    process.kill(Number(execFileSync('pgrep', ['-P', String(server.pid)], { encoding: 'utf8' })), 'SIGKILL');
    await page.getByText('The calculation service stopped. Starting it again').waitFor();
    await page.getByText('The calculation service is back').waitFor();
    await dismissToasts(page);
  }

  await settledReserve(page);
  await discountRate(page).fill('4');
  const reserve = await settledReserve(page);
  await killService();
  await soon(() => keptStudy(home)?.basis.discountRate).toBe(0.04);

  await page.getByText('Simulation', { exact: true }).click();
  const paths = page.getByLabel('Paths', { exact: true });
  const usualPaths = await paths.inputValue();
  const progress = rail(page).getByRole('progressbar');
  await paths.fill('10000000');
  await progress.waitFor();
  await button(rail(page), 'Cancel').click();
  await page.getByText('The run was cancelled.').waitFor();
  expect(await rail(page).innerText()).not.toContain(written(reserve));

  await button(rail(page), 'Run again').click();
  await progress.waitFor();
  await killService();
  await progress.waitFor();
  await killService();
  await soon(() => page.getByRole('alert').innerText()).toContain('stopped before it had finished');
  await button(rail(page), 'Run again').waitFor();

  await paths.fill(usualPaths);
  await soon(() => keptStudy(home).projection.paths).toBe(2000);
  await page.reload();
  await soon(() => discountRate(page).inputValue()).toBe('4');
  expect(await settledReserve(page)).toBe(reserve);
  expect(faults).toEqual([]);
});
