// Real vendors' files, against the figures that come with them.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { readLifeTable } from '../../core/import/basis/life/life-table.ts';
import { selectPrices } from '../../core/import/series/select.ts';
import { referencePath, referenceSeries, referenceTest } from '../support/reference.ts';
import { readPrices, refusal } from './files.ts';

const open = (folder, name) => ({ name, bytes: readFileSync(referencePath(folder, name)) });
const CHOICES = {
  'wind-three-indices.xlsx': { column: 'B' },
  'msci-world-ambiguous-dmy.csv': { column: 'nominal', dateOrder: 'dmy' },
};

referenceTest('every vendor file gives its expected rows, dates and closes', async () => {
  const expected = readFileSync(referencePath('imports', 'expected.tsv'), 'utf8').trim().split('\n').slice(1);
  expect(expected.length).toBeGreaterThan(0);
  for (const [name, rows, from, to, first, last, note] of expected.map((line) => line.split('\t'))) {
    if (CHOICES[name]) expect((await refusal(readPrices(open('imports', name)))).question.option).toBe('column');
    const { quality } = await readPrices(open('imports', name), CHOICES[name]);
    expect(quality, name).toMatchObject({
      rows: +rows,
      first: { date: from, value: +first },
      last: { date: to, value: +last },
      frequency: /WEEKLY|MONTHLY/.exec(note)?.[0].toLowerCase() ?? (note.includes('then daily') ? 'mixed' : 'daily'),
      calendarDays: note.includes('EVERY calendar day'),
    });
    expect(
      quality.spikes.list.map(({ date }) => date),
      name,
    ).toEqual(/bad ticks \((.*)\)/.exec(note)?.[1].split(', ') ?? []);
  }
});

referenceTest('the HSI history matches a naive reader, crashes and all', async () => {
  const reading = await readPrices(open('data', 'hsi-daily.csv'));
  expect(reading.quality.spikes.count).toBe(0);
  expect(selectPrices(reading, { drop: { spikes: true } }).prices).toEqual(referenceSeries('hsi-daily.csv'));
});

referenceTest("without its filler, the calendar-day file has the exchange's trading days", async () => {
  const { prices } = selectPrices(await readPrices(open('imports', 'bloomberg-hsi-calendar-days.xlsx')));
  expect(prices.dates).toEqual(referenceSeries('hsi-daily.csv', 'Close', '2015-09-24', '2025-09-24').dates);
});

referenceTest('the daily part of a mixed file can be selected', async () => {
  const reading = await readPrices(open('imports', 'msci-world-german-dmy.csv'));
  expect(reading.quality.dailyFrom).toMatch(/^1995/);
  expect(selectPrices(reading, { from: reading.quality.dailyFrom }).frequency).toBe('daily');
});

referenceTest('five-minute prices and a life table match a naive reader', async () => {
  const { dates, values } = await readPrices(open('data', 'hsi-5min.csv'));
  expect([new Set(dates).size, values]).toEqual([126, referenceSeries('hsi-5min.csv', 'Price').values]);
  const column = (name) => [...referenceSeries('hk-life-table-2013.csv', name).values];
  expect((await readLifeTable(open('data', 'hk-life-table-2013.csv'), {})).lifeTable).toEqual({
    firstAge: 0,
    male: column('qx_male'),
    female: column('qx_female'),
  });
});
