import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { backUpLibrary, restoreLibrary } from '../../core/library/backup.ts';
import { Database } from '../../core/library/database.ts';
import { MIGRATIONS } from '../../core/library/migrations.ts';
import { sampleScenario } from './sample-scenario.ts';
import { libraryIn } from './support.ts';

function closedLibrary(...names) {
  const library = libraryIn();
  for (const name of names) library.scenarios.save(sampleScenario(name, name, 20_000));
  library.database.close();
  return library;
}

function inSqlite(path, work) {
  const connection = new Sqlite(path);
  try {
    return work(connection);
  } finally {
    connection.close();
  }
}

const versionOf = (path) => inSqlite(path, (connection) => connection.pragma('user_version', { simple: true }));
const namesIn = (library) => library.scenarios.list().map(({ name }) => name);

describe('a migration', () => {
  const ADD_COLUMN = 'ALTER TABLE scenarios ADD COLUMN owner TEXT';

  test('runs after a backup, and keeps the scenarios', () => {
    const { path, home } = closedLibrary('A');
    new Database(path, [...MIGRATIONS, ADD_COLUMN]).close();
    expect(versionOf(path)).toBe(MIGRATIONS.length + 1);
    expect(inSqlite(path, (connection) => connection.prepare('SELECT name, owner FROM scenarios').all())).toEqual([
      { name: 'A', owner: null },
    ]);
    const [backup] = readdirSync(join(home, 'backups'));
    expect(versionOf(join(home, 'backups', backup))).toBe(MIGRATIONS.length);
  });

  test('that fails part-way changes nothing', () => {
    const { path } = closedLibrary('A');
    const before = readFileSync(path);
    expect(() => new Database(path, [...MIGRATIONS, ADD_COLUMN, 'DROP TABLE absent'])).toThrow(/absent/);
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

const damages = {
  'from a newer version': [
    (path) => inSqlite(path, (connection) => connection.pragma('user_version = 99')),
    /newer HSI Reserve/,
  ],
  "that is another program's database": [
    (path) => inSqlite(path, (connection) => connection.pragma('application_id = 1')),
    /damaged/,
  ],
  'that is no database': [(path) => writeFileSync(path, 'Date,Close\n'.repeat(500)), /damaged/],
  'that is cut short': [(path) => writeFileSync(path, readFileSync(path).subarray(0, 30_000)), /damaged/],
  'with a page overwritten': [(path) => writeFileSync(path, readFileSync(path).fill(0xa5, 4096, 8192)), /damaged/],
};

test.each(Object.entries(damages))('a library %s is refused, and left untouched', (_, [damage, message]) => {
  const { path, home } = closedLibrary('A', 'B');
  damage(path);
  const before = readFileSync(path);
  expect(() => libraryIn(home).scenarios.save(sampleScenario('C'))).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
});

describe('a backup', () => {
  async function backupOf(...names) {
    return { name: 'b.sqlite', ...(await backUpLibrary(libraryIn(closedLibrary(...names).home).database)) };
  }

  test('replaces a library that another program has open, and the old one is kept', async () => {
    const open = libraryIn(closedLibrary('Old').home);
    const previous = await restoreLibrary(open.path, await backupOf('A', 'B'));
    expect(namesIn(open)).toEqual(['B', 'A']);
    expect(open.scenarios.openWithFiles(1).files).toEqual(sampleScenario('A', 'A', 20_000).files);
    expect(inSqlite(previous, (connection) => connection.prepare('SELECT name FROM scenarios').pluck().all())).toEqual([
      'Old',
    ]);
  });

  test('mends a damaged library, which is set aside as it was', async () => {
    const { path, home } = closedLibrary('Old');
    writeFileSync(path, 'ruined'.repeat(500));
    const previous = await restoreLibrary(path, await backupOf('A'));
    expect(namesIn(libraryIn(home))).toEqual(['A']);
    expect(readFileSync(previous, 'utf8')).toBe('ruined'.repeat(500));
  });

  test('that is damaged or empty changes nothing', async () => {
    const { path, home } = closedLibrary('Old');
    const { name, bytes } = await backupOf('A');
    for (const bad of [bytes.subarray(0, 30_000), new Uint8Array(), Buffer.from('x'.repeat(5000))]) {
      await expect(restoreLibrary(path, { name, bytes: bad })).rejects.toThrow(/^b.sqlite is damaged/);
    }
    expect(namesIn(libraryIn(home))).toEqual(['Old']);
  });
});
