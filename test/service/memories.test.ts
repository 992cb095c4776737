import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { packageFile } from '../../core/runtime/locations.ts';
import { connectService } from '../../core/service/client.ts';
import { PRICES, scratchFolder, SMALL_STUDY } from '../support/studies.ts';

test("on 64 cores, saving and verifying stay well under Chromium's limit on WebAssembly memories", async () => {
  const child = fork(packageFile('out', 'main', 'browser-service.js'), {
    serialization: 'advanced',
    execArgv: ['--import', pathToFileURL(join(import.meta.dirname, 'memory-cap.ts')).href],
    env: { ...process.env, HSI_RESERVE_HOME: scratchFolder() },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  onTestFinished(() => child.kill());
  const link = { send: (frame) => child.send(frame), onFrame: (handler) => child.on('message', handler), onClose() {} };
  const service = connectService(
    () => link,
    { progress() {} },
    () => {},
  );

  const { hash } = await service.holdFile({ name: 'prices.csv', bytes: Buffer.from(PRICES) });
  const study = { ...SMALL_STUDY, projection: { paths: 20_000 }, league: { paths: 1000 }, backtest: {} };
  const labels = { name: 'A', notes: '', tags: [] };
  const { id } = await service.saveScenario('save', { study, inputs: { 'prices.csv': hash } }, labels);
  for (const job of ['one', 'two']) expect((await service.verifyScenario(job, id)).outcome).toBe('identical');

  child.disconnect();
  const [memories] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  expect(Number(memories)).toBeGreaterThan(32);
  expect(Number(memories)).toBeLessThan(110);
});
