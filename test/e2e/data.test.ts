import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { launchApp } from '../support/app.ts';
import { browserTest } from '../support/browser.ts';
import { seededRandom } from '../support/random.ts';
import { hasReference, NO_REFERENCE, referencePath } from '../support/reference.ts';
import { csv, weekday } from './files.ts';
import { openStudy, soon, stepsIn } from './steps.ts';

const EVERY_FILE_TIMEOUT_MS = 480_000;

const written = (value, decimals) =>
  value.toLocaleString('en-GB', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
const priceFile = (name, rows) => csv(name, [['Date', 'Close'], ...rows]);

/** [date, close] for the weekdays from Monday 2019-01-07. */
function history(days, seed = 1) {
  const { normal } = seededRandom(seed);
  let level = 25_000;
  return Array.from({ length: days }, (_, t) => [
    weekday(2019, t),
    Number((level *= Math.exp(0.01 * normal())).toFixed(2)),
  ]);
}

const logReturns = (rows) => rows.slice(1).map(([, close], t) => 100 * Math.log(close / rows[t][1]));
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const moment = (values, power) => average(values.map((value) => (value - average(values)) ** power));
const deviation = (values) => Math.sqrt((moment(values, 2) * values.length) / (values.length - 1));

/** The Data screen, on the first example or on a study of the test's own. */
async function openData(app, study?) {
  const steps = study ? await openStudy(app, study) : stepsIn(app);
  const { page, dialog, button } = steps;
  const screen = {
    ...steps,
    isDisabled: (name) => button(name).isDisabled(),
    figure: async (name, within = steps.results) =>
      (await within.getByRole('group', { name, exact: true }).innerText()).split('\n').slice(1),
    async row(table, start) {
      const rows = await page.getByRole('table', { name: table }).getByRole('row').all();
      const cells = await Promise.all(rows.map((row) => row.getByRole('cell').allInnerTexts()));
      return cells.find(([first]) => first?.startsWith(start))?.slice(1);
    },
    async pick(file) {
      await app.pickFile(file, () => dialog.getByRole('button', { name: 'Choose a file…' }).click());
      await button('Use another file').waitFor();
    },
    async import(opener, file) {
      await screen.click(opener);
      await screen.pick(file);
      await screen.click('Import');
    },
  };
  await screen.go('Data');
  return screen;
}

browserTest('real prices replace the sample, and drops, appends and presets are recorded in the study', async () => {
  await using app = await launchApp();
  const screen = await openData(app);
  const { page } = screen;
  const all = history(320);
  all[100][1] *= 2;
  const older = all.slice(0, 300);

  await page.getByRole('img', { name: /Closes \(synthetic prices\)/ }).waitFor();
  await screen.click('Import real prices…');
  await screen.pick(priceFile('mine.csv', older.toSpliced(5, 0, ['2019-01-13', 'null'])));
  expect(await screen.figure('Rows read', screen.dialog)).toEqual(['300', '1 other row skipped']);
  await expectAccessible(page);
  await screen.click('Import');
  await soon(() => screen.figure('Last close')).toEqual([written(older[299][1], 2), `on ${older[299][0]}`]);
  expect(
    await page
      .getByRole('region', { name: 'Results' })
      .getByText(/synthetic/i)
      .count(),
  ).toBe(0);

  await page.getByRole('img', { name: /^Closes/ }).press('+');
  await screen.click('Reset zoom');
  await screen.fill('From', all[20][0]);
  await screen.tab('Quality');
  expect((await screen.row('Skipped rows', 'No value')).slice(0, 2)).toEqual(['1', '7']);
  await page.getByLabel(`Drop ${all[100][0]}`).check();
  await screen.fill('Date to drop', '2019-06-01');
  await screen.sees('No price is in use on that date.');
  await screen.fill('Date to drop', all[50][0]);
  await screen.click('Drop this date');
  await soon(async () => (await screen.figure('Prices used'))[0]).toBe('278');
  expect((await screen.figure('Left out'))[0]).toBe('20');
  await expectAccessible(page);

  await screen.tab('Statistics');
  const returns = logReturns(older.filter((_, t) => t >= 20 && t !== 50 && t !== 100));
  const [skew, kurtosis] = [
    moment(returns, 3) / moment(returns, 2) ** 1.5,
    moment(returns, 4) / moment(returns, 2) ** 2,
  ];
  expect((await screen.row('Summary statistics', 'Std deviation'))[0]).toBe(written(deviation(returns), 4));
  expect((await screen.row('Tests of returns', 'Jarque-Bera'))[0]).toBe(
    written((returns.length / 6) * (skew ** 2 + (kurtosis - 3) ** 2 / 4), 2),
  );
  await expectAccessible(page);

  await screen.tab('Prices');
  await screen.fill('To', all[280][0]);
  await screen.import('Append newer…', priceFile('newer.csv', all.slice(290)));
  await screen.sees(`Added 20 prices, to ${all[319][0]}, as version 2 of mine.`);
  await soon(async () => (await screen.figure('Prices used'))[0]).toBe('298');
  const appended = await screen.study();
  expect(appended.name).toBe('Ten-year capital guarantee');
  expect(appended.data).toMatchObject({ from: all[20][0], drop: { dates: [all[50][0], all[100][0]] } });

  await screen.menu('Others', 'preset');
  const [preset] = JSON.parse(readFileSync('resources/presets.json', 'utf8'));
  await screen.click(`Use ${preset.name}`);
  await screen.sees(`from ${preset.from} to ${preset.to}`);
  const onPreset = await screen.study();
  expect(onPreset).toMatchObject({ model: preset.model, projection: preset.projection });
  expect(onPreset.data).toBeUndefined();
  await expectAccessible(page);

  await screen.menu('Others', 'library');
  await screen.click('Use mine, version 1');
  await soon(async () => (await screen.figure('Prices used'))[0]).toBe('300');
  const { model, projection } = await screen.study();
  expect([model.parameters, model.nextVariance, model.source, projection.indexLevel]).toEqual(Array(4).fill(undefined));
  expect(projection.drift).toEqual({ prior: 0.04, priorDeviation: 0.02 });

  await screen.fill('From', all[20][0]);
  await screen.menu('Others', 'synthetic');
  await screen.sees('Ten-year capital guarantee (synthetic prices)');
  expect((await screen.study()).data).toEqual({ file: 'synthetic-history.csv', name: 'HSI', returns: 'log' });
});

browserTest('pasted and dropped tables are asked about and corrected, even without a library', async () => {
  // No folder can be made under a file.
  await using app = await launchApp({ home: `${import.meta.filename}/home` });
  const screen = await openData(app, { name: 'Pasted' });
  const { page, dialog } = screen;
  const months = history(60).map(
    ([, close], t) => `01/${(t % 12) + 1}/${2010 + Math.floor(t / 12)}\t${close}\t${t + 1}`,
  );

  await screen.sees('paste cells from Excel');
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    },
    ['Date\tClose\tOpen', ...months].join('\n'),
  );
  await dialog.getByRole('radio').first().waitFor();
  expect(await dialog.getByRole('radio', { checked: true }).count()).toBe(0);
  expect(await screen.isDisabled('Import')).toBe(true);
  await expectAccessible(page);
  await dialog.getByRole('radio', { name: 'month/day/year' }).check();
  await soon(async () => (await screen.figure('Last date', dialog))[0]).toBe('2014-01-12');
  await dialog.getByRole('radio', { name: 'day/month/year' }).check();
  await dialog.getByLabel('Prices', { exact: true }).selectOption({ label: 'C: Open' });
  await soon(() => screen.figure('Last date', dialog)).toEqual(['2014-12-01', 'Value 60']);
  await screen.click('Import');
  await screen.sees('was not kept in the library');
  await screen.sees('These prices are monthly');
  await screen.click('Use the two-regime model');
  expect(await screen.study()).toMatchObject({
    data: { dateOrder: 'dmy', column: 'Open' },
    model: { variance: 'rsln' },
  });

  const drop = ({ name, bytes }) =>
    page.evaluate(
      ([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, bytes],
    );
  await drop({ name: 'letter.txt', bytes: 'Dear colleague\nThe prices follow tomorrow' });
  await dialog.getByRole('alert').waitFor();
  expect(await screen.isDisabled('Import')).toBe(true);
  await screen.click('Use another file');
  const [one, other] = [history(80, 2), history(80, 3)];
  const listed = one.flatMap(([date, close], t) => [
    [date, 'AAA', close],
    [date, 'BBB', other[t][1]],
  ]);
  await screen.pick(csv('long.csv', [['Date', 'Ticker', 'Close'], ...listed]));
  await dialog.getByRole('radio', { name: 'BBB' }).check();
  await screen.click('Import');
  await soon(async () => (await screen.figure('Last close'))[0]).toBe(written(other[79][1], 2));
  expect((await screen.study()).data).toEqual({ file: 'long.csv', ticker: 'BBB', name: 'HSI', returns: 'log' });

  await screen.tab('Volatility');
  await drop(csv('implied.csv', [['Date', 'Close'], ...one.map(([date], t) => [date, 20 + t / 10])]));
  await screen.click('Implied volatility');
  await screen.click('Import');
  await soon(async () => (await screen.row('Levels of volatility', 'Implied'))?.[3]).toBe('27.9%');
});

