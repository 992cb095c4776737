// better-sqlite3 comes compiled, but npm 10 runs node-gyp for it, which needs Python and a compiler, unless its entry
// in the lock file says `"gypfile": false`. npm drops that line whenever it writes the file, so this puts it back.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const path = new URL('../package-lock.json', import.meta.url);
const lock = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
const entry = lock?.packages['node_modules/better-sqlite3'];
if (entry && entry.gypfile !== false) {
  entry.gypfile = false;
  writeFileSync(path, `${JSON.stringify(lock, null, 2)}\n`);
}
