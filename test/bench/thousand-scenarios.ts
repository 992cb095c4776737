// A library of 1,000 scenarios, written and listed by a build's own code.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { libraryPath } from '../../core/library/location.ts';
import { cli, onPrices, write } from './desk.ts';

async function opener({ root, home }) {
  const { openLibrary } = await import(pathToFileURL(join(root, 'core', 'library', 'library.ts')).href);
  return () => openLibrary(home);
}

export async function saveThousandScenarios(build) {
  if (existsSync(libraryPath(build.home))) return;
  const { id } = cli(['run', write('study.json', onPrices({ projection: { paths: 2000 } })), '--save'], build);
  const { scenarios, database } = (await opener(build))();
  const scenario = scenarios.openWithFiles(id);
  database.write(() => {
    for (let copy = 2; copy <= 1000; copy++) scenarios.save({ ...scenario, name: `Scenario ${copy}` });
  });
  database.close();
}

export async function listingMs(build) {
  await saveThousandScenarios(build);
  const open = await opener(build);
  const start = performance.now();
  const { scenarios, database } = open();
  scenarios.list();
  database.close();
  return performance.now() - start;
}
