// Made-up values under the headings of real exports, and the faults that such files have.
import { utils, write } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readLifeTable } from '../../core/import/basis/life/life-table.ts';
import { codes, datesFrom, DAYS, expectDays, priceAt, priceLines, readPrices, refusal, textFile } from './files.ts';

const table = (header, line) => [header, ...DAYS.map(line)];
const closeFirst = (date) => (x) => `${date(x)},${x.c},${x.o},${x.h},${x.l}`;
const iso = closeFirst((x) => x.iso);
const US = { day: 'numeric', month: 'short', year: 'numeric' };
const move = (x) => (Math.sin(1.7 * x.t) / 100).toFixed(5);
const volume = (x) => Math.round(2e9 + 1e9 * Math.sin(2 * x.t));

test.each([
  ['Tarih,Şimdi,Açılış,Yüksek,Düşük', iso],
  ['날짜,종가,시가,고가,저가', closeFirst((x) => `${x.y}- ${x.mm}- ${x.dd}`)],
  ['날짜,현재가,오픈,고가,저가', closeFirst((x) => `${x.y}년 ${x.mm}월 ${x.dd}일`), 'cp949'],
  ['日付け,終値,始値,高値,安値', closeFirst((x) => `${x.y}年${x.mm}月${x.dd}日`), 'shiftjis'],
  ['Дата,Цена,Откр.,Макс.,Мин.', iso, 'win1251'],
  ['Date,Closingprice,Lastprice,Highprice,Lowprice', iso],
  ['time_key,close,last_close,high,low', iso],
  ['Date,Close,CloseUSD,High,Low', iso],
  ['Date,Close,Close_lag1,Log Close,Next Close', iso],
  ['Date,Close Close price adjusted for splits.,Open,High,Low', iso],
  ['Fecha,Cierre*,Cierre ajus.**,Máx.,Mín.', iso],
  ['Date,HSI Index - Last Price,SMAVG (15)', (x) => `${x.iso},${x.c},${x.o}`],
  ['caldt,vwretd,totval,spindx,sprtrn', (x) => `${x.y}${x.mm}${x.dd},${move(x)},${x.o},${x.c},${move(x)}`],
  ['PERMNO,DlyCalDt,DlyPrc,DlyVol', (x) => `12345,${x.iso},${x.c},${volume(x)}`],
  ['TIME_PERIOD,OBS_VALUE,DECIMALS,UNIT_MULT', (x) => `${x.iso},${x.c},2,0`],
  ['日期,恒生指数,对数收益', (x) => `${x.iso},${x.c},${move(x)}`],
  ['', (x) => `${x.iso},${x.c},${volume(x)}`],
  ['Date,Month,Day,HSI', (x) => `${x.iso},${x.m},${x.d},${x.c}`],
  ['Date,HSI,,,', (x) => `${x.iso},${x.c},,${x.t < 2 ? `Mean,${x.o}` : ','}`],
  ['日期,收盘点位', (x) => `${x.iso},=${x.c}`],
  ['"","x"', (x) => `"X${x.y}.${x.mm}.${x.dd}",${x.c}`],
  ['Date,Close', (x) => `${x.y}. ${x.m}. ${x.d} 오후 4:10:00,${x.c}`],
  ['Date,Close', (x) => `${x.iso}+08:00,${x.c}`],
  ['Date,Close', (x) => `${x.iso} (${x.spelt('en-US', { weekday: 'short' })}),₹${x.c}`],
  ['Date,Close', (x) => `${x.spelt('en-GB', US).replaceAll(' ', '')}:00:00:00,${x.c}`],
  ['Date,Close', (x) => `${x.spelt('en-GB', US).replaceAll(' ', '-')} 12.00.00 AM,${x.c}`],
  ["'Date','Close'", (x) => `'${x.y}_${x.mm}_${x.dd}','${x.c}'`],
  ['Date,Close;;', (x) => `${x.iso},${x.c};;`],
  ['Date,Close', (x) => `"${x.iso}\t","${x.c}\t"`],
  ['Date,Close,Open', (x) => `${x.spelt('en-US', US)},${x.c},${x.o}`],
  ['Date\t\tOpen\tClose\tVolume', (x) => `${x.iso}\t${x.o}\t${x.c}\t${volume(x)}`],
  ['"Symbol","Date","Close"', (x) => `"^HSI","${x.iso}","${x.c}"`],
  ['year mon day close', (x) => `${x.y} ${x.m} ${x.d} ${x.c}`],
  ['Date Open Close* Adj Close**', (x) => `${x.spelt('en-US', US)} ${x.o} ${x.grouped('en')} ${x.l}`],
  ['Date Close', (x) => `${x.spelt('en-GB', US)} ${x.c}`],
  ['Date Open Close', (x) => `${x.iso} 16:00 ${x.o} ${x.c}`],
  [
    `Price,Volume\n${[1, 2, 3, 4, 5].map((band) => `2${band}000,${band}77`).join('\n')}\n\nExchange Date,Close`,
    (x) => `${x.iso},${x.c}`,
  ],
])('"%s" reads with no question and no warning (case %#)', async (header, line, encoding) => {
  const reading = await readPrices(textFile(table(header, line), encoding));
  expectDays(reading);
  expect(reading.quality.warnings).toEqual([]);
});

test('year, month and day need no headings', async () => {
  expectDays(await readPrices(DAYS.map((x) => `${x.y} ${x.m} ${x.d} ${x.c}`)));
});

