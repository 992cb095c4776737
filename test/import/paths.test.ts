import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPaths } from '../../core/import/paths/paths.ts';
import { factorLines } from '../../core/simulation/path-lines.ts';
import { given, GARCH, months, sourceOf } from '../simulation/fits.ts';
import { ACADEMY } from '../support/academy.ts';
import { choicesOf, codes, refusal, textFile, workbookFile } from './files.ts';

const reading = (text, options = {}) => readPaths(text.bytes ? text : textFile(text), options);
const parse = async (text, options) => (await reading(text, options)).factors.map((row) => [...row]);
const near = (rows, digits = 12) => rows.map((row) => row.map((factor) => expect.closeTo(factor, digits)));
const TWO_PATHS = near([
  [1, 1.02, 0.97],
  [1, 0.99, 1.01],
]);

test.each([
  ['a byte order mark, blank lines and trailing commas', '\ufeff1,1.02,0.97,\r\n\r\n1.000,0.99,1.01,,\r\n,,,\r\n'],
  ['headings', 'Equity fund\nStart,Month 1,Month 2\n1,1.02,0.97\n1,0.99,1.01'],
  ['numbered months and paths', 'Path,0,1,2\n1,1,1.02,0.97\n2,1,0.99,1.01'],
  ['semicolons and decimal commas', '1;1,02;0,97\n1;0,99;1,01\n;;\n'],
  ['quotes and exponents', '"1", 1.02E+00 ,"0.97"\n1,9.9e-1,1.01'],
  ['columns lined up with spaces', '  1.0   1.02  0.97\n  1.0   0.99  1.01 \n'],
  ['tabs in UTF-16', '\ufeff1\t1.02\t0.97\r\n1\t0.99\t1.01\r\n', 'utf16le'],
  ['levels', '100,102,98.94\n100,99,99.99'],
  ['named paths, and a note', 'Scenario A,1,1.02,0.97\nScenario B,1,0.99,1.01\nSource: made up'],
  ['a column for each path', 'Month,S1,S2\n0,100,100\n1,102,99\n2,98.94,99.99'],
  [
    'a long table by date',
    'path,t,INDEX\n0,1/15/2030,100\n0,2/15/2030,102\n0,3/15/2030,98.94\n1,1/15/2030,100\n1,2/15/2030,99\n1,3/15/2030,99.99',
  ],
  [
    'a long table in order of time',
    'Trial,Time,Level\n1,0,5\n2,0,5\n1,0.0833,5.1\n2,0.0833,4.95\n1,0.1667,4.947\n2,0.1667,4.9995',
  ],
])('an untidy file reads as a clean one: %s', async (_, text, encoding = 'utf8') => {
  expect(await parse(textFile(text, encoding))).toEqual(TWO_PATHS);
});

test('a workbook reads as text does', async () => {
  expect(
    await parse(
      await workbookFile({
        Paths: [
          [1, 1.02, 0.97],
          [1, 0.99, 1.01],
        ],
      }),
    ),
  ).toEqual(TWO_PATHS);
});

test.each([
  ['0.02,-0.03\n-0.01,0.01', { values: 'returns' }],
  [`0,${Math.log(1.02)},${Math.log(0.97)}\n0,${Math.log(0.99)},${Math.log(1.01)}`, { values: 'log-returns' }],
  ['1.02,0.97\n0.99,1.01', { values: 'factors' }],
  ['1.02,0.9894\n0.99,0.9999', { values: 'levels' }],
  ['path,month,A,B\n1,0,1,9\n1,1,1,9.18\n1,2,1,8.9046\n2,0,1,9\n2,1,1,8.91\n2,2,1,8.9991', { column: 'B' }],
  ['Trial,Asset,0,1,2\n1,Cash,1,1,1\n1,Equity,1,1.02,0.97\n2,Cash,1,1,1\n2,Equity,1,0.99,1.01', { column: 'Equity' }],
])('what a path file leaves open is asked: %#', async (text, options) => {
  const [[option, answer]] = Object.entries(options);
  const [asked, ...choices] = choicesOf(await refusal(parse(text)));
  expect([asked, choices]).toEqual([option, expect.arrayContaining([answer])]);
  expect(await parse(text, options)).toEqual(TWO_PATHS);
});

test.each([
  ['1,1.02,0.97\n\n1,0.99', 'Row 3 of file.csv has 1 month, but the first path has 2'],
  ['1,1.02,0.97\n1,0.99,-0.01', 'Row 2 of file.csv has -0.01 for month 2'],
  ['1,1.02,0', 'has 0 for month 2'],
  ['1,1.02,0.97\n1,#N/A,1', 'Row 2 of file.csv, column B, holds "#N/A"'],
  ['1,#N/A,#N/A\n1,1.02,0.97', 'Row 1 of file.csv, column B'],
  ['1,1.02,0.97\n1.1,1.02,0.97', 'Row 2 of file.csv starts with 1.1'],
  ['1,,0.97', 'column B, is empty'],
  ['Year 0,Year 1,Year 2\n1,1.02,0.97', 'are 1 year apart'],
  ['Path,2030-12-31,2031-12-31,2032-12-31\n1,100,102,99\n2,100,99,98', 'not a month apart'],
  ['2.5,-3.1\n-0.4,1.2', 'returns in percent'],
  ['0,12,24\n1,1.02,0.97', 'not a month apart'],
  ['path,date,A\n1,2030-01-14,9\n1,2030-01-15,9\n1,2030-01-16,9', 'not a month apart'],
  ['path,t,A\n1,0,9\n1,1,9\n2,0,9\n2,2,9', 'Path 2 of file.csv does not have the 2 times'],
  ['1\n1\n', 'no monthly factors'],
  ['', 'is empty'],
])('a bad file is refused with its place: %j', async (text, message) => {
  expect((await refusal(parse(text))).message).toContain(message);
});

const cumulative = (rows) =>
  rows.map((row) => row.map((_, month) => row.slice(0, month + 1).reduce((a, b) => a * b)).join());

test('cumulative factors are told from monthly ones, and give the same paths', async () => {
  const cases = fc.record({
    length: fc.integer({ min: 3, max: 120 }),
    seed: fc.nat(),
    fit: fc.constantFrom(
      given('rsln', ACADEMY),
      given('garch', GARCH),
      given('lognormal', { mu: 0.03, volatility: 0.1 }),
    ),
  });
  const property = fc.asyncProperty(cases, async ({ length, seed, fit }) => {
    const text = factorLines(sourceOf(fit, months(length), { seed }), 0, 200, 0);
    const rows = text
      .trim()
      .split('\n')
      .map((line) => line.split(',').map(Number));
    expect(await parse(text)).toEqual(rows);
    expect((await parse(cumulative(rows))).slice(0, 2)).toEqual(near(rows.slice(0, 2)));
  });
  await fc.assert(property, { numRuns: 15, seed: 1 });
});

test("a cash fund's steady factors are not taken for cumulative, nor its cumulative ones for monthly", async () => {
  const row = Array.from({ length: 121 }, (_, month) => 1 + month * 0.00004);
  expect(await parse([row.join(), row.join()])).toEqual([row, row]);
  expect(await parse(cumulative([row, row]))).toEqual(near([row, row]));
});

test('paths that behave as no market does are read with a warning', async () => {
  expect(codes((await reading(`1,${Array(12).fill(1.07)}`)).warnings)).toEqual(['unusual-paths']);
});
