import { rebuildHeadlines } from './headlines.ts';
import type { Connection } from './types.ts';

export type Migration = string | ((connection: Connection) => void);

/** Marks an SQLite file as a library: "HSIR". */
export const APPLICATION_ID = 0x48534952;

/** Entry k takes a library from schema version k to k + 1. A released entry is never edited. */
export const MIGRATIONS: readonly Migration[] = [
  `
  CREATE TABLE inputs (
    hash TEXT PRIMARY KEY,
    gzip BLOB NOT NULL
  ) STRICT;

  CREATE TABLE scenarios (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    notes TEXT NOT NULL,
    tags TEXT NOT NULL,
    saved_at TEXT NOT NULL,
    locked INTEGER NOT NULL,
    deleted_at TEXT,
    headline TEXT NOT NULL
  ) STRICT;

  -- Apart from the scenarios, so that listing them reads no result.
  CREATE TABLE scenario_runs (
    scenario_id INTEGER PRIMARY KEY REFERENCES scenarios ON DELETE CASCADE,
    study TEXT NOT NULL,
    result TEXT NOT NULL,
    checksum TEXT NOT NULL
  ) STRICT;

  CREATE TABLE scenario_inputs (
    scenario_id INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    name TEXT NOT NULL,
    hash TEXT NOT NULL REFERENCES inputs,
    PRIMARY KEY (scenario_id, name)
  ) STRICT;

  CREATE TABLE datasets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    version INTEGER NOT NULL,
    hash TEXT NOT NULL REFERENCES inputs,
    saved_at TEXT NOT NULL,
    description TEXT NOT NULL,
    UNIQUE (name, version)
  ) STRICT;

  -- The window's unsaved work and preferences, and the inputs that the work needs.
  CREATE TABLE workspace (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;

  CREATE TABLE workspace_inputs (
    hash TEXT PRIMARY KEY REFERENCES inputs
  ) STRICT;
  `,
  (connection) => {
    connection.exec(`
      ALTER TABLE scenarios ADD COLUMN headline_checksum TEXT NOT NULL DEFAULT '';

      CREATE TABLE products (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        name TEXT NOT NULL UNIQUE,
        definition TEXT NOT NULL,
        saved_at TEXT NOT NULL
      ) STRICT;

      -- How policy extracts were read, by a signature of their headings.
      CREATE TABLE extract_mappings (
        signature TEXT PRIMARY KEY,
        value TEXT NOT NULL,
        saved_at TEXT NOT NULL
      ) STRICT;
    `);
    rebuildHeadlines(connection);
  },
];

export function applyMigrations(connection: Connection, steps: readonly Migration[]): void {
  for (const step of steps) {
    if (typeof step === 'string') connection.exec(step);
    else step(connection);
  }
}