test.each(['ohlc', 'cohl', 'ochl', 'chlo'])('unknown headings over a bar in the order %s', async (order) => {
  const lines = DAYS.map(({ t, iso: date, close }) => {
    const open = priceAt(t - 1) + 9;
    const bar = { o: open, h: Math.max(open, close) + 30, l: Math.min(open, close) - 30, c: close };
    return [date, ...[...order].map((key) => bar[key].toFixed(2))].join();
  });
  for (const rows of [lines, lines.toReversed(), ['f1,f2,f3,f4,f5', ...lines]]) {
    const reading = await readPrices(rows);
    expectDays(reading);
    expect(codes(reading.quality.warnings)).toEqual(['assumed-close']);
  }
});

test('four indices side by side are not taken for a bar', async () => {
  const lines = table('Date,AA,BB,CC,DD', (x) => `${x.iso},${x.c},${x.h},${x.l},${x.o}`);
  expect((await refusal(readPrices(lines))).question.option).toBe('column');
});

test.each([
  ['two digits', (date) => `${date.slice(5, 7)}/${date.slice(8)}/${date.slice(2, 4)}`],
  ['four digits that a program got wrong', (date) => date.replace(/^1939/, '2039')],
])('years of %s stay in order from 1939 to 1940', async (_, written) => {
  const dates = datesFrom('1939-12-01', 45);
  for (const order of [dates, dates.toReversed()]) {
    const reading = await readPrices(priceLines(order.map(written)));
    expect(reading.dates).toEqual(dates);
    expect(codes(reading.quality.warnings)).toEqual(['earlier-century']);
  }
});

test('two-digit years do not lie in the future', async () => {
  const dates = datesFrom('1938-03-01', 30);
  const written = dates.map((date) => `${date.slice(8)}.${date.slice(5, 7)}.38`);
  expect((await readPrices(priceLines(written))).dates).toEqual(dates);
});

test('a row that lacks a middle field is left out, and one that lacks its last is read', async () => {
  const fields = (x) => [x.iso, ...x.bar, volume(x)];
  const without = (field) =>
    readPrices(table('Date,Open,High,Low,Close,Volume', (x) => fields(x).filter((_, at) => x.t !== 7 || at !== field)));
  const { quality } = await without(2);
  expect(quality.skipped).toMatchObject([{ code: 'short-row', rows: [9] }]);
  expect(codes(quality.warnings)).toEqual(['short-row']);
  expectDays(await without(5));
});

test('without a high and a low to check it by, a short row is pointed out', async () => {
  const lines = table('Date,HSI,HSCEI', (x) => (x.t === 7 ? `${x.iso},${x.o}` : `${x.iso},${x.c},${x.o}`));
  const { warnings } = (await readPrices(lines, { column: 'HSI' })).quality;
  expect(warnings).toMatchObject([{ code: 'short-rows', message: expect.stringContaining('row 9') }]);
});

test.each(['biff2', 'biff5'])(
  'a workbook from before Excel 97 (%s) may be in a Chinese code page',
  async (bookType) => {
    const sheet = utils.aoa_to_sheet([['AAAA', 'BBBBBB', 'CCCCCC'], ...DAYS.map((x) => [x.iso, +x.o, x.close])]);
    const bytes = write(utils.book_new(sheet, 'Prices'), { type: 'buffer', bookType });
    for (const [blank, heading] of Object.entries({ AAAA: '日期', BBBBBB: '开盘价', CCCCCC: '收盘价' }))
      iconv.encode(heading, 'gbk').copy(bytes, bytes.indexOf(blank));
    const reading = await readPrices({ name: 'old.xls', bytes });
    expectDays(reading);
    expect(reading.layout.column.header).toBe('收盘价');
  },
);

const RATES = [0.0021, 0.0023, 0.0026, 0.003];
const SOA_NOTES = [
  'Table Name:,"Made-up table - Female, ANB"',
  'Comments:,"Graduated from male and female deaths per 1,000"',
  '',
  '"Row, Column (if applicable)->id:",Age',
  '"Row, Column (if applicable)->MinScaleValue:",50',
  '',
];

test("the Society of Actuaries' notes give neither the ages nor the unit", async () => {
  const file = textFile([...SOA_NOTES, 'Row\\Column,1', ...RATES.map((rate, at) => `${50 + at},${rate}`)]);
  expect((await readLifeTable(file, {})).lifeTable).toEqual({ firstAge: 50, female: RATES });
  const select = textFile([...SOA_NOTES, 'Row\\Column,1,2', ...RATES.map((rate, at) => `${50 + at},${rate},0.01`)]);
  expect((await refusal(readLifeTable(select, {}))).message).toMatch(/select table/);
});

test('an age may be written as its year of life', async () => {
  const file = textFile(['Age (years),Male', ...RATES.map((rate, at) => `${50 + at}–${51 + at},${rate}`)]);
  expect((await readLifeTable(file, {})).lifeTable).toEqual({ firstAge: 50, male: RATES });
});

test.each([1, 1000])('Unix times before 1973, and before 1970, in ticks of 1/%i second', async (ticks) => {
  const dates = datesFrom('1969-12-01', 60);
  const lines = dates.map(
    (date, t) => `${(Date.parse(`${date}T14:30Z`) / 1000) * ticks},${98 + (t % 7) / 4},${9e6 + t}`,
  );
  const reading = await readPrices(['time,close,volume', ...lines]);
  expect([reading.dates, reading.values[1]]).toEqual([dates, 98.25]);
});

test('prices that all look like 110.643 get a warning, unless the mark is chosen', async () => {
  const lines = priceLines(datesFrom('2024-01-01', 30), (t) => (110.643 + t / 7).toFixed(3));
  expect(codes((await readPrices(lines)).quality.warnings)).toEqual(['decimal-or-thousands']);
  const chosen = await readPrices(lines, { decimal: 'comma' });
  expect([chosen.values[0], chosen.quality.warnings]).toEqual([110_643, []]);
});
