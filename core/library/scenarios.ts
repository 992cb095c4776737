import { InputError } from '../runtime/problems.ts';
import { hashOf, type StudyFiles } from '../study/inputs.ts';
import { parseStudy } from '../study/parse.ts';
import type { StudyResult } from '../study/result.ts';
import type { Study } from '../study/schema.ts';
import type { Database } from './database.ts';
import { checkedHeadline, checkedRun, NO_HEADLINE, storeHeadline } from './headlines.ts';
import { loadInput, removeUnusedInputs, storeInput } from './inputs.ts';
import { checkLabels } from './labels.ts';
import { parseStored } from './stored-json.ts';
import type { Connection, Scenario, ScenarioEntry, ScenarioLabels } from './types.ts';

export interface NewScenario extends ScenarioLabels {
  study: Study;
  result: StudyResult;
  files: StudyFiles;
  /** Given for a scenario that was first saved elsewhere. */
  savedAt?: string;
  locked?: boolean;
}

interface ScenarioRow {
  id: number;
  name: string;
  notes: string;
  tags: string;
  saved_at: string;
  locked: number;
  headline: string;
  headline_checksum: string;
}

export const DAYS_KEPT_AFTER_DELETION = 30;

function tagsIn(text: string): string[] | undefined {
  const tags = parseStored(text);
  return Array.isArray(tags) && tags.every((tag) => typeof tag === 'string') ? tags : undefined;
}

/** A damaged row is marked as damaged, and does not affect the rest of the list. */
function entryOf(connection: Connection, row: ScenarioRow): ScenarioEntry {
  const { id, name, notes, saved_at, locked } = row;
  const tags = tagsIn(row.tags);
  const headline = checkedHeadline(connection, row);
  const entry = {
    id,
    name,
    notes,
    tags: tags ?? [],
    savedAt: saved_at,
    locked: locked === 1,
    headline: headline ?? NO_HEADLINE,
  };
  return headline && tags ? entry : { ...entry, damaged: headline ? 'tags' : 'figures' };
}

function findEntry(connection: Connection, id: number): ScenarioEntry {
  const query = connection.prepare<[number], ScenarioRow>(
    'SELECT * FROM scenarios WHERE id = ? AND deleted_at IS NULL',
  );
  const row = query.get(id);
  if (!row) throw new InputError(`The library has no scenario ${id}.`);
  return entryOf(connection, row);
}

function refuseIfLocked(entry: ScenarioEntry, action: string): void {
  if (entry.locked) {
    throw new InputError(
      `Scenario ${entry.id}, "${entry.name}", is locked as final. Unlock it before you ${action} it.`,
    );
  }
}

export class Scenarios {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Newest first. */
  list(): ScenarioEntry[] {
    return this.#database.read((connection) =>
      connection
        .prepare<[], ScenarioRow>('SELECT * FROM scenarios WHERE deleted_at IS NULL ORDER BY id DESC')
        .all()
        .map((row) => entryOf(connection, row)),
    );
  }

  save(scenario: NewScenario): ScenarioEntry {
    const { name, notes, tags } = checkLabels(scenario);
    const study = JSON.stringify(scenario.study);
    const result = JSON.stringify(scenario.result);
    const savedAt = scenario.savedAt ?? new Date().toISOString();
    return this.#database.write((connection) => {
      const { lastInsertRowid } = connection
        .prepare("INSERT INTO scenarios (name, notes, tags, saved_at, locked, headline) VALUES (?, ?, ?, ?, ?, '')")
        .run(name, notes, JSON.stringify(tags), savedAt, scenario.locked ? 1 : 0);
      const id = Number(lastInsertRowid);
      storeHeadline(connection, id, scenario);
      connection
        .prepare('INSERT INTO scenario_runs VALUES (?, ?, ?, ?)')
        .run(id, study, result, hashOf(study + result));
      for (const [fileName, content] of scenario.files) {
        storeInput(connection, content);
        connection.prepare('INSERT INTO scenario_inputs VALUES (?, ?, ?)').run(id, fileName, content.hash);
      }
      return findEntry(connection, id);
    });
  }

  open(id: number): Scenario {
    return this.#database.read((connection) => {
      const entry = findEntry(connection, id);
      const run = checkedRun(connection, id);
      if (!run) throw new InputError(`Scenario ${id}, "${entry.name}", is damaged in the library. Restore a backup.`);
      return { ...entry, study: parseStudy(run.study), result: run.result };
    });
  }

  openWithFiles(id: number): Scenario & { files: StudyFiles } {
    return this.#database.read((connection) => {
      const query = 'SELECT name, hash FROM scenario_inputs WHERE scenario_id = ?';
      const rows = connection.prepare<[number], { name: string; hash: string }>(query).all(id);
      return {
        ...this.open(id),
        files: new Map(rows.map(({ name, hash }) => [name, loadInput(connection, hash, name)])),
      };
    });
  }

  relabel(id: number, changes: Partial<ScenarioLabels>): ScenarioEntry {
    return this.#database.write((connection) => {
      const entry = findEntry(connection, id);
      refuseIfLocked(entry, 'change');
      const { name, notes, tags } = checkLabels({
        name: changes.name ?? entry.name,
        notes: changes.notes ?? entry.notes,
        tags: changes.tags ?? entry.tags,
      });
      connection
        .prepare('UPDATE scenarios SET name = ?, notes = ?, tags = ? WHERE id = ?')
        .run(name, notes, JSON.stringify(tags), id);
      return findEntry(connection, id);
    });
  }

  setLocked(id: number, locked: boolean): ScenarioEntry {
    return this.#database.write((connection) => {
      connection.prepare('UPDATE scenarios SET locked = ? WHERE id = ?').run(locked ? 1 : 0, id);
      return findEntry(connection, id);
    });
  }

  /** Hides the scenario, so that `undelete` can restore it, and purges scenarios deleted long ago. */
  delete(id: number, now: Date = new Date()): void {
    const cutOff = new Date(now.getTime() - DAYS_KEPT_AFTER_DELETION * 86_400_000);
    this.#database.write((connection) => {
      refuseIfLocked(findEntry(connection, id), 'delete');
      connection.prepare('UPDATE scenarios SET deleted_at = ? WHERE id = ?').run(now.toISOString(), id);
      const { changes } = connection.prepare('DELETE FROM scenarios WHERE deleted_at < ?').run(cutOff.toISOString());
      if (changes > 0) removeUnusedInputs(connection);
    });
  }

  undelete(id: number): ScenarioEntry {
    return this.#database.write((connection) => {
      connection.prepare('UPDATE scenarios SET deleted_at = NULL WHERE id = ?').run(id);
      return findEntry(connection, id);
    });
  }
}
