import { expect } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { pathFile } from './files.ts';
import { openStudy, soon } from './steps.ts';

browserTest('files that raise questions reach a reserve, with their reading beside them', async () => {
  await using app = await launchApp();
  const policy = { fund: 100_000, maturityBenefit: 100_000, termMonths: 12, age: 60, sex: 'female' };
  const study = {
    valuationDate: '2026-12-31',
    projection: { file: 'paths.csv' },
    policies: ['Saver', 'Plan 2.0'].map((product) => ({ ...policy, product })),
    confidence: [0.5],
  };
  // The index halves at once, so each policy in force at maturity claims 50,000.
  const screen = await openStudy(app, study, [pathFile(Array(20).fill(0.5), 24)]);
  const hasReserve = (value) => soon(screen.reserve).toBe(Math.round(value));
  async function importAnswering(file, answer, reading) {
    await app.pickFile(file, () => screen.dialog.getByRole('button', { name: 'Choose a file…' }).click());
    await screen.dialog.getByRole('radio', { name: answer }).check();
    await screen.dialog.getByText(reading).waitFor();
    await screen.click('Import');
    await screen.dialog.waitFor({ state: 'detached' });
    await screen.sees(reading);
  }
  await screen.go('Guarantees');

  await screen.choose('Life table', 'Your own table');
  const lives = 'Year,Age,qx,qy\n2020,60,0.05,0.04\n2020,61,0.06,0.05\n2021,60,0.03,0.02\n2021,61,0.04,0.03';
  await importAnswering({ name: 'lives.csv', bytes: lives }, '2021', 'Men: 0.03. Women: 0.02');
  await hasReserve(100_000 * 0.98);

  await screen.choose('Discount with', 'A spot curve from a file');
  const curves = 'Year,HKD,USD\n1,4%,5%\n2,4%,5%';
  await importAnswering({ name: 'curves.csv', bytes: curves }, 'USD', '1 year 5.000%');
  await screen.choose('Extrapolation', 'Smith-Wilson');
  await screen.sees('Smith-Wilson from year 2');
  await screen.sees('Discount curve');
  await hasReserve((100_000 * 0.98) / 1.05);

  await screen.unfold('Improvement');
  await screen.fill('Yearly improvement', 10);
  await screen.sees('Give that base year');
  await screen.fill('Base year', 2025);
  const alive = 1 - 0.02 * 0.9 ** 2;
  await hasReserve((100_000 * alive) / 1.05);

  await screen.choose('Give a product its own basis', 'Plan 2.0');
  await screen.field('Its own lapses').check();
  await screen.field('Lapse rate').last().fill('50');
  await hasReserve((50_000 * alive * (1 + 0.5 ** (11 / 12))) / 1.05);
  await expectAccessible(screen.page);
  expect((await screen.study()).basis).toMatchObject({
    mortality: { file: 'lives.csv', year: 2021, improvement: 0.1, baseYear: 2025 },
    products: { 'Plan 2.0': { lapse: 0.5 } },
  });
});
