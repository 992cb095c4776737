// The two ways to show the window in a test. Each gives a page, its own way with files, and `stop`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from 'playwright-core';
import { electronPackage, installedRuntime } from '../../core/cli/host/electron-runtime.ts';
import { packageFile } from '../../core/runtime/locations.ts';
import { launchChromium } from '../../scripts/chromium.ts';

const WAIT_MS = 60_000;
const fromSource = Boolean(process.env.HSI_RESERVE_WINDOW);
const ENTRY = fromSource ? packageFile('core', 'cli', 'main.ts') : packageFile('bin', 'hsi-reserve.js');

const electronFolder = fromSource ? null : electronPackage(packageFile());
export const electronPath = (electronFolder && installedRuntime(electronFolder)) ?? undefined;

/** Runs `hsi-reserve serve` and waits for its address. */
export async function startServer(env, entry = ENTRY) {
  const server = spawn(process.execPath, [entry, 'serve', '--no-open'], { env: { ...process.env, ...env } });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const exited = once(server, 'exit');
  const [url] = await Promise.race([
    once(createInterface(server.stdout), 'line'),
    once(server, 'close').then(() => Promise.reject(new Error(`The browser host did not start:\n${log}`))),
  ]);
  return { url, pid: server.pid, log: () => log, stop: () => (server.kill(), exited) };
}

export async function openInChromium({ env, viewport, colorScheme, timezone, scratch }, watch) {
  const [started, launched] = await Promise.allSettled([startServer(env), launchChromium()]);
  const [server, browser] = [started.value, launched.value];
  const stop = () => Promise.resolve(browser?.close()).finally(() => server?.stop());
  try {
    if (!server || !browser) throw started.reason ?? launched.reason;
    const permissions = ['clipboard-read', 'clipboard-write'];
    const page = await browser.newPage({ viewport, colorScheme, timezoneId: timezone, permissions });
    watch(page, new URL(server.url).origin);
    // Playwright takes over file pickers only some time after a listener is added, and a shortcut can open one sooner.
    page.on('filechooser', () => {});
    await page.goto(server.url);
    return {
      page,
      stop,
      log: server.log,
      clipboardText: () => page.evaluate(() => navigator.clipboard.readText()),
      async pickFile(path, trigger) {
        const [chooser] = await Promise.all([page.waitForEvent('filechooser'), trigger()]);
        await chooser.setFiles(path);
      },
      async saveFile(trigger) {
        const [download] = await Promise.all([page.waitForEvent('download', { timeout: WAIT_MS }), trigger()]);
        const path = join(mkdtempSync(join(scratch, 'saved-')), download.suggestedFilename());
        await download.saveAs(path);
        return path;
      },
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

export async function openInElectron({ env, viewport, colorScheme, timezone, scratch }, watch) {
  const electron = await _electron.launch({
    executablePath: electronPath,
    args: [packageFile()],
    env: { ...process.env, ...env },
    colorScheme,
    timezoneId: timezone,
  });
  let log = '';
  electron.process().stderr.on('data', (text) => (log += text));
  const page = await electron.firstWindow();
  watch(page, 'app://window');
  await page.setViewportSize(viewport);
  return {
    page,
    stop: () => electron.close(),
    log: () => log,
    clipboardText: () => electron.evaluate(({ clipboard }) => clipboard.readText()),
    async pickFile(path, trigger) {
      await electron.evaluate(({ dialog }, chosen) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
      }, path);
      await trigger();
    },
    async saveFile(trigger) {
      const folder = mkdtempSync(join(scratch, 'saved-'));
      await electron.evaluate(({ dialog }, chosen) => {
        globalThis.savedPath = undefined;
        dialog.showSaveDialog = async (_, { defaultPath }) => {
          globalThis.savedPath = `${chosen}/${defaultPath.split(/[\\/]/).at(-1)}`;
          return { canceled: false, filePath: globalThis.savedPath };
        };
      }, folder);
      await trigger();
      for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; await sleep(50)) {
        const path = await electron.evaluate(() => globalThis.savedPath);
        if (path && existsSync(path)) return join(folder, basename(path));
      }
      throw new Error('No file was saved.');
    },
  };
}
