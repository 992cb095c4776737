// Finds a Node that can run the engine. Plain JavaScript, because this file runs on any Node.
import { existsSync } from 'node:fs';
import nodeModule from 'node:module';
import { dirname, join } from 'node:path';

export const [major, minor] = process.versions.node.split('.').map(Number);
// better-sqlite3 crashes the process on anything older.
export const canRun = major > 22 || (major === 22 && minor >= 14);

function packageFolder(name, from) {
  try {
    return dirname(nodeModule.createRequire(from).resolve(`${name}/package.json`));
  } catch {
    return undefined;
  }
}

/** Node 24 from the optional `node` package or, where its install script did not link it, from the platform's package. */
export function packagedNode() {
  const { platform, arch } = process;
  const prefix = platform === 'darwin' && arch === 'arm64' ? 'node-bin' : 'node';
  const platformPackage = `${prefix}-${platform === 'win32' ? 'win' : platform}-${arch}`;
  const folder = packageFolder('node', import.meta.url);
  return [folder, packageFolder(platformPackage, folder ? join(folder, 'package.json') : import.meta.url)]
    .flatMap((found) => (found ? [join(found, 'bin', platform === 'win32' ? 'node.exe' : 'node')] : []))
    .find((executable) => existsSync(executable));
}

export const OLD_NODE =
  `HSI Reserve needs Node 22.14 or later, and this is Node ${process.versions.node}. Install a current Node, or ` +
  'install HSI Reserve again with optional dependencies and install scripts allowed, which brings its own.';
