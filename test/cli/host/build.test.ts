// What only the bundled build can get wrong.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { packageFile } from '../../../core/runtime/locations.ts';
import { scratchFolder } from '../../support/studies.ts';

test('every part of the build loads, those that are seldom asked for included', () => {
  const parts = globSync(packageFile('out', 'main', '{chunks,workers}', '*.js')).map(
    (file) => pathToFileURL(file).href,
  );
  expect(parts.length).toBeGreaterThan(20);
  const script = 'for (const part of process.argv.slice(1)) await import(part);';
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', script, ...parts]);
  expect([status, `${stderr}`]).toEqual([0, '']);
});

// Without a desktop, Linux opens an address with the program that BROWSER names.
test.runIf(process.platform === 'linux')('serve hands its address to the browser', async () => {
  const folder = scratchFolder();
  const [browser, opened] = [join(folder, 'browser'), join(folder, 'opened')];
  writeFileSync(browser, `#!/bin/sh\necho "$1" > "${opened}"`, { mode: 0o755 });
  const env = { PATH: `${folder}:${process.env.PATH}`, BROWSER: 'browser', HSI_RESERVE_HOME: folder };
  const server = spawn(process.execPath, [packageFile('bin', 'hsi-reserve.js'), 'serve'], { env });
  onTestFinished(() => (server.kill(), once(server, 'exit')));
  const [address] = await once(server.stdout, 'data');
  await expect.poll(() => existsSync(opened) && readFileSync(opened, 'utf8'), { timeout: 20_000 }).toBe(`${address}`);
});
