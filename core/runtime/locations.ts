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

// Worker threads and native modules need real files, so an installer keeps the engine beside Electron's archive.
const packageRoot = findPackageRoot().replace(/app\.asar$/, 'app.asar.unpacked');

/** A file that ships with the package, whether this code runs from source or from the build. */
export function packageFile(...parts: string[]): string {
  return join(packageRoot, ...parts);
}

/** A module that a thread or a process starts from: its source, or its entry in the build. */
export function entryFile(source: string, builtName: string): string {
  return thisFile.endsWith('.ts') ? packageFile(source) : packageFile('out', 'main', `${builtName}.js`);
}

/** The module of worker tasks that belongs to an engine folder. */
export function workerFile(folder: string): string {
  return entryFile(`core/${folder}/worker.ts`, `workers/${folder}`);
}
