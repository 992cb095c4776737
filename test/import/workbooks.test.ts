import { deflateRawSync } from 'node:zlib';
import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { previewTable } from '../../core/import/preview.ts';
import { LIMITS } from '../../core/runtime/limits.ts';
import { choicesOf, codes, DAYS, expectDays, readPrices, refusal, textFile, workbookFile } from './files.ts';

const PRICES = [['Date', 'Close'], ...DAYS.map((x) => [x.date, x.close])];
const OTHER = [['Date', 'Close'], ...DAYS.map((x) => [x.date, x.close / 4])];

test.each([false, true])('date cells, with the 1904 system %s', async (date1904) => {
  expectDays(await readPrices(await workbookFile({ A: PRICES }, (book) => (book.properties.date1904 = date1904))));
});

test.each([false, true])('ISO date cells, with the 1904 system %s', async (date1904) => {
  const zip = await JSZip.loadAsync(
    (await workbookFile({ A: PRICES }, (book) => (book.properties.date1904 = date1904))).bytes,
  );
  const path = 'xl/worksheets/sheet1.xml';
  const sheet = (await zip.file(path).async('string')).replace(
    /<c r="A(\d+)" (s="\d+")><v>\d+/g,
    (_, row, style) => `<c r="A${row}" ${style} t="d"><v>${DAYS[row - 2].iso}T00:00:00`,
  );
  expect(sheet).toContain('t="d"');
  expectDays(
    await readPrices({ name: 'iso.xlsx', bytes: await zip.file(path, sheet).generateAsync({ type: 'uint8array' }) }),
  );
});

test('dates that Excel swapped on opening a file are swapped back, with a warning', async () => {
  const rows = DAYS.map((x) => [x.d <= 12 ? new Date(`${x.y}-${x.dd}-${x.mm}`) : `${x.dd}/${x.mm}/${x.y}`, x.close]);
  const reading = await readPrices(await workbookFile({ A: rows }));
  expectDays(reading);
  expect(codes(reading.quality.warnings)).toEqual(['swapped-dates']);
});

test('a CSV file left whole in column A is split', async () => {
  expectDays(await readPrices(await workbookFile({ A: [['Date,Close'], ...DAYS.map((x) => [`${x.iso},${x.c}`])] })));
});

test('notes, empty sheets, hidden sheets and copies raise no question', async () => {
  const sheets = { Notes: [['Checked'], [DAYS[0].date, 3]], Empty: [], Old: OTHER, Data: PRICES, Copy: PRICES };
  const reading = await readPrices(await workbookFile(sheets, (book) => (book.getWorksheet('Old').state = 'hidden')));
  expectDays(reading);
  expect(reading.layout.sheet).toBe('Data');
});

test('sheets with different prices do', async () => {
  const file = await workbookFile({ Notes: [['Checked']], SPX: OTHER, HSI: PRICES });
  expect(choicesOf(await refusal(readPrices(file)))).toEqual(['sheet', 'SPX', 'HSI']);
  expectDays(await readPrices(file, { sheet: 'hsi' }));
  expect((await refusal(readPrices(file, { sheet: 'DAX' }))).message).toMatch(/no sheet "DAX"/);
});

test('the preview shows the table beside its question, and the mapping once answered', async () => {
  const file = await workbookFile({
    Notes: [['Checked']],
    Data: [['Title'], [], ['Date', 'HSI', 'SPX'], ...DAYS.map((x) => [x.date, x.close, 5 + x.t / 8])],
  });
  const asking = await previewTable(file, {});
  expect(asking).toMatchObject({
    sheets: ['Notes', 'Data'],
    source: { sheet: 'Data' },
    rowCount: 30,
    layout: null,
    problem: { question: { option: 'column' } },
  });
  expect(asking.columns.map(Object.values)).toEqual([
    ['A', 'Date', 'date'],
    ['B', 'HSI', 'number'],
    ['C', 'SPX', 'number'],
  ]);
  expect([asking.firstRows[0], asking.lastRows.at(-1).row]).toEqual([
    { row: 4, cells: ['2023-12-18', '21000', '5'] },
    33,
  ]);
  expect(await previewTable(file, { column: 'HSI' })).toMatchObject({
    problem: null,
    layout: { column: { letter: 'B' }, headerRow: 3 },
    quality: { rows: 30 },
  });
  expect((await previewTable(textFile(''), {})).problem.message).toMatch(/empty/);
  expect(await previewTable(textFile('Age,qx\n0,0.1\n1,0.2'), {}, 'life-table')).toMatchObject({
    problem: null,
    rowCount: 2,
  });
});

test('files that are no table are named for what they are', async () => {
  const { bytes } = await workbookFile({ A: PRICES });
  const cases = [
    [{ name: 'cut.xlsx', bytes: bytes.slice(0, 900) }, /damaged/],
    [{ name: 'a.zip', bytes: await new JSZip().file('a.csv', 'x').generateAsync({ type: 'uint8array' }) }, /archive/],
    [textFile('%PDF-1.7'), /neither text nor a workbook/],
    [textFile('{"chart": []}'), /JSON/],
    [textFile('<!DOCTYPE html><html><body>Sign in</body></html>'), /no table/],
    [textFile([`Date,${DAYS.map((x) => x.iso)}`, `Close,${DAYS.map((x) => x.c)}`]), /Transpose/],
  ];
  for (const [file, message] of cases) expect((await refusal(readPrices(file))).message).toMatch(message);
});

test('size, rows and columns are limited', async () => {
  expect((await refusal(readPrices({ name: 'big', bytes: new Uint8Array(LIMITS.fileBytes + 1) }))).message).toMatch(
    /200 MB/,
  );
  expect((await refusal(readPrices('1,2\n'.repeat(LIMITS.rows + 1)))).message).toMatch(/2,000,000 rows/);
  expect((await refusal(readPrices('1,'.repeat(LIMITS.columns + 1)))).message).toMatch(/2,000 columns/);
  expect((await refusal(readPrices(await workbookFile({ A: [Array(LIMITS.columns + 1).fill(1)] })))).message).toMatch(
    /2,000 columns/,
  );
});

test('the unzipped size is measured, not taken on trust', async () => {
  const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: 2 });
  const stream = Buffer.concat([
    ...Array(LIMITS.unzippedBytes / 2 ** 20 + 1).fill(megabyte),
    deflateRawSync(Buffer.alloc(0)),
  ]);
  // Stored as it is, then marked as deflated: the archive declares only the small size.
  const bytes = await new JSZip().file('sheet.xml', stream).generateAsync({ type: 'nodebuffer' });
  bytes.writeUInt16LE(8, 8);
  expect((await refusal(readPrices({ name: 'large.xlsx', bytes }))).message).toMatch(/unzips to more than 500 MB/);
});

test.each([27, 31, 57, 58])(
  "Chinese Excel's built-in format %i is a date, and a built-in currency is not",
  async (id) => {
    const { bytes } = await workbookFile(
      { A: PRICES },
      (book) => (book.getWorksheet('A').getColumn(2).numFmt = '0.00'),
    );
    const zip = await JSZip.loadAsync(bytes);
    const styles = (await zip.file('xl/styles.xml').async('string'))
      .replace('numFmtId="14"', `numFmtId="${id}"`)
      .replace('numFmtId="2"', 'numFmtId="7"');
    const reading = await readPrices({
      name: '恒指.xlsx',
      bytes: await zip.file('xl/styles.xml', styles).generateAsync({ type: 'uint8array' }),
    });
    expectDays(reading);
    expect(reading.layout.dateFormat).not.toMatch(/serial/);
  },
);
