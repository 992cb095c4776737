import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { backUpLibrary, restoreLibrary } from '../../core/library/backup.ts';
import { openLibrary } from '../../core/library/library.ts';
import { scratchFolder } from '../support/studies.ts';
import { sampleScenario } from './sample-scenario.ts';
import { libraryIn } from './support.ts';

function libraryOf(...names) {
  const library = libraryIn();
  for (const name of names) {
    const scenario = sampleScenario(name);
    const reserves = [{ confidence: 0.95, quantile: { value: 41 }, cte: { value: 52 } }];
    library.scenarios.save({ ...scenario, result: { ...scenario.result, reserves } });
  }
  return library;
}

const alter = ({ database }, sql, ...values) => database.write((connection) => connection.prepare(sql).run(...values));
const backupOf = async ({ database }) => ({ name: 'b.sqlite', ...(await backUpLibrary(database)) });
const namesIn = ({ scenarios }) => scenarios.list().map(({ name }) => name);

test.each(['BEGIN', 'BEGIN IMMEDIATE', 'BEGIN EXCLUSIVE'])(
  'a restore that another program blocks with %s says so, and works once it is let go',
  async (begin) => {
    const library = libraryOf('Old');
    const backup = await backupOf(libraryOf('A', 'B'));
    const other = new Sqlite(library.path);
    onTestFinished(() => other.close());
    other.exec(`${begin}; SELECT * FROM scenarios`);
    await expect(restoreLibrary(library.path, backup, { busyWaitMs: 20 })).rejects.toThrow(/keeping the library.*busy/);
    other.exec('COMMIT');
    expect(namesIn(library)).toEqual(['Old']);
    await restoreLibrary(library.path, backup);
    expect(namesIn(library)).toEqual(['B', 'A']);
    expect(library.scenarios.save(sampleScenario('C')).id).toBe(3);
  },
);

test('damaged scenarios are named by a backup, and stop a restore unless they are allowed', async () => {
  const source = libraryOf('A', 'B', 'C');
  expect((await backupOf(source)).warning).toBeUndefined();
  alter(source, `UPDATE scenario_runs SET result = replace(result, '41', '14') WHERE scenario_id = 1`);
  const { hash } = sampleScenario('C').files.get('prices.csv');
  alter(source, 'UPDATE inputs SET gzip = ? WHERE hash = ?', gzipSync('other'), hash);
  const backup = await backupOf(source);
  expect(backup.warning).toContain('scenario 1 ("A") and scenario 3 ("C")');

  const library = libraryOf('Old');
  await expect(restoreLibrary(library.path, backup)).rejects.toThrow('scenario 1 ("A") and scenario 3 ("C")');
  expect(namesIn(library)).toEqual(['Old']);
  await restoreLibrary(library.path, backup, { allowDamaged: true });
  expect(library.scenarios.openWithFiles(2).name).toBe('B');
});

test('an SQLite file with no tables, or without one of them, is no backup', async () => {
  const path = join(scratchFolder(), 'bare.sqlite');
  new Sqlite(path).exec('CREATE TABLE t (a); DROP TABLE t').close();
  const partial = libraryOf('A');
  alter(partial, 'DROP TABLE workspace');
  const library = libraryOf('Old');
  for (const bytes of [readFileSync(path), readFileSync(partial.path)]) {
    await expect(restoreLibrary(library.path, { name: 'b.sqlite', bytes })).rejects.toThrow(/^b.sqlite is damaged/);
  }
  expect(namesIn(library)).toEqual(['Old']);
});

test('a list shows no altered figure, and a malformed row spoils no other', () => {
  const library = libraryOf('Altered', 'Malformed', 'Lost', 'Tags');
  alter(library, `UPDATE scenarios SET headline = replace(headline, '41', '14') WHERE id IN (1, 3)`);
  alter(library, `UPDATE scenarios SET headline = '{' WHERE id = 2`);
  alter(library, `UPDATE scenario_runs SET result = '{' WHERE scenario_id = 3`);
  alter(library, `UPDATE scenarios SET tags = '[' WHERE id = 4`);
  expect(library.scenarios.list().map(({ headline, damaged }) => [headline.reserve?.quantile, damaged])).toEqual([
    [41, 'tags'],
    [undefined, 'figures'],
    [41, undefined],
    [41, undefined],
  ]);
});

test('a library of zero bytes is not taken for a new one, and a restore mends it', async () => {
  const { path, home, database } = libraryOf('Old');
  database.close();
  writeFileSync(path, '');
  expect(() => openLibrary(home)).toThrow(/is empty: its content has been lost/);
  await restoreLibrary(path, await backupOf(libraryOf('A')));
  expect(namesIn(libraryIn(home))).toEqual(['A']);
});

test('quotation marks in HSI_RESERVE_HOME are named as the cause', () => {
  vi.stubEnv('HSI_RESERVE_HOME', '"D:\\My data"');
  onTestFinished(() => vi.unstubAllEnvs());
  expect(() => openLibrary()).toThrow(/with the quotation marks/);
  expect(existsSync('"D:\\My data"')).toBe(false);
});
