import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packageFile } from '../../../core/runtime/locations.ts';

test.skipIf(process.platform === 'win32')('Ctrl+C leaves the service to close its library in order', async () => {
  const home = mkdtempSync(join(tmpdir(), 'hsi-service-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const service = fork(packageFile('core', 'cli', 'host', 'service-process.ts'), {
    env: { ...process.env, HSI_RESERVE_HOME: home },
    execArgv: [],
    serialization: 'advanced',
  });
  await once(service, 'message');
  service.kill('SIGINT');
  service.disconnect();
  expect(await once(service, 'exit')).toEqual([0, null]);
});
