// The worked quarter end of the manual, through two quarters to the auditor; and the book edited in its cells.
import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { expect } from 'vitest';
import { desk } from '../cli/support.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { examplePath } from '../support/studies.ts';
import { history, POLICY, sum } from './files.ts';
import { cell, numbersIn, openStudy, soon, stepsIn } from './steps.ts';

const viewport = { width: 1366, height: 768 };
const PATHS = 4_000;

function fundsIn(file) {
  const [, ...lines] = readFileSync(examplePath(file), 'utf8').trim().split('\n');
  return sum(lines.map((line) => Number(line.split(',')[6])));
}

async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+V');
}

browserTest('two quarter ends go from the first launch to a report, and the workbook verifies elsewhere', async () => {
  await using app = await launchApp({ viewport });
  const screen = stepsIn(app);
  const { page } = screen;
  await screen.results.getByRole('group', { name: 'Quantile reserve', exact: true }).waitFor();
  await screen.click('A book at quarter end');
  await screen.fill('Valuation date', '2026-06-30');
  await screen.go('Reserve');
  expect(await screen.field('Discount rate').inputValue()).toBe('3');
  await screen.sees('The preset’s history');
  await screen.unfold('Simulation');
  await screen.fill('Paths', PATHS);
  expect(await screen.button('One guarantee').count()).toBe(0);

  await screen.go('Guarantees');
  await app.pickFile(examplePath('extract-2026-06-30.csv'), () => screen.click('Choose a file…'));
  await screen.click('Import');
  await screen.sees('the basis has no mortality');
  expect(cell((await screen.rows('Totals of the book')).at(-1), 3)).toBeCloseTo(fundsIn('extract-2026-06-30.csv'), 2);
  await screen.choose('Life table', 'Your own table');
  await screen.importTable(examplePath('life-table.csv'));
  await screen.choose('Discount with', 'A spot curve from a file');
  await screen.importTable(examplePath('curve-2026-06-30.csv'));
  await screen.fill('Lapse rate', 4);
  await screen.tab('Checks');
  await screen.sees('No ID is repeated');

  const { json, write } = desk();
  const { model, projection } = await screen.study();
  const reserveAt = async (valuationDate) => {
    const basis = {
      lapse: 0.04,
      mortality: { file: examplePath('life-table.csv') },
      discountRate: { file: examplePath(`curve-${valuationDate}.csv`) },
    };
    const policies = { file: examplePath(`extract-${valuationDate}.csv`) };
    const result = await json('run', write('study.json', { model, projection, valuationDate, policies, basis }));
    return Math.round(result.reserves[0].quantile.value);
  };
  const [june, september] = [await reserveAt('2026-06-30'), await reserveAt('2026-09-30')];
  await screen.go('Reserve');
  await soon(() => screen.value('Quantile reserve')).toBe(june);
  await screen.sees('not of the valuation date, 2026-06-30');
  await screen.click('Save scenario');
  await screen.click('Save');
  await screen.sees('Saved as scenario 1');

  await screen.go('Library');
  await screen.click('Quarter-end valuation');
  await screen.click('Roll forward…');
  for (const [slot, file] of Object.entries({ 'Policy extract': 'extract', 'Yield curve': 'curve' })) {
    await app.pickFile(examplePath(`${file}-2026-09-30.csv`), () => screen.click(`Choose a new file for ${slot}`));
    await screen.dialog.getByText(`${file}-2026-09-30.csv`).waitFor();
  }
  await screen.click('Save and explain');
  const summary = await page.getByText('The quantile reserve at 95% rose by').innerText();
  expect(numbersIn(summary).slice(2, 4)).toEqual([june, september]);
  for (const step of ['Exits', 'Fund values', 'New business', 'Discount rate']) {
    await page.getByRole('cell', { name: step, exact: true }).waitFor();
  }

  await screen.click('Report for signing…');
  const report = await JSZip.loadAsync((await app.savedFile(() => screen.click('Export for Word'))).bytes);
  expect(await report.file('word/document.xml').async('text')).toContain(september.toLocaleString('en'));
  await screen.tab('Scenarios');
  await screen.click('Quarter-end valuation, 2026-09-30');
  const workbook = await app.savedFile(() => screen.click('Export workbook'));

  await using auditor = await launchApp({ viewport });
  const audit = stepsIn(auditor);
  await auditor.pickFile(workbook.path, () => audit.click('A workbook to check'));
  await audit.sees('The rerun gives the same figures');
  expect(await audit.value('Quantile reserve')).toBe(september);
});

browserTest('cells take typing and pastes as in a spreadsheet, and a warning is given once', async () => {
  await using app = await launchApp({ viewport });
  const { file } = history('prices.csv', 1_500);
  const lines = file.bytes.split('\n');
  lines[700] = `${lines[700].split(',')[0]},${lines[699].split(',')[1]}`;
  const policies = ['A', 'B', 'C'].map((id) => ({ ...POLICY, id, fee: 0.01 }));
  const study = { data: { file: file.name }, policies, projection: { paths: PATHS, tradingDaysPerYear: 261 } };
  const screen = await openStudy(app, study, [{ ...file, bytes: lines.join('\n') }]);
  const { page } = screen;
  const repeats = page.getByText('repeats the previous value on 1 day');

  for (const name of ['Reserve', 'Model']) {
    await screen.go(name);
    await screen.button('1 note under Data').waitFor();
    expect(await repeats.count()).toBe(0);
  }
  await screen.click('1 note under Data');
  await repeats.waitFor();
  await screen.click('Drop the repeats');
  await repeats.waitFor({ state: 'detached' });
  expect((await screen.study()).data.drop).toEqual({ carriedForward: true });

  await screen.go('Guarantees');
  const table = page.getByRole('table', { name: 'Policies', exact: true });
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  // The columns are count, fund, term in years, guarantee and fee.
  await table.getByRole('cell', { name: '100', exact: true }).first().click();
  await keys('9', '0', 'Enter', 'F2', '5', 'Tab', '2', '.', '5', 'ArrowDown', '3', 'Enter', 'x', 'Enter');
  await screen.sees('Policy C, Term: Enter a number.');
  await keys('Escape', 'ControlOrMeta+ArrowUp', 'ArrowRight');
  await paste(page, '110\t0.02\r\n');
  await screen.sees('Paste rates with their % sign');
  await paste(page, '1,100\t1.5%\r\n120\t2%\r\n');
  await screen.sees('Pasted 4 cells');
  await keys('End', 'PageDown', 'Delete', 'Home', '7', 'Enter', 'ControlOrMeta+Z');
  await expectAccessible(page);
  expect((await screen.study()).policies.map((p) => [p.count, p.fund, p.termMonths, p.maturityBenefit, p.fee])).toEqual(
    [
      [1, 90, 24, 1100, 0.015],
      [1, 1005, 30, 120, 0.02],
      [1, 100, 36, 100, 0],
    ],
  );

  await screen.go('Validation');
  await screen.tab('Calibration');
  await screen.choose('Table', 'Your own…');
  await paste(page, 'Percentile\t1 year\t5 years\n2.5%\t0.78\t0.72\n');
  await screen.sees('Pasted 2 limits');
  await screen.click('Use this table');
  expect((await screen.study()).calibration.table.points).toEqual([
    { years: 1, percentile: 0.025, limit: 0.78 },
    { years: 5, percentile: 0.025, limit: 0.72 },
  ]);
});
