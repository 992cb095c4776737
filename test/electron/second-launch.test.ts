import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchShell, system } from './shell.ts';

test('a second launch quits, with no window and no service', async () => {
  const home = mkdtempSync(join(tmpdir(), 'hsi-second-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  system.hasLock = false;
  await launchShell(home);
  expect(system.calls).toEqual({ quit: [[]] });
});
