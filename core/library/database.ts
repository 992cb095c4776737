import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../runtime/problems.ts';
import { checkFolderName, DamagedLibraryError, explainFault } from './faults.ts';
import { APPLICATION_ID, applyMigrations, type Migration, MIGRATIONS } from './migrations.ts';
import type { Connection } from './types.ts';

const BUSY_WAIT_MS = 20_000;

/** Where a copy is kept before a migration or a restore replaces a library. */
export function safetyCopyPath(path: string, reason: string): string {
  const folder = join(dirname(path), 'backups');
  mkdirSync(folder, { recursive: true });
  return join(folder, `${reason}-${new Date().toISOString().replace(/[:.]/g, '-')}-${process.pid}.sqlite`);
}

/**
 * One library file, brought to the current schema. It keeps SQLite's rollback journal with full syncing, which survives
 * a kill or a power cut and, unlike a write-ahead log, works in a home folder on a network drive.
 */
export class Database {
  readonly path: string;
  readonly #connection: Connection;
  #checked = false;

  constructor(path: string, migrations: readonly Migration[] = MIGRATIONS, busyWaitMs: number = BUSY_WAIT_MS) {
    this.path = path;
    // A new library is briefly empty. This marker file distinguishes it from a library that has lost its content.
    const beingMade = `${path}-new`;
    this.#connection = this.#explained(() => {
      if (!existsSync(path)) {
        checkFolderName(dirname(path));
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(beingMade, '');
      }
      return new Sqlite(path, { timeout: busyWaitMs });
    });
    try {
      const isNew = existsSync(beingMade);
      this.#explained(() => this.#migrate(migrations, isNew));
      if (isNew) rmSync(beingMade, { force: true });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  read<Result>(work: (connection: Connection) => Result): Result {
    return this.#explained(() => this.#connection.transaction(work).deferred(this.#connection));
  }

  /** One transaction. The file is checked before the first write, so a damaged one stays as it is. */
  write<Result>(work: (connection: Connection) => Result): Result {
    this.checkIntegrity();
    return this.#explained(() => this.#connection.transaction(work).immediate(this.#connection));
  }

  checkIntegrity(): void {
    this.#checked ||= this.#explained(() => this.#connection.pragma('quick_check(1)', { simple: true })) === 'ok';
    if (!this.#checked) throw new DamagedLibraryError(this.path);
  }

  // Uses VACUUM INTO, because better-sqlite3's `backup` reports success even when a lock stopped it from copying.
  copyTo(newFile: string): void {
    this.#explained(() => this.#connection.prepare('VACUUM INTO ?').run(newFile));
  }

  /**
   * Replaces every row with those of another library of the same format. It is one transaction, so other programs may
   * keep this library open.
   */
  replaceWith(path: string): void {
    this.#explained(() => this.#connection.prepare('ATTACH ? AS backup').run(path));
    try {
      this.write((connection) => {
        const query = "SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'";
        const tables = connection.prepare<[], string>(query).pluck().all();
        connection.pragma('defer_foreign_keys = ON');
        for (const table of [...tables, 'sqlite_sequence']) connection.exec(`DELETE FROM main."${table}"`);
        for (const table of ['sqlite_sequence', ...tables]) {
          connection.exec(`INSERT INTO main."${table}" SELECT * FROM backup."${table}"`);
        }
      });
    } finally {
      this.#connection.exec('DETACH backup');
    }
  }

  close(): void {
    this.#connection.close();
  }

  #schemaVersion(newest: number): number {
    return this.read((connection) => {
      const version = connection.pragma('user_version', { simple: true }) as number;
      const isEmpty = connection.prepare('SELECT count(*) FROM sqlite_schema').pluck().get() === 0;
      if (isEmpty && version === 0) return 0;
      if (connection.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
        throw new DamagedLibraryError(this.path);
      }
      if (version > newest) {
        throw new InputError(
          `The library at ${this.path} was written by a newer HSI Reserve (format ${version}; this one reads up to ` +
            `${newest}). It was left untouched. Update HSI Reserve to open it.`,
        );
      }
      return version;
    });
  }

  #migrate(migrations: readonly Migration[], isNew: boolean): void {
    const found = this.#schemaVersion(migrations.length);
    if (found === 0 && !isNew) throw new DamagedLibraryError(this.path, 'is empty: its content has been lost');
    this.#connection.pragma('synchronous = FULL');
    if (found === migrations.length) return;
    this.checkIntegrity();
    if (found > 0) this.copyTo(safetyCopyPath(this.path, `format-${found}`));
    this.write((connection) => {
      // Read again under the write lock: another program may have migrated it meanwhile.
      applyMigrations(connection, migrations.slice(this.#schemaVersion(migrations.length)));
      connection.pragma(`application_id = ${APPLICATION_ID}`);
      connection.pragma(`user_version = ${migrations.length}`);
    });
  }

  #explained<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw explainFault(error, this.path);
    }
  }
}
