import type { Database } from './database.ts';
import { parseStored } from './stored-json.ts';
import type { KeptMapping } from './types.ts';

/** How policy extracts were read, by a signature of their headings, so that next quarter's needs no mapping. */
export class Mappings {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  recall<Value>(signature: string): KeptMapping<Value> | null {
    const query = 'SELECT value, saved_at AS savedAt FROM extract_mappings WHERE signature = ?';
    const row = this.#database.read((connection) =>
      connection.prepare<[string], KeptMapping<string>>(query).get(signature),
    );
    const value = row && (parseStored(row.value) as Value | undefined);
    return value ? { value, savedAt: row.savedAt } : null;
  }

  keep(signature: string, value: unknown): void {
    this.#database.write((connection) =>
      connection
        .prepare('REPLACE INTO extract_mappings VALUES (?, ?, ?)')
        .run(signature, JSON.stringify(value), new Date().toISOString()),
    );
  }
}
