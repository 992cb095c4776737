import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { packageFile } from '../../runtime/locations.ts';
import { downloadRuntime, electronPackage, installedRuntime } from './electron-runtime.ts';
import { serveWindow } from './serve.ts';

const DOWNLOAD_PATIENCE_MS = 6_000;
/** A failure this soon means that Electron cannot run here: a missing library, or a policy that blocks it. */
const STARTING_MS = 10_000;

/** Runs the desktop application to its end. False if it could not start. */
async function runElectron(executable: string, root: string): Promise<boolean> {
  // Some editors set this in their terminals, and it would turn Electron into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const startedAt = performance.now();
  const electron = spawn(executable, [root], { env, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => electron.kill(signal));
  const [status] = await once(electron, 'exit').catch(() => [1]);
  if (status === 0 || electron.killed) return true;
  if (performance.now() - startedAt < STARTING_MS) return false;
  throw new Error('The application stopped unexpectedly. Nothing saved was lost: start it again.');
}

/** Runs the desktop application until it exits. Returns null, or the reason why Electron could not run. */
async function obstacleToElectron(root: string): Promise<string | null> {
  const folder = electronPackage(root);
  if (!folder) return 'is not installed';
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'has no display';
  const executable = installedRuntime(folder);
  const runtime = executable ? { executable } : await downloadRuntime(folder, DOWNLOAD_PATIENCE_MS);
  if ('failure' in runtime) return `could not be downloaded (${runtime.failure})`;
  return (await runElectron(runtime.executable, root)) ? null : 'could not start';
}

/** Opens the desktop application or, if Electron is unavailable, the same window in a browser. */
export async function openApplication(root: string = packageFile()): Promise<void> {
  const obstacle = await obstacleToElectron(root);
  if (!obstacle) return;
  console.error(`Electron's runtime ${obstacle}, so HSI Reserve opens in your browser.`);
  await serveWindow({ open: true });
}
