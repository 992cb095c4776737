import ExcelJS from 'exceljs';
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { readSeries } from '../../core/import/series/series.ts';
import { InputError } from '../../core/runtime/problems.ts';

export const textFile = (lines, encoding = 'utf8') => ({
  name: 'file.csv',
  bytes: iconv.encode(Array.isArray(lines) ? lines.join('\r\n') : lines, encoding),
});

/** Written by ExcelJS, which shares no code with the reader. */
export async function workbookFile(sheets, adjust = (book) => book) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  adjust(book);
  return { name: 'book.xlsx', bytes: new Uint8Array(await book.xlsx.writeBuffer()) };
}

export const readPrices = (lines, options = {}) => readSeries(lines.bytes ? lines : textFile(lines), options, 'prices');

export const codes = (warnings) => warnings.map(({ code }) => code);

export async function refusal(attempt) {
  const error = await Promise.resolve()
    .then(() => (typeof attempt === 'function' ? attempt() : attempt))
    .then(
      () => 'It was accepted.',
      (thrown) => thrown,
    );
  expect(error).toBeInstanceOf(InputError);
  return error;
}

export const choicesOf = ({ question }) => [question?.option, ...(question?.choices.map(({ value }) => value) ?? [])];

export function datesFrom(start, count, { step = 1, weekends = false } = {}) {
  const dates = [];
  for (let time = Date.parse(start); dates.length < count; time += step * 86_400_000) {
    if (weekends || new Date(time).getUTCDay() % 6 !== 0) dates.push(new Date(time).toISOString().slice(0, 10));
  }
  return dates;
}

/** Made-up prices that wander by about 1% a day. */
export const priceAt = (t) => Math.round(2_100_000 + 30_000 * Math.sin(1.7 * t) + 1_137 * t) / 100;

export const priceLines = (dates, price = priceAt) => ['Date,Close', ...dates.map((date, t) => `${date},${price(t)}`)];

/** Thirty weekdays, each with its parts spelt out for a test to lay out as a vendor would. */
export const DAYS = datesFrom('2023-12-18', 30).map((iso, t) => {
  const [y, mm, dd] = iso.split('-');
  const close = priceAt(t);
  const bar = [close - 20, close + 55, close - 70, close].map((value) => value.toFixed(2));
  const [o, h, l, c] = bar;
  const grouped = (locale) => close.toLocaleString(locale, { minimumFractionDigits: 2 });
  const date = new Date(iso);
  const spelt = (locale, style) => date.toLocaleDateString(locale, { timeZone: 'UTC', ...style });
  const serial = date.getTime() / 86_400_000 + 25_569;
  return { t, iso, y, yy: y.slice(2), mm, dd, m: +mm, d: +dd, date, serial, close, o, h, l, c, bar, grouped, spelt };
});

export function expectDays(reading) {
  expect(reading.dates).toEqual(DAYS.map(({ iso }) => iso));
  expect([...reading.values]).toEqual(DAYS.map(({ close }) => close));
}