browserTest('measures share one unit, and funds follow a renamed index', async () => {
  await using app = await launchApp();
  const policies = [{ fund: 100, maturityBenefit: 100, termMonths: 12, weights: { HSI: 1 } }];
  const screen = await openData(app, { projection: { paths: 1000 }, policies });
  const { page, dialog } = screen;
  const prices = history(200);
  const latest = async (measure) => (await screen.row('Levels of volatility', measure))?.[3];
  const annual = (dailyPercent) => `${written(dailyPercent * Math.sqrt(247), 1)}%`;

  await screen.import('Import prices…', priceFile('mine.csv', prices));
  await screen.tab('Volatility');
  await screen.fill('Moving window', '60');
  await soon(() => latest('Moving volatility, 60')).toBe(annual(deviation(logReturns(prices).slice(-60))));

  await screen.import(
    'Import implied volatility',
    priceFile(
      'iv.csv',
      prices.map(([date], t) => [date, (200 + t) / 1000]),
    ),
  );
  await page.getByRole('radio', { name: 'annual volatility as a decimal' }).click();
  await soon(() => latest('Implied')).toBe('39.9%');

  const ticks = prices
    .slice(-5)
    .map(([date], day) =>
      history(12, day + 10).map(([, price], k) => [`${date} 10:${String(5 * k).padStart(2, '0')}`, price]),
    );
  await screen.import('Import realized volatility', priceFile('ticks.csv', ticks.flat()));
  await page.getByText('Sum of squares').click();
  await page.getByLabel('Allow for the overnight move').uncheck();
  await soon(() => latest('Realized')).toBe(annual(Math.hypot(...logReturns(ticks[4]))));
  await expectAccessible(page);
  await screen.menu('Change iv.csv', 'Remove');
  await soon(() => latest('Implied')).toBeUndefined();

  await screen.tab('Indices');
  const second = history(150, 7);
  await screen.import('Add an index…', priceFile('second.csv', second));
  await screen.fill('Name', 'hsi');
  expect(await screen.isDisabled('Use this name')).toBe(true);
  await screen.fill('Name', 'World');
  await screen.click('Use this name');
  await soon(async () => (await screen.row('Coverage', 'World'))?.slice(3, 5)).toEqual([
    '150',
    written(second[149][1], 2),
  ]);
  await screen.menu('Change HSI', 'Rename');
  await dialog.getByRole('textbox').fill('Hang Seng');
  await screen.click('Use this name');
  await screen.tab('Quality');
  await page.getByLabel('Index', { exact: true }).selectOption({ label: 'World' });
  await screen.fill('Date to drop', second[9][0]);
  await screen.click('Drop this date');
  await screen.tab('Indices');
  await soon(async () => (await screen.row('Coverage', 'Hang Seng'))?.[3]).toBe('149');
  await expectAccessible(page);
  const study = await screen.study();
  expect(study.policies[0].weights).toEqual({ 'Hang Seng': 1 });
  expect(study.indices.others).toEqual([{ file: 'second.csv', name: 'World', drop: { dates: [second[9][0]] } }]);
  await screen.menu('Change World', 'Remove');
  expect((await screen.study()).indices).toBeUndefined();
});

