import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../runtime/problems.ts';
import { DamagedLibraryError, explainFault } from './faults.ts';
import { APPLICATION_ID, MIGRATIONS } from './migrations.ts';

export type Connection = Sqlite.Database;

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

  constructor(path: string, migrations: readonly string[] = MIGRATIONS) {
    this.path = path;
    this.#connection = this.#explained(() => {
      mkdirSync(dirname(path), { recursive: true });
      return new Sqlite(path, { timeout: BUSY_WAIT_MS });
    });
    try {
      this.#explained(() => this.#migrate(migrations));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  read<Result>(work: (connection: Connection) => Result): Result {
    return this.#explained(() => this.#connection.transaction(work).deferred(this.#connection));
  }

  /** All of the work or none of it. The file is checked before the first write, so a damaged one stays as it is. */
  write<Result>(work: (connection: Connection) => Result): Result {
    this.checkIntegrity();
    return this.#explained(() => this.#connection.transaction(work).immediate(this.#connection));
  }

  checkIntegrity(): void {
    this.#checked ||= this.#explained(() => this.#connection.pragma('quick_check(1)', { simple: true })) === 'ok';
    if (!this.#checked) throw new DamagedLibraryError(this.path);
  }

  /** Page by page under SQLite's locks, so other programs may have either file open. */
  async copyTo(path: string): Promise<void> {
    await this.#connection.backup(path).catch((error: unknown) => Promise.reject(explainFault(error, path)));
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

  #migrate(migrations: readonly string[]): void {
    const found = this.#schemaVersion(migrations.length);
    this.#connection.pragma('synchronous = FULL');
    if (found === migrations.length) return;
    this.checkIntegrity();
    if (found > 0) this.#connection.prepare('VACUUM INTO ?').run(safetyCopyPath(this.path, `format-${found}`));
    this.write((connection) => {
      // Read again under the write lock: another program may have migrated it meanwhile.
      for (const step of migrations.slice(this.#schemaVersion(migrations.length))) connection.exec(step);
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
