import { existsSync, renameSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../runtime/problems.ts';
import { Database, safetyCopyPath } from './database.ts';
import { DamagedLibraryError } from './faults.ts';

async function withScratchFile<Result>(work: (path: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'hsi-reserve-'));
  try {
    return await work(join(folder, 'library.sqlite'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The whole library as one SQLite file. */
export function backUpLibrary(database: Database): Promise<Uint8Array> {
  database.checkIntegrity();
  return withScratchFile(async (path) => {
    await database.copyTo(path);
    return readFile(path);
  });
}

function openChecked(path: string): Database {
  const database = new Database(path);
  try {
    database.checkIntegrity();
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function openBackup(path: string, name: string, size: number): Database {
  try {
    // SQLite would take a file of no length for a new, empty library.
    if (size < 512) throw new DamagedLibraryError(path);
    return openChecked(path);
  } catch (error) {
    if (error instanceof DamagedLibraryError) {
      throw new InputError(`${name} is damaged, or is not a backup of an HSI Reserve library. Nothing was changed.`);
    }
    throw error instanceof InputError ? new InputError(error.message.replace(path, name)) : error;
  }
}

async function setAside(path: string): Promise<string | null> {
  if (!existsSync(path)) return null;
  const copy = safetyCopyPath(path, 'before-restore');
  let current: Database | undefined;
  try {
    current = openChecked(path);
    await current.copyTo(copy);
  } catch (error) {
    if (!(error instanceof DamagedLibraryError)) throw error;
    renameSync(path, copy);
  } finally {
    current?.close();
  }
  return copy;
}

/** Replaces the library at `path`, once the backup has proved sound. Returns where the library it replaced now lies. */
export function restoreLibrary(path: string, backup: { name: string; bytes: Uint8Array }): Promise<string | null> {
  return withScratchFile(async (scratch) => {
    await writeFile(scratch, backup.bytes);
    const source = openBackup(scratch, backup.name, backup.bytes.length);
    try {
      const previous = await setAside(path);
      new Database(path).close();
      await source.copyTo(path);
      return previous;
    } finally {
      source.close();
    }
  });
}
