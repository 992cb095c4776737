import { expect, test } from 'vitest';
import { readSeries } from '../../core/import/series/series.ts';
import { choicesOf, codes, datesFrom, DAYS, expectDays, priceLines, readPrices, refusal, textFile } from './files.ts';

const table = (header, write) => [header, ...DAYS.map(write)];

test('several series side by side need a column, by heading or letter', async () => {
  const lines = table('Date,S&P 500,Hang Seng', (x) => `${x.iso},${x.o},${x.c}`);
  expect(choicesOf(await refusal(readPrices(lines)))).toEqual(['column', 'S&P 500', 'Hang Seng']);
  for (const column of ['hangseng', ' HANG SENG', 'c']) expectDays(await readPrices(lines, { column }));
  expect((await refusal(readPrices(lines, { column: 'Nikkei' }))).message).toMatch(/no column "Nikkei".*"Hang Seng"/);
});

test.each([
  'Date,HSI,VHSI Close',
  'Date,HSI Close,SPX Close',
  'Date,HSI,Value',
  'Date,Nikkei Average,HSI',
  'Date,UKX LN,HSI',
  'Date,Open,High',
  'Date,HSI,High Dividend Yield Index',
])('"%s" does not settle the column', async (header) => {
  expect((await refusal(readPrices(table(header, (x) => `${x.iso},${x.c},${x.o}`)))).question.option).toBe('column');
});

test('the close is not assumed to be the volatility', async () => {
  const file = textFile(table('Date,Close,Implied vol', (x) => `${x.iso},${x.c},${20 + x.t}%`));
  expect(choicesOf(await refusal(readSeries(file, {}, 'implied')))).toEqual(['column', 'Close', 'Implied vol']);
  expect((await readSeries(file, { column: 'C' }, 'implied')).values[1]).toBe(21);
  expect((await refusal(readPrices(file, { column: 'C' }))).message).toMatch(/percentages/);
});

test('a ticker in a second row of headings picks out its close', async () => {
  const lines = table(
    'Price,Close,Close,Open,Open\nTicker,^GSPC,^HSI,^GSPC,^HSI\nDate,,,,',
    (x) => `${x.iso},5.5,${x.c},5.25,${x.o}`,
  );
  expect((await refusal(readPrices(lines))).question.choices).toEqual([
    { value: 'B', label: 'Close ^GSPC' },
    { value: 'C', label: 'Close ^HSI' },
  ]);
  expectDays(await readPrices(lines, { column: '^HSI' }));
});

test('series side by side keep their own dates', async () => {
  const others = datesFrom('2020-03-02', 200);
  const lines = [
    'SPX Index,,,HSI Index,',
    'Date,PX_LAST,,Date,PX_LAST',
    ...others.map((date, t) => `${date},${3000 + t},,${DAYS[t]?.serial ?? ''},${DAYS[t]?.c ?? ''}`),
  ];
  const reading = await readPrices(lines, { column: 'HSI Index' });
  expectDays(reading);
  expect(reading.quality.warnings).toEqual([]);
});

test('series under one another need a ticker', async () => {
  const lines = table('Date,Symbol,Close', (x) => `${x.iso},SPX,${x.o}\n${x.iso},HSI,${x.c}`);
  expect(choicesOf(await refusal(readPrices(lines)))).toEqual(['ticker', 'SPX', 'HSI']);
  expectDays(await readPrices(lines, { ticker: 'hsi' }));
  expect((await refusal(readPrices(lines, { ticker: 'N225' }))).message).toMatch(/no series "N225"/);
  const spliced = await readPrices(table('Date,Symbol,Close', (x) => `${x.iso},${x.t < 9 ? 'A' : 'B'},${x.c}`));
  expect(codes(spliced.quality.warnings)).toEqual(['several-names']);
});

test('two different columns of dates need a choice', async () => {
  const lines = table('Traded,Settled,Close', (x) => `${x.iso},${datesFrom(x.iso, 3)[2]},${x.c}`);
  expect(choicesOf(await refusal(readPrices(lines)))).toEqual(['dateColumn', 'Traded', 'Settled']);
  expectDays(await readPrices(lines, { dateColumn: 'traded' }));
});

