// Finds Electron's runtime without loading the `electron` package, which would start a download and wait for it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

const UNDER_WAY_BYTES = 2 ** 20;

/** The folder of the `electron` package, in a source checkout only: a host project's copy could be any version. */
export function electronPackage(root: string): string | null {
  const folder = join(root, 'node_modules', 'electron');
  return existsSync(folder) ? folder : null;
}

export function installedRuntime(packageFolder: string): string | null {
  const pathFile = join(packageFolder, 'path.txt');
  if (!existsSync(pathFile)) return null;
  const distribution = process.env.ELECTRON_OVERRIDE_DIST_PATH || join(packageFolder, 'dist');
  const executable = join(distribution, readFileSync(pathFile, 'utf8').trim());
  return existsSync(executable) ? executable : null;
}

function bytesUnder(folder: string): number {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  } catch {
    return 0;
  }
}

/** Electron's installer ignores the usual proxy variables unless it is told to use them. */
function proxySettings({ env }: NodeJS.Process): NodeJS.ProcessEnv {
  const proxy = env.HTTPS_PROXY || env.https_proxy || env.npm_config_https_proxy || env.npm_config_proxy;
  if (!proxy && !env.HTTP_PROXY && !env.http_proxy) return {};
  return { ELECTRON_GET_USE_PROXY: 'true', ...(proxy && { HTTPS_PROXY: proxy }) };
}

/** The lines of a stack trace that say what went wrong. */
function causeIn(errors: string): string {
  const causes = [...errors.matchAll(/^\s*(?:\[cause\]: )?\w*Error(?: \[\w+\])?: (.*)/gm)].map(([, cause]) => cause);
  return causes.join(': ') || errors.trim().split('\n')[0] || 'its installer failed';
}

/**
 * Runs Electron's own installer. A blocked network often drops requests without an answer, so the installer is stopped
 * once nothing has been written for `patienceMs`. A download that moves may take as long as it needs.
 */
export async function downloadRuntime(
  packageFolder: string,
  patienceMs: number,
): Promise<{ executable: string } | { failure: string }> {
  const scratch = mkdtempSync(join(tmpdir(), 'hsi-reserve-download-'));
  const env = { ...process.env, ...proxySettings(process), TMPDIR: scratch, TEMP: scratch, TMP: scratch };
  const installer = spawn(process.execPath, [join(packageFolder, 'install.js')], {
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let written = 0;
  let writtenAt = performance.now();
  let announced = false;
  const watch = setInterval(() => {
    const bytes = bytesUnder(scratch) + bytesUnder(join(packageFolder, 'dist'));
    if (bytes !== written) [written, writtenAt] = [bytes, performance.now()];
    else if (performance.now() - writtenAt > patienceMs) installer.kill('SIGKILL');
    if (written > UNDER_WAY_BYTES && !announced) console.error("Downloading Electron's runtime. This happens once.");
    announced ||= written > UNDER_WAY_BYTES;
  }, patienceMs / 10);
  try {
    const [[status], errors] = await Promise.all([once(installer, 'exit'), text(installer.stderr)]);
    const executable = status === 0 && installedRuntime(packageFolder);
    if (executable) return { executable };
    return {
      failure: installer.killed ? 'the network gave no answer; behind a proxy, set HTTPS_PROXY' : causeIn(errors),
    };
  } finally {
    clearInterval(watch);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
