// Damage that SQLite's own check cannot see.
import Sqlite from 'better-sqlite3';
import { inWords } from '../runtime/format.ts';
import { fileNamesOf } from '../study/inputs.ts';
import type { Database } from './database.ts';
import { checkedRun } from './headlines.ts';
import { checkedInput } from './inputs.ts';
import { applyMigrations, MIGRATIONS } from './migrations.ts';
import type { Connection } from './types.ts';

const PARTS_NAMED = 8;

function columnsIn(connection: Connection): string[] {
  const query = "SELECT t.name || '.' || c.name FROM sqlite_schema t, pragma_table_info(t.name) c";
  return connection.prepare<[], string>(query).pluck().all();
}

export function hasEveryTable(connection: Connection): boolean {
  const fresh = new Sqlite(':memory:');
  applyMigrations(fresh, MIGRATIONS);
  const [wanted, found] = [fresh, connection].map(columnsIn);
  fresh.close();
  return wanted.every((column) => found.includes(column));
}

/** The scenarios and datasets that fail their checksums, in words. Undefined where all are sound. */
export function damagedParts(database: Database): string | undefined {
  const parts = database.read((connection) => {
    const rows = (query: string, ...values: number[]): { id: number; name: string; hash: string }[] =>
      connection.prepare(query).all(...values) as ReturnType<typeof rows>;
    const soundInputs = new Set(
      rows('SELECT hash FROM inputs').flatMap(({ hash }) => (checkedInput(connection, hash) ? [hash] : [])),
    );
    const isSound = (id: number): boolean => {
      const run = checkedRun(connection, id);
      const inputs = rows('SELECT name, hash FROM scenario_inputs WHERE scenario_id = ?', id);
      const isHeld = (file: string): boolean => inputs.some(({ name, hash }) => name === file && soundInputs.has(hash));
      return run !== undefined && fileNamesOf(run.study).every(isHeld);
    };
    return [
      ...rows('SELECT id, name FROM scenarios WHERE deleted_at IS NULL')
        .filter(({ id }) => !isSound(id))
        .map(({ id, name }) => `scenario ${id} ("${name}")`),
      ...rows('SELECT name, hash FROM datasets')
        .filter(({ hash }) => !soundInputs.has(hash))
        .map(({ name }) => `dataset "${name}"`),
    ];
  });
  const others = parts.length > PARTS_NAMED ? [`${parts.length - PARTS_NAMED} more`] : [];
  return inWords([...parts.slice(0, PARTS_NAMED), ...others]) || undefined;
}
