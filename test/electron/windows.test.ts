// A launch as the installed application on Windows, which ends while a workbook is being written.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packageFile } from '../../core/runtime/locations.ts';
import { app, lastCall, launchShell, system } from './shell.ts';

const home = mkdtempSync(join(tmpdir(), 'hsi-windows-'));

beforeAll(async () => {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  app.whenReady = () =>
    system.whenReady.promise.then(() => Object.defineProperty(process, 'platform', { value: platform }));
  await launchShell(home);
});
afterAll(() => rmSync(home, { recursive: true, maxRetries: 5 }));

test("the window has the identity of the installer's shortcuts", () => {
  const [, appId] = /^appId: (.+)$/m.exec(readFileSync(packageFile('electron-builder.yml'), 'utf8'));
  expect(lastCall('setAppUserModelId')).toEqual([appId]);
});

test('quitting waits for a file that is being written', async () => {
  const path = join(home, 'slow.xlsx');
  const disk = Promise.withResolvers();
  async function* slowly() {
    yield await disk.promise;
  }
  system.saveAnswer = { canceled: false, filePath: path };
  const saved = system.handlers.get('file:save')({ senderFrame: { url: 'app://window/' } }, 'slow.xlsx', slowly());
  await sleep(0);
  app.emit('will-quit', { preventDefault() {} });
  await expect
    .poll(() => system.services[0].exitCode ?? system.services[0].signalCode, { timeout: 30_000 })
    .not.toBeNull();
  await sleep(100);
  expect([system.calls.exit, existsSync(path)]).toEqual([undefined, false]);
  disk.resolve('whole');
  await saved;
  await expect.poll(() => system.calls.exit, { timeout: 30_000 }).toEqual([[]]);
  expect(readFileSync(path, 'utf8')).toBe('whole');
});
