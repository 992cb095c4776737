// What npm runs after an install in a checkout, and in the clone that it makes to install from a git URL.
// Plain JavaScript, because it may run before the project's own Node has been installed.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import './mark-prebuilt.js';

function npm(...words) {
  const env = { ...process.env, npm_config_global: 'false', npm_config_location: 'project' };
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, ...words], { env, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * npm passes `--global` on to the install in its temporary clone. That install sets aside the folder that the package
 * is about to be unpacked into, and leaves in its place a link to the clone, which is then deleted. No other
 * package is being unpacked there meanwhile, because npm starts with any that has `bundleDependencies`, as ours does.
 */
function undoGlobalLink() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(folder) !== realpathSync('.')) return;
  unlinkSync(folder);
  const setAside = readdirSync(dirname(folder)).find((entry) => entry.startsWith(`.${name}-`));
  if (setAside) renameSync(join(dirname(folder), setAside), folder);
  else mkdirSync(folder);
}

if (process.env.npm_config_global === 'true' && !existsSync('node_modules')) {
  if (process.env._PACOTE_NO_PREPARE_) undoGlobalLink();
  // A global install brings no tools to build with. This one does, and ends by building.
  npm('ci', '--include=dev', '--no-audit', '--no-fund');
} else {
  npm('run', 'build');
}
