import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { Database } from './database.ts';
import { Datasets } from './datasets.ts';
import { Scenarios } from './scenarios.ts';
import { Workspace } from './workspace.ts';

export interface Library {
  database: Database;
  scenarios: Scenarios;
  datasets: Datasets;
  workspace: Workspace;
}

/** In `home`, else in HSI_RESERVE_HOME, else in the platform's usual data folder. */
export function libraryPath(home?: string): string {
  const folder = home ?? (process.env.HSI_RESERVE_HOME || envPaths('hsi-reserve', { suffix: '' }).data);
  return join(resolve(folder), 'library.sqlite');
}

export function openLibrary(home?: string): Library {
  const database = new Database(libraryPath(home));
  return {
    database,
    scenarios: new Scenarios(database),
    datasets: new Datasets(database),
    workspace: new Workspace(database),
  };
}
