// Input files are stored once, by the hash of their content, however many scenarios and datasets use them.
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../runtime/problems.ts';
import { type Content, contentOf } from '../study/inputs.ts';
import type { Connection } from './types.ts';

export function storeInput(connection: Connection, { hash, bytes }: Content): void {
  if (connection.prepare('SELECT 1 FROM inputs WHERE hash = ?').get(hash)) return;
  connection.prepare('INSERT INTO inputs VALUES (?, ?)').run(hash, gzipSync(bytes, { level: 1 }));
}

function unzipped(gzip: Buffer | undefined): Content | undefined {
  try {
    return gzip && contentOf(gunzipSync(gzip));
  } catch {
    return undefined;
  }
}

/** The stored input, or undefined if it is missing or does not match its hash. */
export function checkedInput(connection: Connection, hash: string): Content | undefined {
  const query = connection.prepare<[string], Buffer>('SELECT gzip FROM inputs WHERE hash = ?');
  const content = unzipped(query.pluck().get(hash));
  return content?.hash === hash ? content : undefined;
}

export function loadInput(connection: Connection, hash: string, name: string): Content {
  const content = checkedInput(connection, hash);
  if (!content) {
    throw new InputError(
      `The library's copy of ${name} is missing or damaged. Restore a backup, or open the file again.`,
    );
  }
  return content;
}

export function removeUnusedInputs(connection: Connection): void {
  connection.exec(`
    DELETE FROM inputs WHERE hash NOT IN (
      SELECT hash FROM scenario_inputs UNION SELECT hash FROM datasets UNION SELECT hash FROM workspace_inputs
    )`);
}
