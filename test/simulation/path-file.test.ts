import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { WorkerPool } from '../../core/runtime/pool.ts';
import { factorChunks, factorLines } from '../../core/simulation/path-export.ts';
import { parsePathFile, pathsFromFactors } from '../../core/simulation/path-file.ts';
import { simulateBlock, simulateLevels } from '../../core/simulation/simulate.ts';
import { preparePaths } from '../../core/simulation/source.ts';
import { ACADEMY } from '../support/academy.ts';
import { EGARCH, GARCH, given, months, settingsWith, sourceOf } from './fits.ts';
import { largestGap } from './naive.ts';

const parse = (text, encoding = 'utf8') => parsePathFile(Buffer.from(text, encoding), 'paths.csv');
const logLevels = (source, paths) => simulateBlock(source, 0, paths).levels.map(Math.log);

const pool = new WorkerPool(2);
afterAll(() => pool.close());

test('a round trip through a file changes nothing beyond its rounding', async () => {
  const source = sourceOf(given('garch', GARCH), months(120));
  const chunks = await Array.fromAsync(factorChunks(source, 1500, { pool }));
  expect(chunks.length).toBeGreaterThan(2);
  const imported = pathsFromFactors(parse(chunks.join('')), months(120));
  expect(imported.availablePaths).toBe(1500);
  expect(largestGap(logLevels(imported, 1500), logLevels(source, 1500))).toBeLessThan(120 * 5e-9);
  const { levels } = await simulateLevels(imported, 1500, [119], { pool });
  expect(levels[0]).toEqual(simulateBlock(imported, 0, 1500).levels.slice(-1500));
});

test('paths that reached a cap come back too', () => {
  const source = sourceOf(
    given('egarch', { ...EGARCH, alpha: 0.3, beta: 0.995, nu: 3 }, { distribution: 't' }),
    months(360),
    {
      drift: 'risk-neutral',
      volatilityScale: 3,
    },
  );
  expect(simulateBlock(source, 0, 50).capped).toBeGreaterThan(0);
  const imported = pathsFromFactors(parse(factorLines(source, 0, 50, 0)), months(360));
  expect(largestGap(logLevels(imported, 50), logLevels(source, 50))).toBeLessThan(360 * 5e-9);
});

test('any index of a joint projection can be written', () => {
  const indices = ['A', 'B'].map((name) => ({ name, fit: given('garch', GARCH) }));
  const source = preparePaths(
    indices,
    settingsWith({}),
    { months: 2, days: [5] },
    {
      kind: 'ccc',
      R: [
        [1, 0],
        [0, 1],
      ],
    },
  );
  const [, , , first, second] = simulateBlock(source, 3, 1).levels;
  expect(largestGap(factorLines(source, 3, 1, 1).split(',').map(Number), [1, first, second / first])).toBeLessThan(
    1e-8,
  );
});

test('the factors multiply up to levels, and a longer file is cut to the term', () => {
  const rows = [
    [1, 1.5, 0.5, 2],
    [1, 0.25, 2, 3],
  ];
  const source = pathsFromFactors(rows, months(2));
  expect([...simulateBlock(source, 0, 2).levels]).toEqual([1.5, 0.25, 0.75, 0.5]);
  expect([...simulateBlock(source, 1, 1).levels]).toEqual([0.25, 0.5]);
  expect(source.key).toBe(pathsFromFactors(rows, months(3)).key);
  expect(source.key).not.toBe(pathsFromFactors(rows.toReversed(), months(2)).key);
  expect(() => simulateBlock(source, 1, 2)).toThrow('holds 2 paths, fewer than the 3 asked for');
  expect(() => pathsFromFactors(rows, months(12))).toThrow('ends after 3 months, but the longest term is 1 year');
  expect(() => pathsFromFactors(rows, { months: 1, days: [30] })).toThrow('Give the term in months');
  expect(() => pathsFromFactors([[1, 1e20, 1e20]], months(2))).toThrow('By month 2, path 1');
});

test.each([
  ['a byte order mark, blank lines and trailing commas', '\ufeff1,1.02,0.97,\r\n\r\n1.000,0.99,1.01,,\r\n,,,\r\n'],
  ['headings', 'Equity fund\nStart,Month 1,Month 2\n1,1.02,0.97\n1,0.99,1.01'],
  ['numbered months and paths', 'Path,0,1,2\n1,1,1.02,0.97\n2,1,0.99,1.01'],
  ['semicolons and decimal commas', '1;1,02;0,97\n1;0,99;1,01\n;;\n'],
  ['quotes and exponents', '"1", 1.02E+00 ,"0.97"\n1,9.9e-1,1.01'],
  ['columns lined up with spaces', '  1.0   1.02  0.97\n  1.0   0.99  1.01 \n'],
  ['tabs in UTF-16', '\ufeff1\t1.02\t0.97\r\n1\t0.99\t1.01\r\n', 'utf16le'],
])('an untidy file reads as a clean one: %s', (_, text, encoding = 'utf8') => {
  expect(parse(text, encoding).map((row) => [...row])).toEqual([
    [1, 1.02, 0.97],
    [1, 0.99, 1.01],
  ]);
});

describe('a bad file is refused with its place', () => {
  test.each([
    ['1,1.02,0.97\n\n1,0.99', 'Row 3 of "paths.csv" has 1 month, but the first path has 2'],
    ['1,1.02,0.97\n1,0.99,-0.01', 'Row 2 of "paths.csv" has -0.01 for month 2'],
    ['1,1.02,0', 'has 0 for month 2'],
    ['1,1.02,0.97\n1,#N/A,1', 'Row 2 of "paths.csv", column 2, holds "#N/A"'],
    ['1,#N/A,#N/A\n1,1.02,0.97', 'Row 1 of "paths.csv", column 2'],
    ['1,,0.97', 'column 2, is empty'],
    ['100,102,99', 'starts with 100'],
    ['1.02,0.97\n0.99,1.01', 'starts with 1.02'],
    ['1\n1\n', 'no monthly factors'],
    ['', 'no paths'],
    ['PK\u0003\u0004\0\0', 'is not text'],
  ])('%j', (text, message) => expect(() => parse(text)).toThrow(message));

  test('cumulative factors are told from monthly ones', () => {
    const cases = fc.record({
      length: fc.integer({ min: 3, max: 240 }),
      seed: fc.nat(),
      fit: fc.constantFrom(
        given('rsln', ACADEMY),
        given('garch', GARCH),
        given('lognormal', { mu: 0.03, volatility: 0.1 }),
      ),
    });
    const property = fc.property(cases, ({ length, seed, fit }) => {
      const rows = parse(factorLines(sourceOf(fit, months(length), { seed }), 0, 200, 0));
      const cumulative = rows.map((row) => {
        let level = 1;
        return row.map((factor) => (level *= factor));
      });
      expect(() => pathsFromFactors(cumulative, months(1))).toThrow('look cumulative');
    });
    fc.assert(property, { numRuns: 25 });
  });

  test("but a cash fund's steady factors are not taken for cumulative", () => {
    const row = Array.from({ length: 121 }, (_, month) => 1 + month * 0.00004);
    expect(pathsFromFactors([row, row], months(120)).availablePaths).toBe(2);
  });
});
