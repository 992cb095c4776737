import type { Content } from '../study/inputs.ts';
import type { Database } from './database.ts';
import { loadInput, removeUnusedInputs, storeInput } from './inputs.ts';

/** What the window keeps between launches: unsaved work with its input files, and preferences. */
export class Workspace {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  get<Value>(key: string): Value | undefined {
    const text = this.#database.read((connection) =>
      connection.prepare<[string], string>('SELECT value FROM workspace WHERE key = ?').pluck().get(key),
    );
    return text === undefined ? undefined : (JSON.parse(text) as Value);
  }

  /** `inputs`, where given, replace the files that the workspace holds. */
  set(key: string, value: unknown, inputs?: Content[]): void {
    this.#database.write((connection) => {
      connection.prepare('REPLACE INTO workspace VALUES (?, ?)').run(key, JSON.stringify(value));
      if (!inputs) return;
      const hashes = JSON.stringify(inputs.map((content) => content.hash));
      const { changes } = connection
        .prepare('DELETE FROM workspace_inputs WHERE hash NOT IN (SELECT value FROM json_each(?))')
        .run(hashes);
      for (const content of inputs) {
        storeInput(connection, content);
        connection.prepare('INSERT OR IGNORE INTO workspace_inputs VALUES (?)').run(content.hash);
      }
      if (changes > 0) removeUnusedInputs(connection);
    });
  }

  /** The compressed size of the files that the unsaved work needs. */
  inputBytes(): number {
    const query = 'SELECT total(length(gzip)) FROM workspace_inputs JOIN inputs USING (hash)';
    return this.#database.read((connection) => connection.prepare<[], number>(query).pluck().get()!);
  }

  /** Any stored input, whether the workspace, a scenario or a dataset uses it. */
  input(hash: string, name: string): Content {
    return this.#database.read((connection) => loadInput(connection, hash, name));
  }
}
