// The paths come from a file, so each figure can be worked out by hand.
import { expect } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { button, cell, openStudy, soon } from './steps.ts';

/** Path n ends at n / 1000 of today's level, from month 1 on. At 95%, path 51 sets the quantile. */
const PATHS = {
  name: 'paths.csv',
  bytes: Array.from({ length: 1000 }, (_, path) => [(path + 1) / 1000, ...Array(11).fill(1)].join()).join('\n'),
};
const STUDY = {
  projection: { file: PATHS.name, values: 'factors', paths: 1000 },
  policies: [{ fund: 100_000, maturityBenefit: 100_000, termMonths: 12 }],
  basis: { discountRate: 0 },
  confidence: [0.95],
};
const PLAIN_RESERVE = 94_900;

browserTest('a template is filled in, its formulas are edited, and it is kept and traced', async () => {
  await using app = await launchApp({ viewport: { width: 1366, height: 768 } });
  const screen = await openStudy(app, STUDY, [PATHS]);
  const { page, dialog } = screen;
  const formula = dialog.getByRole('textbox', { name: 'Formula', exact: true });
  await screen.go('Guarantees');
  await soon(screen.reserve).toBe(PLAIN_RESERVE);

  await screen.click('Add a product…');
  await screen.fill('Name', 'Linked');
  await screen.click('Add');
  await screen.field('Expenses').last().fill('1200');
  await soon(screen.reserve).toBe(PLAIN_RESERVE + 1200);
  expect(await screen.field('Ratchet').count()).toBe(0);
  await screen.unfold('This policy’s own inputs');
  await screen.field('Expenses').first().fill('600');
  await soon(screen.reserve).toBe(PLAIN_RESERVE + 600);
  await expectAccessible(page);

  await screen.click('Edit formulas…');
  await dialog.getByText('Inputs (13)').click();
  await dialog.getByRole('button', { name: /^expense 1,200/ }).click();
  await screen.fill('Name in formulas', 'upkeep');
  await dialog.getByText('Columns (22)').click();
  await screen.click('Add a column');
  await screen.choose('Cash flow', 'Expense');
  await formula.fill('upkep / 12');
  await screen.sees('Did you mean "upkeep"?');
  expect(await dialog.locator('.cm-lintRange-error').innerText()).toBe('upkep');
  expect(await screen.button('Apply').isDisabled()).toBe(true);
  await formula.fill('');
  await formula.pressSequentially('upk');
  await dialog.getByRole('option', { name: /^upkeep/ }).click();
  await formula.pressSequentially(' / 12');
  await formula.press('Escape');
  const headings = dialog.getByRole('columnheader');
  const inMonthOne = async (name) =>
    cell((await screen.rows('Sample sheet'))[1], (await headings.allInnerTexts()).indexOf(name));
  await soon(() => inMonthOne('column1')).toBe(100);
  await dialog.getByText('Flat', { exact: true }).click();
  await soon(() => inMonthOne('fundBeforeFee')).toBe(101_000);

  // The new column is the last. Each move and removal is one step to undo, and the keyboard keeps its place.
  const order = () => dialog.getByRole('list', { name: 'Columns' }).locator('.name').allInnerTexts();
  const others = (await order()).slice(0, -1);
  await screen.click('Move up');
  await page.keyboard.press('Enter');
  expect(await order()).toEqual(others.toSpliced(-2, 0, 'column1'));
  await screen.click('Move down');
  await page.keyboard.press('Enter');
  expect(await order()).toEqual([...others, 'column1']);
  await screen.click('Remove column1');
  expect(await order()).toEqual(others);
  expect(await dialog.locator('li button:focus .name').allInnerTexts()).toEqual(others.slice(-1));
  await screen.click('Undo the last edit');
  await screen.click('Undo the last edit');
  expect(await order()).toEqual(others.toSpliced(-1, 0, 'column1'));
  expect(await formula.innerText()).toBe('upkeep / 12');

  await button(dialog, 'Close').click();
  await screen.sees('To close, apply the changes');
  await expectAccessible(page);
  await screen.click('Apply');
  // The policy's own input has followed the new name.
  await soon(screen.reserve).toBe(PLAIN_RESERVE + 1200);

  await screen.menu('More for this product', 'Keep in the library');
  await screen.sees('Kept “Linked”');
  await screen.menu('More for this product', 'Remove');
  await soon(screen.reserve).toBe(PLAIN_RESERVE);
  await screen.click('Add a product…');
  await dialog.getByRole('radio', { name: /^Linked/ }).check();
  await screen.click('Add');
  await soon(screen.reserve).toBe(PLAIN_RESERVE + 2400);

  await screen.go('Reserve');
  await screen.tab('Breakdown');
  await screen.tab('Cash flows');
  await page.getByRole('columnheader', { name: 'Expenses' }).first().waitFor();
  await screen.tab('Month by month');
  await screen.sees('on path 51');
  expect(await screen.value('Loss on this policy')).toBe(PLAIN_RESERVE + 2400);
  expect(await page.getByRole('columnheader', { name: 'column1' }).getAttribute('title')).toMatch('upkeep / 12');

  // The sample policy has a contribution and this one has none, so only the run meets the fault.
  await screen.go('Guarantees');
  await screen.click('Edit formulas…');
  await formula.fill('1 / contribution');
  await screen.click('Apply');
  await screen.click('Show the formula…');
  await dialog.getByText(/column "premium" has no finite value/).waitFor();
  await button(dialog, 'Close').last().click();
});
