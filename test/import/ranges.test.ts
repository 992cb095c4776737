import { expect, test } from 'vitest';
import { appendPrices } from '../../core/import/series/append.ts';
import { rangeVariances } from '../../core/market/ranges.ts';
import { datesFrom, readPrices } from './files.ts';

const DAYS = datesFrom('2024-01-02', 40).map((date, t) => {
  const close = 20_000 + 37 * ((7 * t) % 11);
  const open = close + (t % 2 ? 25 : -40);
  return { date, open, high: Math.max(open, close) + 30 + t, low: Math.min(open, close) - 20, close };
});
const lines = (header, row, days = DAYS) => [header, ...days.map((day) => row(day).join(';'))].filter(Boolean);
const usual = (days) => lines('Date;Open;High;Low;Close', (d) => [d.date, d.open, d.high, d.low, d.close], days);
const barsOf = (days) =>
  Object.fromEntries(['open', 'high', 'low'].map((key) => [key, Float64Array.from(days, (day) => day[key])]));
const NO_RANGE = { open: NaN, high: NaN, low: NaN };

test.each([
  ['the usual order', usual()],
  ['newest first', usual(DAYS.toReversed())],
  [
    'Chinese headings, the close first',
    lines('日期;收盘;最低;开盘;最高', (d) => [d.date, d.close, d.low, d.open, d.high]),
  ],
  [
    'decimal commas',
    lines('Datum;Erster;Hoch;Tief;Schluss', (d) => [d.date, ...[d.open, d.high, d.low, d.close].map((v) => `${v},00`)]),
  ],
  ['no headings', lines('', (d) => [d.date, d.open, d.high, d.low, d.close])],
])('keeps the open, high and low: %s', async (_, file) => {
  const { bars, values } = await readPrices(file);
  expect([...values]).toEqual(DAYS.map(({ close }) => close));
  expect(bars).toEqual(barsOf(DAYS));
});

test('takes the range of the chosen series, where two stand column by column', async () => {
  const header = 'Date;A Close;B Close;A High;B High;A Low;B Low;A Open;B Open';
  const file = lines(header, (d) => [
    d.date,
    ...[d.close, d.high, d.low, d.open].flatMap((value) => [value / 2, value]),
  ]);
  expect((await readPrices(file, { column: 'B Close' })).bars).toEqual(barsOf(DAYS));
});

test('an unsound day loses its range, and keeps its close', async () => {
  const faults = [
    { high: DAYS[0].close - 1 },
    { open: DAYS[1].low - 1 },
    { open: '' },
    { low: 0 },
    { high: 10 * DAYS[4].high },
    { open: DAYS[5].close, high: DAYS[5].close, low: DAYS[5].close },
  ];
  const { bars, values } = await readPrices(usual(DAYS.map((day, t) => ({ ...day, ...faults[t] }))));
  expect(values).toHaveLength(DAYS.length);
  expect(bars).toEqual(barsOf(DAYS.map((day, t) => (faults[t] ? NO_RANGE : day))));
});

test('has no ranges beside an adjusted close, or from other indices', async () => {
  expect((await readPrices(usual(DAYS.map((day) => ({ ...day, close: 0.9 * day.close }))))).bars).toBeUndefined();
  const indices = lines('Date;HSI;One;Two;Three', (d) => [d.date, d.close, 1.2 * d.close, 0.8 * d.close, d.open]);
  expect((await readPrices(indices, { column: 'HSI' })).bars).toBeUndefined();
});

test('appending keeps the ranges of either file', async () => {
  const closes = (days) => readPrices(lines('Date;Close', (d) => [d.date, d.close], days));
  const joined = async (older, newer) =>
    readPrices({ name: 'joined.csv', bytes: appendPrices(await older, await newer).bytes });
  const later = await joined(closes(DAYS.slice(0, 35)), readPrices(usual(DAYS.slice(30))));
  expect([...later.values]).toEqual(DAYS.map(({ close }) => close));
  expect(later.bars).toEqual(barsOf(DAYS.map((day, t) => (t < 30 ? NO_RANGE : day))));
  const earlier = await joined(readPrices(usual(DAYS.slice(0, 35))), closes(DAYS.slice(30)));
  expect(earlier.bars).toEqual(barsOf(DAYS.map((day, t) => (t < 35 ? day : NO_RANGE))));
});

test('a range variance takes the night from the last close that the study kept', () => {
  const bars = barsOf([NO_RANGE, NO_RANGE, { open: 101, high: 104, low: 99 }, NO_RANGE]);
  const dates = datesFrom('2024-01-02', 4);
  const [first, second] = rangeVariances(
    { dates: dates.toSpliced(1, 1), values: Float64Array.of(100, 103, 102) },
    dates,
    bars,
  );
  const [night, range, day] = [101 / 100, 104 / 99, 103 / 101].map((ratio) => (100 * Math.log(ratio)) ** 2);
  expect(first).toBeCloseTo(night + 0.5 * range - 0.386294361 * day, 7);
  expect(second).toBeNaN();
});
