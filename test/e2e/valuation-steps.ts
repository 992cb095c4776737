import { expect } from 'vitest';

export const soon = (read) => expect.poll(read, { timeout: 60_000 });
export const numbersIn = (text) =>
  (text.match(/-?\d[\d,]*\.?\d*/g) ?? []).map((each) => Number(each.replaceAll(',', '')));
export const csv = (name, rows) => ({ name, bytes: rows.map((row) => row.join(',')).join('\n') });

/** Each path moves by its factor in the first month, and then stays. Every figure on them can be worked out by hand. */
export const pathFile = (factors, months) =>
  csv(
    'paths.csv',
    factors.map((factor) => [1, factor, ...Array(months - 1).fill(1)]),
  );

/** Opens a study of the test's own, and gives the steps that a user takes on the Reserve and Guarantees screens. */
export async function openStudy(app, study, files = []) {
  const { page } = app;
  page.setDefaultTimeout(60_000);
  const dialog = page.getByRole('dialog');
  const results = page.getByRole('region', { name: 'Results' });
  const field = (label) => page.getByLabel(label, { exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const screen = {
    page,
    dialog,
    results,
    field,
    button,
    click: (name) => button(name).click(),
    go: (name) => page.getByRole('navigation').getByRole('button', { name }).click(),
    tab: (name) => page.getByRole('tab', { name }).click(),
    unfold: (title) => page.locator('summary').getByText(title, { exact: true }).click(),
    fill: (label, text) => field(label).fill(String(text)),
    choose: (label, option) => field(label).selectOption({ label: option }),
    sees: (text) => page.getByText(text).first().waitFor(),
    async menu(name, item) {
      await screen.click(name);
      await page.getByRole('menuitem', { name: item }).click();
    },
    /** The value, and then the numbers of its note. */
    figure: async (name) => numbersIn(await results.getByRole('group', { name, exact: true }).innerText()),
    value: async (name) => (await screen.figure(name))[0],
    /** The reserve in the rail. */
    reserve: async () => numbersIn(await page.getByRole('region', { name: 'Current reserve' }).innerText())[1],
    /** The text of each row below the headings. */
    rows: (name) =>
      page
        .getByRole('table', { name, exact: true })
        .evaluate((table) =>
          [...table.querySelectorAll('tbody tr, tfoot tr')].map((row) =>
            [...row.cells].filter((cell) => !cell.querySelector('input')).map((cell) => cell.textContent.trim()),
          ),
        ),
    async importTable(file) {
      await app.pickFile(file, () => dialog.getByRole('button', { name: 'Choose a file…' }).click());
      await screen.click('Import');
    },
    study: async () => JSON.parse((await app.savedFile(() => screen.menu('Study', 'Export the study file'))).bytes),
  };
  await app.pickFile({ name: 'study.json', bytes: JSON.stringify(study) }, () => screen.menu('Study', 'Open a file'));
  for (const file of files) await app.pickFile(file, () => screen.click(`Choose ${file.name}`));
  await screen.click('Open');
  return screen;
}