test('day or month first is asked only where the column leaves it open', async () => {
  const open = priceLines(['01/01/2024', '01/02/2024', '01/03/2024']);
  expect(choicesOf(await refusal(readPrices(open)))).toEqual(['dateOrder', 'dmy', 'mdy']);
  expect((await readPrices(open, { dateOrder: 'mdy' })).dates[2]).toBe('2024-01-03');
  expect((await readPrices(open, { dateOrder: 'dmy' })).dates[2]).toBe('2024-03-01');
  const skipsAWeekend = priceLines([4, 5, 6, 7, 8, 11, 12].map((day) => `${day}/3/2024`));
  expect((await readPrices(skipsAWeekend)).dates[0]).toBe('2024-03-04');
});

test('a wrong order, or two orders in one file, is refused', async () => {
  expect(
    (
      await refusal(
        readPrices(
          table('Date,Close', (x) => `${x.d}/${x.m}/${x.y},${x.c}`),
          { dateOrder: 'mdy' },
        ),
      )
    ).message,
  ).toMatch(/cannot be read as month\/day\/year/);
  const mixed = table('Date,Close', (x) => (x.t < 28 ? `${x.d}/${x.m}/${x.y},${x.c}` : `${x.m}/${x.d}/${x.y},${x.c}`));
  expect((await refusal(readPrices(mixed))).message).toMatch(/day first in row 2 .* month first in row 30/);
});

test('days without a year are not read as months of many years', async () => {
  expect((await refusal(readPrices(priceLines(['10-Jan', '11-Jan', '12-Jan', '15-Jan'])))).message).toMatch(/no year/);
});

test('beside open, high and low, an unknown heading is the close only if its values fit', async () => {
  expectDays(await readPrices(table('Date,Open,High,Low,Záró,Forgalom', (x) => `${x.iso},${x.bar},${9e6 + x.t ** 2}`)));
  const noClose = table('Date,Open,High,Low,Forgalom', (x) => `${x.iso},${x.bar.slice(0, 3)},${9e6 + x.t ** 2}`);
  expect((await refusal(readPrices(noClose))).question.option).toBe('column');
});

test('headings out of step with space-separated columns are not trusted', async () => {
  const lines = table('Trade Date Open Close', (x) => `${x.iso} ${x.o} ${x.c}`);
  expect(choicesOf(await refusal(readPrices(lines)))).toEqual(['column', 'B', 'C']);
});

test('two-digit years that cross 1940 more than once are refused', async () => {
  expect((await refusal(readPrices(priceLines(['12/28/39', '01/02/40', '12/29/39'])))).message).toMatch(
    /years in full/,
  );
  expect((await readPrices(priceLines(['12/30/99', '12/31/99', '01/03/00']))).dates).toEqual([
    '1999-12-30',
    '1999-12-31',
    '2000-01-03',
  ]);
});

test('"1,234" is asked about unless the table settles it', async () => {
  const lines = table('Date\tClose', (x) => `${x.iso}\t21,${101 + x.t}`);
  expect(choicesOf(await refusal(readPrices(lines)))).toEqual(['decimal', 'point', 'comma']);
  expect((await readPrices(lines, { decimal: 'comma' })).values[0]).toBe(21.101);
  expect((await readPrices(table('Date\tClose\tChange', (x) => `${x.iso}\t21,${101 + x.t}\t0.5`))).values[0]).toBe(
    21_101,
  );
});

test('serials that fit the 1904 system better are asked about', async () => {
  const lines = table('Date,Close', (x) => `${x.serial - 1462},${x.c}`);
  expect(choicesOf(await refusal(readPrices(lines)))).toEqual(['dateSystem', '1904', '1900']);
  expectDays(await readPrices(lines, { dateSystem: '1904' }));
});

test('the encoding and separator can be stated', async () => {
  const file = textFile(
    table('Дата:Цена', (x) => `${x.iso}:${x.c}`),
    'win1251',
  );
  expectDays(await readPrices(file, { encoding: 'windows-1251', separator: ':', column: 'Цена' }));
  expect((await refusal(readPrices(file, { encoding: 'morse' }))).question.option).toBe('encoding');
  expect((await refusal(readPrices(file, { separator: 'abc' }))).message).toMatch(/not one character/);
});
