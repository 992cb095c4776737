import { expect, test } from 'vitest';
import { appendPrices } from '../../core/import/series/append.ts';
import { requireDaily, selectPrices } from '../../core/import/series/select.ts';
import { readSeries } from '../../core/import/series/series.ts';
import { codes, datesFrom, priceAt, priceLines, readPrices, refusal, textFile } from './files.ts';

const DATES = datesFrom('2024-01-01', 60);
const withPrices = (changes) => priceLines(DATES, (t) => changes[t] ?? priceAt(t));

test('every row is read or accounted for, with its row number', async () => {
  const lines = ['Prices', ...withPrices({ 0: 'null', 5: '2l000', 7: 0 }), '', 'Total,99', 'Source: nobody'];
  lines[2 + 9] = '2024-02-30,21000';
  lines[2 + 11] = lines[2 + 10];
  const { quality, sourceRows } = await readPrices(lines);
  expect(Object.fromEntries(quality.skipped.map(({ code, rows }) => [code, rows]))).toEqual({
    title: [1],
    'no-value': [3],
    'unreadable-value': [8],
    'not-positive': [10],
    'unreadable-date': [12],
    duplicate: [14],
    blank: [63],
    total: [64],
    footer: [65],
  });
  expect([quality.rows, quality.duplicates, sourceRows[0]]).toEqual([55, 1, 4]);
  expect(codes(quality.warnings)).toEqual([
    'unreadable-date',
    'unreadable-value',
    'not-positive',
    'no-value',
    'duplicate-dates',
  ]);
  expect(JSON.parse(JSON.stringify(quality))).toEqual(quality);
});

test.each([1, 60])('a faulty date on line %i is not taken for a title or a footer', async (line) => {
  const { quality } = await readPrices(withPrices({}).with(line, '2024-13-45,21000'));
  expect(quality.warnings).toMatchObject([
    { code: 'unreadable-date', message: expect.stringContaining(`row ${line + 1}`) },
  ]);
});

test('a number split by an unquoted comma is not read as its first half', async () => {
  expect(codes((await readPrices(withPrices({ 4: '21,294.94' }))).quality.warnings)).toEqual(['unreadable-value']);
  expect((await refusal(readPrices(priceLines(DATES, (t) => `${21000 + t},94`)))).message).toMatch(/quotation marks/);
});

test('returns are refused as prices, but serve as an explanatory series', async () => {
  const file = textFile(priceLines(DATES, (t) => (t % 3) - 1));
  expect((await refusal(readPrices(file))).message).toMatch(/not of returns/);
  expect([...(await readSeries(file, {}, 'explanatory')).values.slice(0, 3)]).toEqual([-1, 0, 1]);
});

test('two values for one date are an error that names both rows', async () => {
  expect((await refusal(readPrices([...withPrices({}), '2024-01-02,5']))).message).toMatch(
    /2024-01-02: .* row 3 and 5 in row 62/,
  );
});

test('gaps, stray dates and changes of unit are pointed out', async () => {
  const { quality } = await readPrices(priceLines(DATES.toSpliced(10, 15)));
  expect(quality.gaps).toEqual({ count: 1, longest: [{ from: '2024-01-12', to: '2024-02-05', calendarDays: 24 }] });
  expect(codes((await readPrices(priceLines(DATES.with(30, '2023-12-29')))).quality.warnings)).toEqual([
    'dates-out-of-order',
  ]);
  expect(codes((await readPrices(withPrices({ 59: 21 }))).quality.warnings)).toEqual(['large-move']);
});

test('calendar-day filler is dropped by default, and never silently kept', async () => {
  const days = datesFrom('2024-01-01', 28, { weekends: true });
  const reading = await readPrices(priceLines(days, (t) => priceAt(t % 7 > 4 ? t - (t % 7) + 4 : t === 9 ? 8 : t)));
  expect(reading.quality).toMatchObject({ rows: 28, calendarDays: true, carriedForward: { weekends: 8, weekdays: 1 } });
  const selected = selectPrices(reading);
  expect(selected.prices.dates).toEqual(datesFrom('2024-01-01', 20).filter((date) => date !== '2024-01-10'));
  expect([selected.dropped.length, selected.drop.carriedForward, codes(selected.warnings)]).toEqual([
    9,
    true,
    ['calendar-days'],
  ]);
  const kept = selectPrices(reading, { drop: { carriedForward: false } });
  expect([kept.prices.dates.length, codes(kept.warnings)]).toEqual([28, ['calendar-days']]);
});

