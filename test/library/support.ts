import { onTestFinished } from 'vitest';
import { openLibrary } from '../../core/library/library.ts';
import { scratchFolder } from '../support/studies.ts';

export function libraryIn(home = scratchFolder()) {
  const library = openLibrary(home);
  onTestFinished(() => library.database.close());
  return { ...library, home, path: library.database.path };
}

export const countOf = (library, table) =>
  library.database.read((connection) => connection.prepare(`SELECT count(*) FROM ${table}`).pluck().get());
