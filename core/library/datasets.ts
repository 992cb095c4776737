import { InputError } from '../runtime/problems.ts';
import type { Content } from '../study/inputs.ts';
import type { Database } from './database.ts';
import { removeUnusedInputs, storeInput } from './inputs.ts';
import { checkName } from './labels.ts';
import type { Dataset, DatasetDescription } from './types.ts';

interface DatasetRow {
  id: number;
  name: string;
  version: number;
  hash: string;
  saved_at: string;
  description: string;
}

function datasetOf({ saved_at, description, ...row }: DatasetRow): Dataset {
  return { ...row, savedAt: saved_at, ...(JSON.parse(description) as DatasetDescription) };
}

/** Imported series, kept for reuse. */
export class Datasets {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** By name, the newest version first. */
  list(): Dataset[] {
    const query = 'SELECT * FROM datasets ORDER BY name COLLATE NOCASE, version DESC';
    return this.#database.read((connection) => connection.prepare<[], DatasetRow>(query).all().map(datasetOf));
  }

  get(id: number): Dataset {
    const dataset = this.list().find((candidate) => candidate.id === id);
    if (!dataset) throw new InputError(`The library has no dataset ${id}.`);
    return dataset;
  }

  /** Saves a new version under the name, unless the name already has the same content and reading options. */
  save(name: string, content: Content, description: DatasetDescription): Dataset {
    const row = { name: checkName(name), hash: content.hash, description: JSON.stringify(description) };
    return this.#database.write((connection) => {
      const same = connection
        .prepare<object, DatasetRow>(
          'SELECT * FROM datasets WHERE name = :name AND hash = :hash AND description = :description',
        )
        .get(row);
      if (same) return datasetOf(same);
      storeInput(connection, content);
      const insert = connection.prepare<object, DatasetRow>(`
        INSERT INTO datasets (name, version, hash, saved_at, description)
        SELECT :name, coalesce(max(version), 0) + 1, :hash, :savedAt, :description FROM datasets WHERE name = :name
        RETURNING *`);
      return datasetOf(insert.get({ ...row, savedAt: new Date().toISOString() })!);
    });
  }

  /** Its file stays in the library while a scenario uses it. */
  delete(id: number): void {
    this.#database.write((connection) => {
      connection.prepare('DELETE FROM datasets WHERE id = ?').run(id);
      removeUnusedInputs(connection);
    });
  }
}