test('in any other file, repeats are kept and counted', async () => {
  const reading = await readPrices(withPrices({ 8: priceAt(7) }));
  const selected = selectPrices(reading);
  expect([selected.prices.dates.length, codes(selected.warnings)]).toEqual([60, ['repeated-values']]);
  expect(selectPrices(reading, { drop: { carriedForward: true } }).dropped).toMatchObject([
    { date: DATES[8], row: 10 },
  ]);
});

test('a spike that reverts is flagged and kept; a crash that stays is none', async () => {
  const reading = await readPrices(
    priceLines(DATES, (t) => priceAt(t) * (t === 10 || t === 12 ? 10 : t >= 40 ? 0.66 : 1)),
  );
  expect(reading.quality.spikes.list.map(({ date }) => date)).toEqual([DATES[10], DATES[12]]);
  expect(codes(selectPrices(reading).warnings)).toEqual(['spikes']);
  expect(selectPrices(reading, { from: DATES[20] }).warnings).toEqual([]);
  const selected = selectPrices(reading, {
    from: DATES[11],
    to: DATES[20],
    drop: { spikes: true, dates: [DATES[15], '2020-01-01'] },
  });
  expect(selected.dropped.map(({ reason }) => reason)).toEqual(['spike', 'chosen']);
  expect([selected.prices.dates.length, selected.all.dates.length]).toEqual([8, 57]);
  expect(codes(selected.warnings)).toEqual(['spikes-dropped', 'dates-dropped', 'dates-not-found']);
  expect((await refusal(() => selectPrices(reading, { from: '2030-01-01' }))).field).toBe('data.from');
});

test.each([
  ['prices', [true, true]],
  ['implied', [false, false]],
  ['explanatory', []],
])('only prices can be dropped, so only they come with that advice: %s', async (kind, advised) => {
  const { quality } = await readSeries(textFile(withPrices({ 10: 10 * priceAt(10), 31: priceAt(30) })), {}, kind);
  const oddities = quality.warnings.filter(({ code }) => code === 'repeated-values' || code === 'spikes');
  expect(oddities.map(({ message }) => message.includes('drop them'))).toEqual(advised);
});

test('only daily prices pass for a daily model, and the refusal has a remedy', async () => {
  const weekly = datesFrom('2023-01-06', 52, { step: 7 });
  const selectedWeekly = selectPrices(await readPrices(priceLines(weekly)));
  expect((await refusal(() => requireDaily(selectedWeekly))).message).toMatch(/weekly.*Import daily prices/);
  const mixed = await readPrices(priceLines([...weekly, ...DATES]));
  expect(mixed.quality).toMatchObject({ frequency: 'mixed', dailyFrom: '2023-12-29' });
  expect((await refusal(() => requireDaily(selectPrices(mixed)))).message).toMatch(/Start the range on 2023-12-29/);
  expect(selectPrices(mixed, { from: '2023-12-29' })).toMatchObject({ frequency: 'daily', warnings: [] });
});

test("intraday prices reduce to each day's last", async () => {
  const selected = selectPrices(
    await readPrices([
      'Time,Price',
      '2024-01-02 16:00,102',
      '2024-01-02 09:30,101',
      '2024-01-03 09:30,103',
      '2024-01-03 12:00,104',
    ]),
  );
  expect([[...selected.prices.values], codes(selected.warnings)]).toEqual([[102, 104], ['intraday-prices']]);
});

test('appending gives the union, allows for rounding and names disagreements', async () => {
  const older = await readPrices(withPrices({}).slice(0, 41));
  const later = (price) => readPrices(priceLines(DATES, price).toSpliced(1, 35));
  const appended = appendPrices(older, await later((t) => (t < 40 ? Math.fround(priceAt(t)) : priceAt(t))));
  expect(appended).toMatchObject({ rows: 60, added: 20, overlapping: 5, warnings: [] });
  const again = await readPrices({ name: 'joined.csv', bytes: appended.bytes });
  expect([again.dates, [...again.values]]).toEqual([DATES, DATES.map((_, t) => priceAt(t))]);
  const wrong = await later((t) => (priceAt(t) + (t === 37 ? 0.02 : 0)).toFixed(2));
  expect((await refusal(() => appendPrices(older, wrong))).message).toContain(`1 date: ${DATES[37]}`);
  const apart = await readPrices(priceLines(datesFrom('2025-01-01', 9)));
  expect(appendPrices(older, apart).warnings[0].message).toMatch(/share no date.*gap/);
  const weekly = await readPrices(priceLines(datesFrom('2025-01-03', 9, { step: 7 })));
  expect((await refusal(() => appendPrices(older, weekly))).message).toMatch(/same frequency/);
});
