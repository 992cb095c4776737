// renderer/host in real Chromium, joined by the browser host to a service that only tries the channel.
import { existsSync, mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { LIMITS } from '../../../core/runtime/limits.ts';
import { COMMANDS } from '../../../renderer/host/commands.ts';
import { chromiumPath, launchChromium } from '../../../scripts/chromium.ts';
import { chromiumTest } from '../../support/browser.ts';
import { isRunning, startProbeHost } from './probe.ts';

const scratch = mkdtempSync(join(tmpdir(), 'hsi-page-'));
const outDir = join(scratch, 'window');
const patient = { timeout: 30_000 };
let browser, server, page;

const heard = () => page.evaluate(() => window.heard);
const servicePid = () => page.evaluate(() => window.host.service.pid());
const problemOf = (method) =>
  page.evaluate((name) => window.host.service[name]().catch((error) => error.problem), method);

if (chromiumPath) {
  beforeAll(async () => {
    await build({
      root: join(import.meta.dirname, 'page'),
      base: './',
      configFile: false,
      logLevel: 'error',
      build: { outDir },
    });
    browser = await launchChromium();
  });
  beforeEach(async () => {
    server = await startProbeHost(outDir);
    page = await browser.newPage();
    await page.goto(server.url);
  });
  afterEach(() => page.close().then(server.close));
}
afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

chromiumTest('values, progress and problems cross the channel', async () => {
  const echoed = await page.evaluate(async () => {
    const sent = { absent: undefined, series: Float64Array.of(0.1, NaN), proxied: new Proxy({ name: '恒生' }, {}) };
    const { series, ...rest } = await window.host.service.echo(sent);
    await window.host.service.report('job');
    return { ...rest, series: [series.constructor.name, ...series] };
  });
  expect(echoed).toStrictEqual({ absent: undefined, proxied: { name: '恒生' }, series: ['Float64Array', 0.1, NaN] });
  expect(await heard()).toEqual([['job', { fraction: 0.5 }]]);
  expect(await problemOf('refuse')).toEqual({ kind: 'input', message: 'Too many paths.', field: 'projection.paths' });
  expect(await problemOf('constructor')).toEqual({
    kind: 'failure',
    message: 'The service has no method named constructor.',
  });
  expect(await problemOf('unsendable')).toMatchObject({ kind: 'failure' });
});

chromiumTest('when the service dies, the call under way fails and the next one works', async () => {
  const pid = await servicePid();
  const underWay = problemOf('hang');
  await servicePid();
  process.kill(pid, 'SIGKILL');
  expect(await underWay).toEqual({
    kind: 'failure',
    message: expect.stringContaining('stopped before it had finished'),
  });
  expect(await servicePid()).not.toBe(pid);
  expect(await heard()).toEqual(['lost', 'restored']);
});

chromiumTest('when the host has gone, calls say so', async () => {
  await servicePid();
  await server.close();
  await expect.poll(heard, patient).toEqual(['lost']);
  expect(await problemOf('pid')).toEqual({
    kind: 'failure',
    message: expect.stringContaining('start HSI Reserve again'),
  });
});

chromiumTest('a reload lets a short call finish, ends a stuck service and starts another', async () => {
  const pid = await servicePid();
  const path = join(scratch, 'last call');
  await page.evaluate((file) => void window.host.service.writeSoon(file), path);
  await page.reload();
  const stuckPid = await servicePid();
  await page.evaluate(() => void window.host.service.spin());
  await page.reload();
  expect([pid, stuckPid]).not.toContain(await servicePid());
  await expect.poll(() => [pid, stuckPid].map(isRunning), patient).toEqual([false, false]);
  expect(existsSync(path)).toBe(true);
});

chromiumTest('every command has a shortcut', async () => {
  const expected = [];
  for (const [command, { keys }] of Object.entries(COMMANDS)) {
    for (const key of keys) await page.keyboard.press(key.replace('CmdOrCtrl', 'ControlOrMeta'));
    expected.push(...keys.map(() => command));
  }
  for (const key of ['s', 'Shift+S', 'ControlOrMeta+Alt+s']) await page.keyboard.press(key);
  expect(await heard()).toEqual(expected);
});

chromiumTest('Undo edits the text in a text field, and the study elsewhere', async () => {
  await page.getByRole('textbox').pressSequentially('6');
  await page.keyboard.press('ControlOrMeta+z');
  expect(await page.getByRole('textbox').inputValue()).toBe('');
  await page.keyboard.press('ControlOrMeta+s');
  await page.getByRole('checkbox').press('ControlOrMeta+z');
  expect(await heard()).toEqual(['save', 'undo']);
});

async function pick(path) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByRole('button').click()]);
  expect(await chooser.element().getAttribute('accept')).toBe('.csv,.xlsx');
  await (path ? chooser.setFiles(path) : chooser.element().dispatchEvent('cancel'));
  return page.evaluate(() => window.opened);
}

chromiumTest('opens a file, takes a cancel, and refuses a file past the limit', async () => {
  const path = join(scratch, '恒生 指數.csv');
  writeFileSync(path, Uint8Array.of(0, 255, 10));
  expect(await pick(path)).toEqual({ name: '恒生 指數.csv', bytes: Uint8Array.of(0, 255, 10) });
  expect(await pick(null)).toBeNull();
  truncateSync(path, LIMITS.fileBytes + 1);
  expect(await pick(path)).toEqual({
    kind: 'input',
    message: expect.stringContaining('is 201 MB, and the limit is 200 MB'),
  });
});

chromiumTest('saves a file as a download', async () => {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.evaluate(() => window.host.saveFile('儲備 2026.xlsx', Uint8Array.of(1, 2, 3).subarray(1))),
  ]);
  expect(download.suggestedFilename()).toBe('儲備 2026.xlsx');
  expect([...readFileSync(await download.path())]).toEqual([2, 3]);
});

chromiumTest('the page cannot run an inline script or fetch anything', async () => {
  const outcome = await page.evaluate(async () => {
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return { ran: 'ran' in window, fetched: await fetch(location.href).then(Boolean, () => false) };
  });
  expect(outcome).toEqual({ ran: false, fetched: false });
});
