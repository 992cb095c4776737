import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const thisFile = fileURLToPath(import.meta.url);

function findPackageRoot(): string {
  let folder = dirname(thisFile);
  while (!existsSync(join(folder, 'package.json'))) {
    if (dirname(folder) === folder) throw new Error('HSI Reserve cannot find its own files. Install it again.');
    folder = dirname(folder);
  }
  return folder;
}

const packageRoot = findPackageRoot();

/** A file that ships with the package, whether this code runs from source or from the build. */
export function packageFile(...parts: string[]): string {
  return join(packageRoot, ...parts);
}

/** The module of worker tasks that belongs to an engine folder. */
export function workerFile(folder: string): string {
  return thisFile.endsWith('.ts')
    ? packageFile('core', folder, 'worker.ts')
    : packageFile('out', 'main', 'workers', `${folder}.js`);
}
