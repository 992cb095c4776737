// Finds Electron's runtime without loading the `electron` package, which would start a download and wait for it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const UNDER_WAY_BYTES = 2 ** 20;

/** The folder of the `electron` package. Only a checkout has one: another project's may be of any version. */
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

/**
 * Runs Electron's own installer. A blocked network often drops requests without an answer, so the installer is stopped
 * once nothing has been written for `patienceMs`. A download that moves may take as long as it needs.
 */
export async function downloadRuntime(packageFolder: string, patienceMs: number): Promise<string | null> {
  const scratch = mkdtempSync(join(tmpdir(), 'hsi-reserve-download-'));
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch };
  const installer = spawn(process.execPath, [join(packageFolder, 'install.js')], { env, stdio: 'ignore' });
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
    const [status] = await once(installer, 'exit');
    return status === 0 ? installedRuntime(packageFolder) : null;
  } finally {
    clearInterval(watch);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
