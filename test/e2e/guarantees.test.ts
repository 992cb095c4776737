import { expect } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { PRICES } from '../support/studies.ts';
import { csv, pathFile } from './files.ts';
import { openStudy, soon } from './steps.ts';

/** The index halves in the first month of every path, so the reserve is the loss on that one path. */
async function openHalving(app) {
  const study = {
    projection: { file: 'paths.csv' },
    policies: [{ fund: 100_000, maturityBenefit: 100_000, termMonths: 24 }],
    confidence: [0.5],
  };
  const screen = await openStudy(app, study, [pathFile(Array(20).fill(0.5), 24)]);
  await screen.go('Guarantees');
  return { ...screen, hasReserve: (value) => soon(screen.reserve).toBe(Math.round(value)) };
}

browserTest('each term of a policy and each part of the basis moves the reserve as worked out by hand', async () => {
  await using app = await launchApp();
  const screen = await openHalving(app);
  await screen.hasReserve(50_000);

  await screen.fill('Roll-up', 10);
  await screen.fill('Fund fee', 2);
  await screen.fill('Number of policies', 3);
  const claim = 3 * (100_000 * 1.1 ** 2 - 50_000 * 0.98 ** 2);
  await screen.hasReserve(claim);
  await screen.fill('Guarantee fee', 3);
  await screen.sees('cannot be the larger of the two');
  await screen.fill('Guarantee fee', '');

  await screen.choose('Discount with', 'A spot curve, typed in');
  await screen.fill('Spot rates', '2, 5');
  await screen.hasReserve(claim / 1.05 ** 2);
  await screen.choose('Discount with', 'A spot curve from a file');
  await screen.importTable({ name: 'curve.csv', bytes: 'Year,Spot rate\n1,3%\n2,4%' });
  await screen.hasReserve(claim / 1.04 ** 2);

  // Nobody lapses in the last month.
  await screen.page.getByRole('radio', { name: 'By year' }).check();
  await screen.fill('Lapse rates', '10, 20');
  await screen.hasReserve((claim / 1.04 ** 2) * 0.9 * 0.8 ** (11 / 12));
  await screen.field('Dynamic lapses').check();
  const afterLapses = (claim / 1.04 ** 2) * 0.95 * 0.9 ** (11 / 12);
  await screen.hasReserve(afterLapses);

  await screen.choose('Life table', 'Your own table');
  await screen.importTable({ name: 'lives.csv', bytes: 'Age,Male,Female\n60,0.1,0.02\n61,0.2,0.04\n62,1,1' });
  await soon(() => screen.field('Age').getAttribute('aria-invalid')).toBe('true');
  await screen.fill('Age', 60);
  await screen.choose('Sex', 'Female');
  await screen.fill('Scaling', 50);
  await screen.hasReserve(afterLapses * 0.99 * 0.98);
  await expectAccessible(screen.page);

  await screen.choose('Life table', 'Built-in: fitted to Hong Kong 2013');
  await screen.sees('It is not the published table');
  await screen.fill('Death guarantee', '90,000');
  await screen.fill('Withdrawal a year', 5000);
  await screen.fill('Contribution a month', 100);
  await screen.field('Annual ratchet').check();
  await screen.choose('Unit of the term', 'months');
  await screen.fill('Term', 18);
  await screen.choose('Loss on a path', 'Greatest accumulated deficiency');
  const { policies, basis } = await screen.study();
  expect(policies).toMatchObject([
    { deathBenefit: 90_000, withdrawal: 5000, contribution: 100, ratchet: true, termMonths: 18 },
  ]);
  expect([basis.mortality, basis.loss]).toEqual([{ table: 'hong-kong-2013', scale: 0.5 }, 'greatest-deficiency']);
});

const HEADINGS = ['Policy no', 'No. of policies', 'Account value', 'Term (months)', 'GMMB'];

browserTest('bad rows are listed and never dropped unasked, and a file becomes a book that can be edited', async () => {
  await using app = await launchApp();
  const screen = await openHalving(app);
  const { page, dialog } = screen;
  const ids = async () => (await screen.rows('Policies')).map(([id]) => id);

  const template = await app.savedFile(() => screen.click('Download the template'));
  expect(String(template.bytes)).toContain('P001');

  await screen.click('Import policies…');
  await screen.importTable(
    csv('book.csv', [
      HEADINGS,
      ['007', 2, 100_000, 12, 90_000],
      ['008', 1, 'n/a', 12, 90_000],
      ['009', 1, 60_000, 24, 70_000],
      ['010', 1, 60_000, 0, 70_000],
    ]),
  );
  expect((await screen.rows('Rows that cannot be valued')).map((row) => row.slice(0, 2))).toEqual([
    ['3', 'Account value'],
    ['5', 'Term (months)'],
  ]);
  await screen.sees('2 of the 4 rows, for 3 policies');
  expect((await screen.rows('Totals, weighted by number of policies'))[0]).toEqual([
    'All',
    '2',
    '3',
    '260,000',
    '250,000',
  ]);
  await screen.button('See the problem').waitFor();
  expect(await screen.button('Add a policy…').isDisabled()).toBe(true);
  await expectAccessible(page);
  await screen.field('Go on without these 2 rows').check();
  await screen.hasReserve(2 * 40_000 + 40_000);

  await screen.click('009');
  await dialog.getByText('The 2 rows that cannot be valued will be gone').waitFor();
  await screen.fill('Maturity guarantee', '75,000');
  await expectAccessible(page);
  await screen.click('Apply');
  await screen.hasReserve(2 * 40_000 + 45_000);

  await screen.field('Select 007').check();
  await screen.click('Duplicate');
  await screen.click('Add a policy…');
  await screen.fill('Term', 1);
  await screen.click('Add');
  expect(await ids()).toEqual(['007', '007 copy', '009', '4']);
  await screen.field('Select 009').check();
  await screen.click('Delete');
  await screen.hasReserve(4 * 40_000 + 500_000);

  // A column that cannot be read spoils every row, so there is nothing to go on with.
  await screen.click('Import policies…');
  await screen.importTable(
    csv('yearly.csv', [
      [...HEADINGS, 'Annual contribution'],
      ['1', 1, 100, 12, 90, 12],
    ]),
  );
  await screen.sees('yearly.csv cannot be valued as it stands');
  expect(await page.getByLabel('Go on without').count()).toBe(0);
});

