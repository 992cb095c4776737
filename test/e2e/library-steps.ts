// Fills a library before the window opens, and reads it from outside the window.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { openLibrary } from '../../core/library/library.ts';
import { packageFile } from '../../core/runtime/locations.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { filesOf, scratchFolder, SMALL_STUDY } from '../support/studies.ts';

export const QUICK_STUDY = { ...SMALL_STUDY, policies: [{ fund: 1e6, maturityBenefit: 1e6, termMonths: 24 }] };

/** A whole amount, as Intl writes it. */
export const written = (value) => Math.round(value).toLocaleString('en-GB');

export function inLibrary(home, work) {
  const library = openLibrary(home);
  try {
    return work(library);
  } finally {
    library.database.close();
  }
}

/** A library whose unsaved work is a quick study: one guarantee of 1,000,000 after two years, discounted at 3%. */
export function quickHome(changes = {}) {
  const home = scratchFolder();
  const [[name, content]] = filesOf({});
  const draft = { study: parseStudy({ ...QUICK_STUDY, ...changes }), inputs: { [name]: content.hash } };
  inLibrary(home, ({ workspace }) => workspace.set('work', { draft, scenarioId: null }, [content]));
  return home;
}

/** What `hsi-reserve … --json` prints. */
export async function commandLine(home, ...words) {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [packageFile('core', 'cli', 'main.ts'), ...words, '--json'],
    { env: { ...process.env, HSI_RESERVE_HOME: home } },
  );
  return JSON.parse(stdout);
}
