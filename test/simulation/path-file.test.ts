import { afterAll, expect, test } from 'vitest';
import { readPaths } from '../../core/import/paths/paths.ts';
import { WorkerPool } from '../../core/runtime/pool.ts';
import { factorChunks } from '../../core/simulation/path-export.ts';
import { factorLines } from '../../core/simulation/path-lines.ts';
import { pathsFromFactors } from '../../core/simulation/path-file.ts';
import { simulateBlock } from '../../core/simulation/simulate.ts';
import { simulateLevels } from '../../core/simulation/levels.ts';
import { preparePaths } from '../../core/simulation/source.ts';
import { EGARCH, GARCH, given, months, settingsWith, sourceOf } from './fits.ts';
import { largestGap } from './naive.ts';

const parse = async (text) => (await readPaths({ name: 'paths.csv', bytes: Buffer.from(text) }, {})).factors;
const logLevels = (source, paths) => simulateBlock(source, 0, paths).levels.map(Math.log);

const pool = new WorkerPool(2);
afterAll(() => pool.close());

test('a round trip through a file changes nothing beyond its rounding', async () => {
  const source = sourceOf(given('garch', GARCH), months(120));
  const chunks = await Array.fromAsync(factorChunks(source, 1500, { pool }));
  expect(chunks.length).toBeGreaterThan(2);
  const imported = pathsFromFactors(await parse(chunks.join('')), months(120));
  expect(imported.availablePaths).toBe(1500);
  expect(largestGap(logLevels(imported, 1500), logLevels(source, 1500))).toBeLessThan(120 * 5e-9);
  const { levels } = await simulateLevels(imported, 1500, [119], { pool });
  expect(levels[0]).toEqual(simulateBlock(imported, 0, 1500).levels.slice(-1500));
});

test('paths that reached a cap come back too', async () => {
  const source = sourceOf(
    given('egarch', { ...EGARCH, alpha: 0.3, beta: 0.995, nu: 3 }, { distribution: 't' }),
    months(360),
    {
      drift: 'risk-neutral',
      volatilityScale: 3,
    },
  );
  expect(simulateBlock(source, 0, 50).capped).toBeGreaterThan(0);
  const imported = pathsFromFactors(await parse(factorLines(source, 0, 50, 0)), months(360));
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