browserTest('a pasted book of 10,000 rows ties to its source, and is searched and edited', async () => {
  await using app = await launchApp();
  const screen = await openHalving(app);
  const rows = Array.from({ length: 10_000 }, (_, i) => [`P${i + 1}`, 1, 2 * (i + 1), 12, 2 * (i + 1)]);
  const triangle = (10_000 * 10_001) / 2;

  await screen.sees('Or value a whole book');
  await screen.page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    [HEADINGS, ...rows].map((row) => row.join('\t')).join('\n'),
  );
  await screen.click('Import');
  await screen.hasReserve(triangle);
  expect((await screen.rows('Totals of the book'))[0]).toEqual([
    'All',
    '10,000',
    '10,000',
    '100,010,000',
    '100,010,000',
  ]);

  await screen.fill('Find a policy', 'p9999');
  await screen.click('Select all');
  await screen.click('Delete');
  await screen.dialog.getByText('become the study’s own').waitFor();
  await screen.dialog.getByRole('button', { name: 'Delete' }).click();
  await screen.hasReserve(triangle - 9999);

  await screen.choose('Life table', 'Built-in: fitted to Hong Kong 2013');
  await screen.click('Edit this policy…');
  await screen.dialog.getByText('Policy "P1" has no age').waitFor();
});

browserTest('with several indices, a fund is shared among them', async () => {
  await using app = await launchApp();
  const [heading, ...lines] = PRICES.trim().split('\n');
  const recent = lines.slice(-600).map((line) => line.split(','));
  const other = recent.map(([date], t) => [date, lines[t].split(',')[1]]);
  const study = {
    data: { file: 'own.csv' },
    indices: { others: [{ file: 'other.csv', name: 'H.S. China' }], covariance: 'ccc' },
    model: { variance: 'lognormal' },
    projection: { paths: 1000 },
    policies: [{ fund: 100, maturityBenefit: 100, termMonths: 12 }],
  };
  const screen = await openStudy(app, study, [
    csv('own.csv', [[heading], ...recent]),
    csv('other.csv', [[heading], ...other]),
  ]);
  await screen.go('Guarantees');

  await screen.fill('Share in HSI', 70);
  await screen.sees('The weights must add up to 100%.');
  await screen.fill('Share in H.S. China', 30);
  await screen.go('Reserve');
  await screen.sees('No guarantee is marked');
  expect((await screen.study()).policies[0].weights).toEqual({ HSI: 0.7, 'H.S. China': 0.3 });
});

browserTest('an extract is mapped once, and the next one needs no clicks and is set against it', async () => {
  await using app = await launchApp();
  const screen = await openHalving(app);
  const { page, dialog } = screen;
  const headings = ['Contract', 'Ccy', 'Who', 'Held', 'Px', 'Floor', 'Expiry date'];
  const pick = async (name, rows) => {
    await screen.click('Import policies…');
    await app.pickFile(csv(name, [headings, ...rows]), () =>
      dialog.getByRole('button', { name: 'Choose a file…' }).click(),
    );
  };
  const field = (label) => dialog.getByLabel(label, { exact: true });

  await pick('june.csv', [
    ['A', 'HKD', 1, 100, 10, 900, '2031-12-31'],
    ['B', 'USD', 2, 10, 10, 100, '2031-06-30'],
  ]);
  await dialog.getByText('june.csv has no fund column').waitFor();
  await field('Fund').selectOption({ label: 'A formula…' });
  await field('Formula for Fund').fill('=Held * Pz');
  await dialog.getByText('Did you mean "Px"?').first().waitFor();
  await field('Formula for Fund').fill('=Held * Px');
  await field('Maturity guarantee').selectOption({ label: 'F: Floor' });
  await field('Age').selectOption({ label: 'The same for every row…' });
  await field('Value for Age').fill('50');
  await field('Valuation date').fill('2030-06-30');
  await field('Sex').selectOption({ label: 'C: Who' });
  await field('“1” is').selectOption({ label: 'Male' });
  await field('“2” is').selectOption({ label: 'Female' });
  await dialog.getByRole('radio', { name: 'HKD' }).click();
  await field('1 USD is worth').fill('8');
  await soon(() => screen.rows('The first policies')).toEqual([
    ['A', '1', '50', 'Male', '1,000', '18', '900'],
    ['B', '1', '50', 'Female', '800', '12', '800'],
  ]);
  await expectAccessible(page);
  await screen.click('Import');
  await screen.hasReserve(400 + 400);

  await pick('september.csv', [['A', 'HKD', 1, 100, 9, 900, '2031-12-31']]);
  await dialog.getByText('The headings are those of june.csv').waitFor();
  await screen.click('Import');
  await screen.hasReserve(450);
  await screen.tab('Checks');
  expect((await screen.rows('Change from the last extract'))[0].slice(0, 7)).toEqual([
    'All',
    '2',
    '1',
    '-50.0%',
    '1,800.00',
    '900.00',
    '-50.0%',
  ]);
  await expectAccessible(page);
});