browserTest(
  'vendors’ files read as their index says, and HSI statistics match SciPy and statsmodels',
  async (context) => {
    context.skip(!hasReference, NO_REFERENCE);
    await using app = await launchApp();
    const screen = await openData(app, {});
    const { dialog } = screen;
    const answers = {
      'wind-three-indices.xlsx': ['恒生指数'],
      'msci-world-ambiguous-dmy.csv': ['nominal', 'day/month/year'],
    };
    const [, ...expected] = readFileSync(referencePath('imports', 'expected.tsv'), 'utf8').trim().split('\n');

    for (const [file, rows, firstDate, lastDate, , lastClose] of expected.map((line) => line.split('\t'))) {
      await screen.click('Import prices…');
      await screen.pick(referencePath('imports', file));
      for (const name of answers[file] ?? []) await dialog.getByRole('radio', { name }).check();
      const understood = await Promise.all(
        ['Rows read', 'First date', 'Last date'].map((name) => screen.figure(name, dialog)),
      );
      expect(
        understood.map(([value]) => value),
        file,
      ).toEqual([written(Number(rows), 0), firstDate, lastDate]);
      await screen.click('Import');
      await soon(async () => (await screen.figure('Last close'))[0]).toBe(written(Number(lastClose), 2));
    }

    await screen.import('Import prices…', referencePath('data', 'hsi-daily.csv'));
    await screen.fill('From', '1999-02-12');
    await screen.fill('To', '2004-04-20');
    await screen.tab('Statistics');
    await soon(async () => (await screen.row('Summary statistics', 'Observations'))?.[0]).toBe('1,275');
    const first = async (table, names) => Promise.all(names.map(async (name) => (await screen.row(table, name))[0]));
    expect(await first('Summary statistics', ['Mean', 'Std', 'Skewness', 'Excess'])).toEqual([
      '0.0215',
      '1.5389',
      '-0.24',
      '2.51',
    ]);
    expect(
      await first('Tests of returns', ['Jarque-Bera', 'Ljung-Box', 'Ljung-Box on squares', 'ARCH-LM, chi']),
    ).toEqual(['347.45', '15.06', '94.26', '15.35']);
  },
  EVERY_FILE_TIMEOUT_MS,
);
