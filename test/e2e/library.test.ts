import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import JSZip from 'jszip';
import { expect } from 'vitest';
import { packageFile } from '../../core/runtime/locations.ts';
import { runStudy } from '../../core/study/run.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { examplePath, runner, scratchFolder } from '../support/studies.ts';
import { inLibrary, QUICK_STUDY, quickHome, written } from './library-steps.ts';
import { button, choose, goTo, soon } from './steps.ts';

const runOf = runner(1);
const [policy] = QUICK_STUDY.policies;
const SYNTHETIC = { 'prices.csv': readFileSync(examplePath('synthetic-history.csv'), 'utf8') };

async function scenarioOf(name, changes = {}, labels = {}, texts = {}) {
  const run = runOf({ name, policies: [policy], ...changes }, texts);
  return { name, notes: '', tags: [], ...labels, study: run.study, files: run.files, result: await runStudy(run) };
}

function homeWith(scenarios) {
  const home = quickHome();
  inLibrary(home, (library) => library.database.write(() => scenarios.map((each) => library.scenarios.save(each))));
  return home;
}

const table = (page, name) => page.getByRole('table', { name, exact: true });
const cellsOf = (page, name) =>
  table(page, name)
    .locator('tbody tr, tfoot tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.innerText.replace(/\s+/g, ' ').trim())));
const names = async (page) => (await cellsOf(page, 'Scenarios')).map((cells) => cells[1]);
const tab = (page, name) => page.getByRole('tab', { name }).click();
const tick = (page, name) => page.getByRole('checkbox', { name: `Select ${name}`, exact: true }).check();
const refocus = (page) => page.evaluate(() => dispatchEvent(new Event('focus')));

async function sheetNames({ bytes }) {
  const workbook = await new ExcelJS.Workbook().xlsx.load(bytes);
  return workbook.worksheets.map(({ name }) => name);
}

browserTest('scenarios are found, relabelled, locked, deleted, verified, handed over and restored', async () => {
  const base = await scenarioOf('Base', {}, { notes: 'For the March board', tags: ['year-end'] });
  const richer = await scenarioOf('Richer', { policies: [{ ...policy, maturityBenefit: 1.2e6 }] }, {}, SYNTHETIC);
  const tampered = { ...base, name: 'Tampered', notes: '', tags: [], result: structuredClone(base.result) };
  tampered.result.reserves[0].cte.value += 1000;
  const home = homeWith([base, richer, tampered]);
  await using app = await launchApp({ home });
  const { page } = app;
  await goTo(page, 'Library');
  await soon(() => names(page)).toEqual(['Tampered', 'Richer', 'Base']);
  const [{ quantile, cte }] = richer.result.reserves;
  const row = (await cellsOf(page, 'Scenarios'))[1];
  expect(row[3]).toContain('Synthetic');
  expect(row.slice(6, 10)).toEqual([richer.result.data.lastDate, '95%', written(quantile.value), written(cte.value)]);
  await expectAccessible(page);

  await button(page, 'CTE').click();
  await soon(() => names(page)).toEqual(['Richer', 'Tampered', 'Base']);
  await page.getByLabel('Search').fill('board ＭＡＲＣＨ');
  await soon(() => names(page)).toEqual(['Base']);
  await page.getByLabel('Search').fill('');
  await page.getByLabel('Tag', { exact: true }).selectOption({ label: 'year-end' });
  await soon(() => names(page)).toEqual(['Base']);
  await page.getByLabel('Tag', { exact: true }).selectOption({ label: 'All tags' });

  await button(page, 'Base').click();
  await page.getByText('For the March board').waitFor();
  await soon(async () => (await cellsOf(page, 'Reserves at each confidence level'))[0]?.[4]).toBe(
    written(base.result.reserves[0].cte.value),
  );
  expect(await page.getByRole('region', { name: 'Basis' }).innerText()).toMatch(/Discount rate\s+3%/);
  await button(page, 'Verify').click();
  await page.getByText('The rerun gives the same figures').waitFor();
  await expectAccessible(page);
  expect(await sheetNames(await app.savedFile(() => button(page, 'Export workbook').click()))).toContain('Summary');

  await choose(page, 'More', 'Edit name');
  await page.getByLabel('Name', { exact: true }).fill('Signed');
  await page.getByLabel('Tags', { exact: true }).fill('audit');
  await button(page, 'Save').click();
  await page.getByRole('heading', { name: 'Signed' }).waitFor();
  await choose(page, 'More', 'Lock as final');
  await page.getByText('Final', { exact: true }).waitFor();
  expect(inLibrary(home, ({ scenarios }) => scenarios.open(1))).toMatchObject({
    name: 'Signed',
    tags: ['year-end', 'audit'],
    locked: true,
  });
  await button(page, 'More').click();
  expect(await page.getByRole('menuitem', { name: 'Delete' }).isDisabled()).toBe(true);
  await page.getByRole('menuitem', { name: 'Unlock' }).click();
  await page.getByText('Final', { exact: true }).waitFor({ state: 'detached' });
  const scenarioFile = await app.savedFile(() => choose(page, 'More', 'Export scenario file'));
  await button(page, 'All scenarios').click();

  await choose(page, 'Actions for Tampered', 'Verify');
  await page.getByText('Not verified').waitFor();
  const [figure, , , difference] = (await cellsOf(page, 'What differs'))[0];
  expect([figure, difference]).toEqual(['CTE at 95%', '-1,000']);
  await choose(page, 'More', 'Delete');
  await soon(() => names(page)).toEqual(['Richer', 'Signed']);
  await button(page.getByRole('status'), 'Undo').click();
  await soon(() => names(page)).toEqual(['Richer', 'Tampered', 'Signed']);

  const backup = await app.savedFile(() => choose(page, 'Backup', 'Back up'));
  await app.pickFile(scenarioFile.path, () => button(page, 'Import a scenario').click());
  await soon(() => names(page)).toEqual(['Richer', 'Tampered', 'Signed', 'Signed']);
  await choose(page, 'Actions for Richer', 'Duplicate and change');
  await soon(() => page.title()).toContain('Richer (copy)');
  await soon(() => page.getByRole('region', { name: 'Current reserve' }).innerText()).toContain(
    written(quantile.value),
  );
  await goTo(page, 'Library');
  await soon(async () => (await cellsOf(page, 'Scenarios'))[0][3]).toContain('Source of open study');

  await app.pickFile(backup.path, () => choose(page, 'Backup', 'Restore'));
  await button(page.getByRole('dialog'), 'Restore').click();
  await soon(() => names(page)).toEqual(['Richer', 'Tampered', 'Signed']);
  expect(await page.getByText('Source of open study').count()).toBe(0);
});

browserTest('a comparison shows what differs, and the analysis of change explains it', async () => {
  const others = [
    ['Discount', { basis: { discountRate: 0.2 } }],
    ['Nearly the same', { basis: { discountRate: 0.031 } }],
    ['Long', { policies: [{ ...policy, termMonths: 120 }] }, {}, SYNTHETIC],
    ['No guarantee', { policies: [{ ...policy, maturityBenefit: 1 }] }],
    ['Fit only', { policies: undefined }],
    ['Stricter', { confidence: [0.99] }],
  ];
  const scenarios = [await scenarioOf('Base')];
  for (const each of others) scenarios.push(await scenarioOf(...each));
  const { study } = scenarios[3];
  const slow = structuredClone(scenarios[3].result);
  slow.book.paths = 10_000_000;
  scenarios.push({ ...scenarios[3], name: 'Slow', study, result: slow }, { ...scenarios[0], name: 'Ninth' });
  await using app = await launchApp({ home: homeWith(scenarios) });
  const { page } = app;
  await goTo(page, 'Library');
  await tick(page, 'Base');
  expect(await button(page, 'Compare').isDisabled()).toBe(true);
  await tick(page, 'Discount');
  await button(page, 'Compare').click();
  await soon(() => cellsOf(page, 'Inputs that differ')).toEqual([['Discount rate', '3%', '20%']]);

  // One payment after two years, on the same paths: only the discount factor differs.
  const { quantile, cte } = scenarios[0].result.reserves[0];
  const share = (1.03 / 1.2) ** 2 - 1;
  const differences = await cellsOf(page, 'Differences');
  expect(differences[1]).toEqual(['CTE at 95%', written(share * cte.value), 'Beyond']);
  expect(differences[2].slice(1)).toEqual(['0.00%', 'Same']);
  await expectAccessible(page);

  await tab(page, 'Analysis of change');
  const changes = async () => (await cellsOf(page, 'Steps')).slice(1, -1).map((cells) => cells.slice(0, 3));
  const onlyBasis = (change) =>
    ['Data', 'Model', 'Drift', 'Policies', 'Basis', 'Confidence'].map((step) => [
      step,
      ...(step === 'Basis' ? ['Discount rate', change] : ['Same inputs', '']),
    ]);
  await soon(changes).toEqual(onlyBasis(written(share * quantile.value)));
  await page.getByRole('radio', { name: 'CTE' }).check({ force: true });
  await page.getByLabel('From', { exact: true }).selectOption({ label: '#2 Discount' });
  await soon(changes).toEqual(onlyBasis(`+${written(-share * cte.value)}`));
  await page.getByText('in this order: data, model, drift, policies, basis, confidence').waitFor();
  await expectAccessible(page);
  const sheets = await sheetNames(await app.savedFile(() => button(page, 'Export workbook').click()));
  expect(sheets.join()).toMatch(/change/i);

  await tab(page, 'Scenarios');
  for (const { name } of scenarios.slice(2)) await tick(page, name);
  expect(await button(page, 'Compare').isDisabled()).toBe(true);
  await page.getByRole('checkbox', { name: 'Select Ninth' }).uncheck();
  await button(page, 'Compare').click();
  await page.getByText('#4 and #8: The prices are synthetic').waitFor();
  await page.getByText('#6: no policies').waitFor();
  await page.getByText(`#4 and #8: ${scenarios[3].result.warnings.at(-1).message}`).waitFor();
  expect(await page.getByRole('img', { name: 'synthetic prices in #4 and #8' }).count()).toBe(3);
  expect((await cellsOf(page, 'Differences'))[1][4]).toBe('Within');
  await page.getByLabel('Base', { exact: true }).selectOption({ label: '#2 Discount' });
  await soon(async () => (await cellsOf(page, 'Differences'))[1][1]).toBe(`+${written(-share * cte.value)}`);

  await tab(page, 'Analysis of change');
  await page.getByLabel('From', { exact: true }).selectOption({ label: '#8 Slow' });
  await soon(() => page.getByRole('main').getByRole('progressbar').getAttribute('aria-valuenow')).not.toBeNull();
  await button(page.getByRole('main'), 'Cancel').click();
  await page.getByText('The run was cancelled.').waitFor();
});

browserTest('a quarter is rolled forward onto its analysis of change, and its workbook opens again', async () => {
  const extract = (...rows) => ['id,fund,termMonths,maturityBenefit', ...rows].join('\n');
  const first = { valuationDate: '2025-09-30', currency: 'HKD', policies: { file: 'extract.csv' } };
  const texts = { 'extract.csv': extract('A,1000000,24,1000000', 'B,900000,36,1000000', 'C,800000,12,1000000') };
  const next = extract('A,950000,21,1000000', 'B,850000,33,1100000', 'D,1000000,48,1000000');
  const curve = 'Term (years),Spot rate\n1,3.5%\n2,3.7%\n3,3.8%\n4,3.9%';
  const home = homeWith([await scenarioOf('Savings book, 2025-09-30', first, { tags: ['savings'] }, texts)]);
  await using app = await launchApp({ home, viewport: { width: 1366, height: 768 } });
  const { page } = app;
  await goTo(page, 'Library');
  await choose(page, 'Actions for Savings book, 2025-09-30', 'Roll forward');
  expect(await page.getByLabel('New valuation date').inputValue()).toBe('2025-12-31');
  const pick = async (label, name, text) => {
    await app.pickFile({ name, bytes: Buffer.from(text) }, () =>
      button(page, `Choose a new file for ${label}`).click(),
    );
    await page
      .getByRole('dialog')
      .locator('strong', { hasText: name.split('.')[0] })
      .waitFor();
  };
  await pick('Yield curve', 'curve.csv', curve);
  await pick('Policy extract', 'wrong.csv', extract('A,lots,21,1000000'));
  await button(page, 'Save and explain').click();
  await page.getByRole('dialog').getByText('cannot be valued').waitFor();
  await pick('Policy extract', 'extract.csv', next);
  await expectAccessible(page);
  await button(page, 'Save and explain').click();

  const later = { ...first, valuationDate: '2025-12-31', basis: { discountRate: { file: 'curve.csv' } } };
  const { result } = await scenarioOf('Expected', later, {}, { 'extract.csv': next, 'curve.csv': curve });
  const closing = written(result.reserves[0].quantile.value);
  await soon(async () => (await cellsOf(page, 'Steps')).at(-1)?.at(-1)).toBe(closing);
  expect((await cellsOf(page, 'Steps')).flatMap(([, input, change]) => (change ? input : []))).toEqual([
    ...['Prices', 'Exits', 'Time passing', 'Fund values', 'Other changes to policies', 'New business'],
    ...['Discount rate', '#2 Savings book, 2025-12-31, at 95%'],
  ]);

  await button(page, 'Report for signing…').click();
  await page.getByLabel('Entity').fill('Harbour Life');
  const report = await app.savedFile(() => button(page, 'Export for Word').click());
  const words = await (await JSZip.loadAsync(report.bytes)).file('word/document.xml').async('string');
  for (const text of ['Harbour Life', 'New business', closing]) expect(words).toContain(text);

  await tab(page, 'Over time');
  await soon(async () => (await cellsOf(page, 'Reserve by valuation date')).at(-1)?.slice(0, 3)).toEqual([
    '2025-12-31',
    '#2 Savings book, 2025-12-31',
    closing,
  ]);
  await expectAccessible(page);

  await tab(page, 'Scenarios');
  const workbook = await app.savedFile(() => choose(page, 'Actions for Savings book, 2025-12-31', 'Export workbook'));
  await app.pickFile(workbook.path, () => page.keyboard.press('Control+O'));
  await page.getByText('Imported "Savings book, 2025-12-31" as scenario 3').waitFor();
});

browserTest('a scenario whose file is now read differently opens with its saved figures and the cause', async () => {
  const home = scratchFolder();
  copyFileSync(packageFile('test', 'library', 'fixtures', 'misread-inputs.sqlite'), join(home, 'library.sqlite'));
  const { result } = inLibrary(home, ({ scenarios }) => scenarios.open(1));
  await using app = await launchApp({ home, viewport: { width: 1366, height: 768 } });
  const { page } = app;
  await goTo(page, 'Library');
  await choose(page, 'Actions for life-percent-in-heading.csv', 'Open');
  await page.getByText('death rates could be taken in the wrong unit').waitFor();
  await soon(async () => (await cellsOf(page, 'Reserves at each confidence level'))[0]?.[4]).toBe(
    written(result.reserves[0].cte.value),
  );
  await button(page, 'Open').click();
  await soon(() => page.title()).toContain('life-percent-in-heading.csv');
});

browserTest('a damaged library is left alone and restored; then it is empty, and then holds a thousand', async () => {
  const backup = join(homeWith([]), 'library.sqlite');
  const home = scratchFolder();
  const rubbish = 'This is no database. '.repeat(100);
  writeFileSync(join(home, 'library.sqlite'), rubbish);
  await using app = await launchApp({ home });
  const { page } = app;
  await button(page, 'Work not kept').click();
  await soon(() => page.getByRole('alert').innerText()).toMatch(/cannot be opened[^]*damaged/);
  await expectAccessible(page);
  expect(readFileSync(join(home, 'library.sqlite'), 'utf8')).toBe(rubbish);

  await app.pickFile(backup, () => button(page.getByRole('alert'), 'Restore a backup…').click());
  await button(page.getByRole('dialog'), 'Restore').click();
  await page.getByText('No scenarios yet').waitFor();
  await button(page, 'Work not kept').waitFor({ state: 'detached' });

  const scenario = await scenarioOf('Run');
  const [content] = scenario.files.values();
  const description = {
    kind: 'prices',
    reference: { file: 'prices.csv' },
    frequency: 'daily',
    firstDate: '2020-01-02',
  };
  inLibrary(home, ({ database, scenarios, datasets }) =>
    database.write(() => {
      for (let i = 1; i <= 1000; i++) scenarios.save({ ...scenario, name: `Run ${i}` });
      datasets.save('HSI', content, { ...description, rows: 250, lastDate: '2020-12-31' });
      datasets.save('HSI', content, { ...description, rows: 500, lastDate: '2021-12-31' });
    }),
  );
  await refocus(page);
  await page.getByRole('heading', { name: '1,000 scenarios' }).waitFor();
  expect(await names(page)).toHaveLength(20);
  await page.getByLabel('Search').fill('run 777');
  await soon(() => names(page)).toEqual(['Run 777']);

  await tab(page, 'Datasets');
  const versions = async () => (await cellsOf(page, 'Datasets')).map((cells) => `${cells[1]} ${cells[5]}`);
  await soon(versions).toEqual(['2 2021-12-31', '1 2020-12-31']);
  await button(page, 'Delete HSI, version 2').click();
  await button(page.getByRole('dialog'), 'Cancel').click();
  await button(page, 'Delete HSI, version 1').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await soon(versions).toEqual(['2 2021-12-31']);

  inLibrary(home, ({ database }) => database.write((connection) => connection.pragma('user_version = 999')));
  await page.reload();
  await soon(() => page.getByRole('button', { name: 'Work not kept' }).count()).toBe(1);
  await goTo(page, 'Library');
  await soon(() => page.getByRole('alert').innerText()).toContain('written by a newer HSI Reserve');
});
