import type { ProductDefinition } from '../products/definition.ts';
import type { Database } from './database.ts';
import { checkName } from './labels.ts';
import { parseStored } from './stored-json.ts';
import type { KeptProduct } from './types.ts';

type ProductRow = Omit<KeptProduct, 'definition'> & { definition: string };

const COLUMNS = 'id, name, definition, saved_at AS savedAt';

/** Products kept for reuse. A study takes a copy, so a change here moves no saved figure. */
export class Products {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** By name. */
  list(): KeptProduct[] {
    const query = `SELECT ${COLUMNS} FROM products ORDER BY name COLLATE NOCASE`;
    return this.#database
      .read((connection) => connection.prepare<[], ProductRow>(query).all())
      .map((row) => ({ ...row, definition: parseStored(row.definition) as ProductDefinition }))
      .filter(({ definition }) => definition);
  }

  /** Replaces the product of the same name. */
  save(given: ProductDefinition): KeptProduct {
    const definition = { ...given, name: checkName(given.name) };
    const query = `
      INSERT INTO products (name, definition, saved_at) VALUES (?, ?, ?)
      ON CONFLICT (name) DO UPDATE SET definition = excluded.definition, saved_at = excluded.saved_at
      RETURNING ${COLUMNS}`;
    const row = this.#database.write((connection) =>
      connection
        .prepare<string[], ProductRow>(query)
        .get(definition.name, JSON.stringify(definition), new Date().toISOString()),
    );
    return { ...row!, definition };
  }

  delete(id: number): void {
    this.#database.write((connection) => connection.prepare('DELETE FROM products WHERE id = ?').run(id));
  }
}
