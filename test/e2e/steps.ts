// What a user does in the window, and reads from it.
import { expect } from 'vitest';

export const soon = (read) => expect.poll(read, { timeout: 60_000 });
export const numbersIn = (text) =>
  (text.match(/-?\d[\d,]*\.?\d*/g) ?? []).map((each) => Number(each.replaceAll(',', '')));

export const cell = (row, column) => numbersIn(row[column])[0];

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const goTo = (page, screen) => button(page.getByRole('navigation'), screen).click();

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** The steps on the page that the application shows now. */
export function stepsIn(app) {
  const { page } = app;
  page.setDefaultTimeout(60_000);
  const dialog = page.getByRole('dialog');
  const results = page.getByRole('region', { name: 'Results' });
  const field = (label) => page.getByLabel(label, { exact: true });
  const screen = {
    page,
    dialog,
    results,
    field,
    button: (name) => button(page, name),
    click: (name) => button(page, name).click(),
    go: (name) => page.getByRole('navigation').getByRole('button', { name }).click(),
    tab: (name) => page.getByRole('tab', { name }).click(),
    unfold: (title) => page.locator('summary').getByText(title, { exact: true }).click(),
    fill: (label, text) => field(label).fill(String(text)),
    choose: (label, option) => field(label).selectOption({ label: option }),
    sees: (text) => page.getByText(text).first().waitFor(),
    menu: (name, item) => choose(page, name, item),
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
  return screen;
}

/** Opens a study of the test's own, with the files that it names. */
export async function openStudy(app, study, files = []) {
  const screen = stepsIn(app);
  await app.pickFile({ name: 'study.json', bytes: JSON.stringify(study) }, () => screen.menu('Study', 'Open a file'));
  for (const file of files) await app.pickFile(file, () => screen.click(`Choose ${file.name}`));
  await screen.click('Open');
  return screen;
}
