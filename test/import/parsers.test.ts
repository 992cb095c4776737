// The platform's Intl writes the dates and numbers, so the expected value is the one it was given.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeCsv } from '../../core/import/tables/csv-writer.ts';
import { dayOfText, splitStamp, stampSplitter, TEXT_STYLES } from '../../core/import/dates/date-text.ts';
import { parseNumber } from '../../core/import/tables/numbers.ts';
import { openTables } from '../../core/import/tables/tables.ts';
import { InputError } from '../../core/runtime/problems.ts';
import { readPrices, textFile } from './files.ts';

const day = fc.integer({ min: -10_000, max: 25_000 });
const spell = (days, locale, style) =>
  new Date(days * 86_400_000).toLocaleDateString(locale, { timeZone: 'UTC', ...style });

test.each('en-GB en-US de de-AT fr es it pt-BR nl sv da nb fi is pl zh-CN zh-TW ja'.split(' '))(
  'dates in %s',
  (locale) => {
    const order = locale === 'en-US' ? 'mdy' : /^(sv|zh|ja)/.test(locale) ? 'ymd' : 'dmy';
    const styles = [
      {},
      { dateStyle: 'medium' },
      { dateStyle: 'long' },
      { dateStyle: 'full' },
      { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' },
    ];
    fc.assert(
      fc.property(day, fc.constantFrom(...styles), (days, style) => {
        const text = spell(days, locale, style);
        expect(dayOfText(splitStamp(text).date, order), text).toBe(days);
      }),
      { numRuns: 250 },
    );
  },
);

test('dates that do not exist, and prices, are no dates', () => {
  for (const text of [
    '2023-02-29',
    '31/04/2023',
    '2023-13-01',
    '00/01/2023',
    '21,294.94',
    '1.234.567',
    '2024.01',
    'HSI 2024',
    'Q1 2024',
    '2024-01-02x',
  ]) {
    expect(
      TEXT_STYLES.map((style) => dayOfText(text, style)),
      text,
    ).toEqual([NaN, NaN, NaN, NaN]);
  }
});

test('remembering dates and times changes no result', () => {
  const cell = fc.tuple(
    fc.constantFrom('1/2/20', '1/2/2020', '2020-01-02', '20200102', ''),
    fc.constantFrom('', ' 9:30', ' 9:30 PM', 'T10:00Z', '0930', ' 25:00'),
  );
  fc.assert(
    fc.property(
      fc.array(
        cell.map((parts) => parts.join('')),
        { minLength: 40 },
      ),
      (cells) => {
        expect(cells.map(stampSplitter())).toEqual(cells.map((text) => splitStamp(text)));
      },
    ),
  );
});

test('a run of weekdays in any order of day and month is read rightly, or asked about', () =>
  fc.assert(
    fc.asyncProperty(
      day,
      fc.integer({ min: 2, max: 40 }),
      fc.constantFrom('en-GB', 'en-US', 'de', 'ja'),
      fc.constantFrom('2-digit', 'numeric'),
      fc.boolean(),
      async (start, length, locale, year, reversed) => {
        const days = Array.from({ length: length + 2 }, (_, t) => start + t).filter(
          (n) => new Date(n * 86_400_000).getUTCDay() % 6 !== 0,
        );
        const lines = days.map((n, t) => `${spell(n, locale, { day: '2-digit', month: '2-digit', year })};${100 + t}`);
        const outcome = await readPrices(['Date;Close', ...(reversed ? lines.reverse() : lines)]).catch(
          (error) => error,
        );
        if (outcome instanceof Error) {
          expect(outcome.question?.option, outcome.message).toBe('dateOrder');
          expect(days.length).toBeLessThan(25);
        } else expect(outcome.dates).toEqual(days.map((n) => spell(n, 'sv', {})));
      },
    ),
    { numRuns: 600 },
  ));

test.each([
  ['point', ['en-US', 'en-IN', 'de-CH', 'zh-HK']],
  ['comma', ['de', 'fr', 'sv', 'fi', 'it', 'pt-BR']],
])('numbers with a decimal %s', (mark, locales) => {
  fc.assert(
    fc.property(
      fc.integer({ min: -1e9, max: 1e9 }),
      fc.integer({ min: 0, max: 4 }),
      fc.constantFrom(...locales),
      fc.constantFrom('decimal', 'percent', 'currency'),
      (units, decimals, locale, style) => {
        const value = Number(`${units}e-${decimals}`);
        const text = value.toLocaleString(locale, { style, currency: 'EUR', maximumFractionDigits: 4 });
        expect(parseNumber(text, mark), text).toBe(value);
      },
    ),
    { numRuns: 500 },
  );
});

test('only a whole, well-formed number is one', () => {
  for (const text of [
    '',
    '-',
    '.',
    '1,23',
    '0,123',
    '1,2345.6',
    '1.2.3',
    '12 34',
    '2.07B',
    '0x10',
    'Infinity',
    '1e999',
    'about 5',
    '--5',
    '5%%',
  ]) {
    expect(parseNumber(text, 'point'), text).toBeNaN();
  }
  expect(
    ['(1,250.5)', 'HK$ 1,000', '１２３．５', '1.5‰', '25 bp', '9.3E-05', '5-'].map((text) =>
      parseNumber(text, 'point'),
    ),
  ).toEqual([-1250.5, 1000, 123.5, 0.0015, 0.0025, 0.000093, -5]);
});

test('written CSV runs no formula, and reads back unchanged', () => {
  expect(writeCsv([['=1+1', '@x', -5]])).toBe(`\ufeff"'=1+1","'@x",-5\r\n`);
  const text = fc
    .string({ unit: fc.constantFrom(...`=+-@'",; \na1恒`), minLength: 1 })
    .filter((value) => value === value.trim());
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(text, text), { minLength: 1 }), async (rows) => {
      const [table] = await openTables(textFile(writeCsv([['a', 'b'], ...rows])), { separator: ',' });
      expect(table.rows.slice(1)).toEqual(rows);
    }),
    { numRuns: 1000 },
  );
});

test('quoted cells survive in a file long enough to be parsed in pieces', async () => {
  const rows = Array.from({ length: 9000 }, (_, t) => [`${t}`, `line "${t}",\nand more`, `${t},5`]);
  const [table] = await openTables(textFile(writeCsv(rows)), {});
  expect(table.rows).toEqual(rows);
});

test('any jumble of cells gives prices or a message, never a crash', () => {
  const cell = fc.constantFrom(
    '',
    'Date',
    'Close',
    'Time',
    'Year',
    'Month',
    'Ticker',
    '2024-01-02',
    '03/04/2024',
    '13/04/24',
    '45000',
    '1704067200',
    '9:30',
    '1,234',
    '5.5',
    '-1',
    '0',
    'null',
    '"',
    'Total',
  );
  return fc.assert(
    fc.asyncProperty(fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 6 }), async (rows) => {
      const outcome = await readPrices(rows.map((row) => row.join(';'))).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(InputError);
      else expect(outcome.values.every((value) => value > 0)).toBe(true);
    }),
    { numRuns: 2000 },
  );
});
