import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { renameWhenFree } from '../runtime/files.ts';
import { InputError } from '../runtime/problems.ts';
import { damagedParts, hasEveryTable } from './damage.ts';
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

function closingAfter<Result>(database: Database, work: (database: Database) => Result): Result {
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** The whole library as one SQLite file. Damage to a part does not stop the rest from being backed up. */
export function backUpLibrary(database: Database): Promise<{ bytes: Uint8Array; warning?: string }> {
  database.checkIntegrity();
  const damaged = damagedParts(database);
  const warning =
    damaged &&
    `Damaged in the library, and so in this backup: ${damaged}. Keep your earlier backups, which may hold a sound copy.`;
  return withScratchFile(async (path) => {
    database.copyTo(path);
    return { bytes: await readFile(path), warning };
  });
}

function openChecked(path: string, busyWaitMs?: number): Database {
  const database = new Database(path, undefined, busyWaitMs);
  try {
    database.checkIntegrity();
    if (!database.read(hasEveryTable)) throw new DamagedLibraryError(path);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function openBackup(path: string, name: string): Database {
  try {
    return openChecked(path);
  } catch (error) {
    if (error instanceof DamagedLibraryError) {
      throw new InputError(`${name} is damaged, or is not a backup of an HSI Reserve library. Nothing was changed.`);
    }
    throw error instanceof InputError ? new InputError(error.message.replace(path, name)) : error;
  }
}

async function setAside(path: string, busyWaitMs?: number): Promise<string | null> {
  if (!existsSync(path)) return null;
  const copy = safetyCopyPath(path, 'before-restore');
  let current: Database | undefined;
  try {
    current = openChecked(path, busyWaitMs);
    current.copyTo(copy);
  } catch (error) {
    if (!(error instanceof DamagedLibraryError)) throw error;
    current?.close();
    await renameWhenFree(path, copy);
  } finally {
    current?.close();
  }
  return copy;
}

/** Replaces the library at `path`, once the backup has proved sound. Returns where the library it replaced now lies. */
export function restoreLibrary(
  path: string,
  backup: { name: string; bytes: Uint8Array },
  { allowDamaged, busyWaitMs }: { allowDamaged?: boolean; busyWaitMs?: number } = {},
): Promise<string | null> {
  return withScratchFile(async (scratch) => {
    await writeFile(scratch, backup.bytes);
    const damaged = closingAfter(openBackup(scratch, backup.name), damagedParts);
    if (damaged && !allowDamaged) {
      throw new InputError(
        `${backup.name} is damaged in part: ${damaged}. Nothing was changed. Choose another backup or, to take ` +
          'this one as it is, run "hsi-reserve restore" with --allow-damaged.',
      );
    }
    const previous = await setAside(path, busyWaitMs);
    closingAfter(new Database(path, undefined, busyWaitMs), (library) => library.replaceWith(scratch));
    return previous;
  });
}
