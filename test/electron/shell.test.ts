// One launch of the built shell, taken from its start to its end.
import { existsSync, mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { LIMITS } from '../../core/runtime/limits.ts';
import { connectService } from '../../core/service/client.ts';
import { COMMANDS } from '../../renderer/host/commands.ts';
import { desktopPlatform } from '../../renderer/host/desktop.ts';
import { app, lastCall, launchShell, loadPage, system } from './shell.ts';

const home = mkdtempSync(join(tmpdir(), 'hsi shell 恒生 '));
const patient = { timeout: 30_000 };
let bridge, platform, webContents;

function fileOf(name, content = name) {
  writeFileSync(join(home, name), content);
  return join(home, name);
}

/** Emits an event, and tells whether a listener prevented it. */
function prevents(emitter, name, details = {}, ...values) {
  const preventDefault = vi.fn();
  emitter.emit(name, { ...details, preventDefault }, ...values);
  return preventDefault.mock.calls.length > 0;
}

const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
const menuItem = (label) => flatten(lastCall('setApplicationMenu')[0].items).find((item) => item.label === label);

beforeAll(async () => {
  await launchShell(home, ['--some-switch', 'too long'.repeat(50), fileOf('at launch.json')]);
  expect(system.calls.showErrorBox).toBeUndefined();
  bridge = loadPage();
  platform = desktopPlatform(bridge);
  ({ webContents } = system.windows[0]);
});
afterAll(() => {
  for (const service of system.services) service.kill('SIGKILL');
  rmSync(home, { recursive: true, maxRetries: 5 });
});

describe('guards', () => {
  test('the window is sandboxed, remembered, and fits a small display', () => {
    expect(lastCall('BrowserWindow')[0]).toMatchObject({
      name: 'main',
      windowStatePersistence: true,
      height: 680,
      minHeight: 680,
      webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
    });
    expect(existsSync(lastCall('BrowserWindow')[0].icon)).toBe(true);
  });

  test('the page and all that it names are served, under a policy that allows no connection', async () => {
    const [pageUrl] = lastCall('loadURL');
    const get = (path) => lastCall('protocol.handle')[1](new Request(new URL(path, pageUrl)));
    const page = await get('');
    expect(page.headers.get('Content-Security-Policy')).toContain("connect-src 'none'");
    const named = [...(await page.text()).matchAll(/(?:src|href)="(\.\/[^"]+)"/g)].map((match) => match[1]);
    expect(named).toContainEqual(expect.stringMatching(/\.js$/));
    for (const path of named) expect((await get(path)).status, path).toBe(200);
    for (const path of ['../main/index.js', '..%2fmain/index.js', 'app://other/'])
      expect((await get(path)).status, path).toBe(404);
  });

  test('navigation, new windows, requests and permissions are refused', () => {
    expect(prevents(webContents, 'will-navigate', { url: 'https://other.test/' })).toBe(true);
    expect(prevents(webContents, 'will-navigate', { url: 'file:///dropped.csv' })).toBe(true);
    expect(prevents(webContents, 'will-navigate', { url: 'app://window/' })).toBe(false);
    expect(prevents(webContents, 'will-navigate', { url: 'app://window/#reserves' })).toBe(false);
    expect(prevents(webContents, 'will-attach-webview')).toBe(true);
    expect(lastCall('setWindowOpenHandler')[0]({})).toEqual({ action: 'deny' });

    const answers = [];
    const answer = (value) => answers.push(value);
    for (const url of ['https://other.test/', 'file:///a', 'app://window/'])
      lastCall('onBeforeRequest')[0]({ url }, answer);
    expect(answers.splice(0).map(({ cancel }) => cancel)).toEqual([true, true, false]);
    for (const permission of ['media', 'clipboard-sanitized-write']) {
      lastCall('setPermissionRequestHandler')[0](webContents, permission, answer);
      answer(lastCall('setPermissionCheckHandler')[0](webContents, permission));
    }
    expect(answers).toEqual([false, false, true, true]);
  });

  test('another page gets no dialog and no service', async () => {
    const { page } = system;
    const foreign = loadPage('https://other.test/');
    system.page = page;
    expect(await foreign.openFile([])).toMatchObject({ problem: { kind: 'failure' } });
    foreign.openLink();
    foreign.openLink();
    expect(system.calls.showOpenDialog).toBeUndefined();
    expect(system.services).toHaveLength(1);
  });
});

describe('menus and files', () => {
  const opened = [];
  const openedNames = () => opened.map(({ name }) => name);

  test('every command has a menu item that reaches the page', () => {
    const heard = [];
    bridge.onCommand((command) => heard.push(command));
    for (const { label } of Object.values(COMMANDS)) menuItem(label).click();
    expect(heard).toEqual(Object.keys(COMMANDS));
  });

  test.skipIf(process.platform === 'darwin')('zooming in needs no Shift', () => {
    const items = flatten(lastCall('setApplicationMenu')[0].items);
    expect(items.find(({ role }) => role === 'zoomIn').accelerator).toBe('Ctrl+=');
  });

  test('files from the command line wait for the page; those of a second launch and of the system follow', async () => {
    bridge.onFileOpened((file) => opened.push(file));
    await expect.poll(openedNames, patient).toEqual(['at launch.json']);
    fileOf('second.csv');
    app.emit('second-instance', {}, ['electron', '--allow-file-access', 'second.csv', 'absent.csv'], home);
    await expect.poll(openedNames, patient).toHaveLength(2);
    expect(prevents(app, 'open-file', {}, fileOf('P&L.csv'))).toBe(true);
    await expect.poll(openedNames, patient).toEqual(['at launch.json', 'second.csv', 'P&L.csv']);
    expect(new TextDecoder().decode(opened[1].bytes)).toBe('second.csv');
    expect([system.calls.restore, system.calls.focus]).toEqual([[[]], [[]]]);
  });

  test('recent files are kept, open again, and leave the list when they have gone', async () => {
    const stored = () => JSON.parse(readFileSync(join(home, 'desktop', 'recent-files.json'), 'utf8'));
    menuItem(join(home, 'second.csv')).click();
    await expect
      .poll(stored, patient)
      .toEqual(['second.csv', 'P&L.csv', 'at launch.json'].map((name) => join(home, name)));
    rmSync(join(home, 'P&L.csv'));
    menuItem(join(home, 'P&&L.csv')).click();
    await expect.poll(stored, patient).toHaveLength(2);
    expect(lastCall('showMessageBox')[1].message).toContain('P&L.csv: there is no such file');
    menuItem('Clear list').click();
    expect(menuItem('Open recent').enabled).toBe(false);
  });

  test('the open dialog gives a file, a cancel or a refusal', async () => {
    const filters = [{ name: 'Prices', extensions: ['csv'] }];
    expect(await platform.openFile(filters)).toBeNull();
    expect(lastCall('showOpenDialog')[1]).toMatchObject({
      defaultPath: home,
      filters: expect.arrayContaining(filters),
    });
    system.openAnswer = { canceled: false, filePaths: [fileOf('價格.csv', 'a')] };
    expect(await platform.openFile(filters)).toEqual({ name: '價格.csv', bytes: Uint8Array.of(97) });
    truncateSync(join(home, '價格.csv'), LIMITS.fileBytes + 1);
    await expect(platform.openFile(filters)).rejects.toMatchObject({
      problem: { kind: 'input', message: expect.stringContaining('the limit') },
    });
  });

  test('the save dialog offers a name that Windows takes, and a workbook open in Excel is left alone', async () => {
    expect(await platform.saveFile('../Q1: 95%?.xlsx', Uint8Array.of(1))).toBe('cancelled');
    expect(lastCall('showSaveDialog')[1].defaultPath).toBe(join(home, '.._Q1_ 95%_.xlsx'));
    system.saveAnswer = { canceled: false, filePath: join(home, 'a.xlsx') };
    expect(await platform.saveFile('a.xlsx', Uint8Array.of(1))).toBe('saved');
    fileOf('~$a.xlsx');
    await expect(platform.saveFile('a.xlsx', Uint8Array.of(2))).rejects.toThrow('open in Excel');
    expect([...readFileSync(join(home, 'a.xlsx'))]).toEqual([1]);
  });

  test('a name typed without its extension gets it, unless that would replace a file unasked', async () => {
    system.saveAnswer = { canceled: false, filePath: join(home, 'CTE 99.5') };
    await platform.saveFile('a.xlsx', Uint8Array.of(1));
    await platform.saveFile('a.xlsx', Uint8Array.of(2));
    expect(['CTE 99.5.xlsx', 'CTE 99.5'].map((name) => readFileSync(join(home, name))[0])).toEqual([1, 2]);
  });

  test('an export replaces an earlier one, but no input, library or file of another kind', async () => {
    const paths = (factor) => Buffer.from(`1,${factor.toPrecision(9)}\r\n`);
    const saveAs = (name, factor) => {
      system.saveAnswer = { canceled: false, filePath: join(home, name) };
      return platform.saveFile(name, paths(factor));
    };
    for (const factor of [1.1, 1.2]) await saveAs('paths.csv', factor);
    system.openAnswer = { canceled: false, filePaths: [join(home, 'paths.csv')] };
    await platform.openFile([]);
    await expect(saveAs('paths.csv', 1.3)).rejects.toThrow('one of the input files');
    expect(readFileSync(join(home, 'paths.csv'))).toEqual(paths(1.2));
    await expect(saveAs('library.sqlite', 1)).rejects.toThrow('it is the library');
    await expect(saveAs('CTE 99.5.xlsx', 1)).rejects.toThrow('is not a file of paths');
  });

  test('a file manager may name a file by its URL', async () => {
    app.emit('second-instance', {}, ['electron', pathToFileURL(fileOf('年終 2024.json')).href], home);
    await expect.poll(openedNames, patient).toContain('年終 2024.json');
  });

  test.each(['render-process-gone', 'did-navigate'])('after %s, a file waits for the next page', async (event) => {
    webContents.emit(event, {}, { reason: 'oom' });
    bridge = loadPage();
    platform = desktopPlatform(bridge);
    prevents(app, 'open-file', {}, fileOf(`${event}.csv`));
    // Time for the file to be sent too early.
    await sleep(200);
    bridge.onFileOpened((file) => opened.push(file));
    await expect.poll(openedNames, patient).toContain(`${event}.csv`);
  });

  test('the page that crashed was opened again', () => {
    expect(system.calls.reload).toHaveLength(1);
  });
});

describe('the service', () => {
  const states = [];
  let service, reloaded, draft;

  test('values the first example on the built workers and kernels, and saves it in SQLite', async () => {
    service = connectService(platform.openLink, { progress() {} }, (state) => states.push(state));
    const startup = await service.start();
    expect(startup.libraryPath).toContain(home);
    ({ draft } = startup.work);
    draft.study.projection.paths = 2_000;
    const { result } = await service.value('value', draft);
    expect(result.reserves.at(-1).cte.value).toBeGreaterThan(0);
    await service.saveScenario('save', draft, { name: 'Before the crash', notes: '', tags: [] });
    expect(system.services).toHaveLength(1);
  });

  test('a service that dies in a run is replaced, with the library intact', async () => {
    const long = structuredClone(draft);
    long.study.projection.paths = LIMITS.paths;
    const run = service.value('long', long).catch((error) => error.problem);
    await service.listScenarios();
    system.services[0].kill('SIGKILL');
    expect(await run).toEqual({ kind: 'failure', message: expect.stringContaining('stopped before it had finished') });
    expect(await service.listScenarios()).toMatchObject([{ name: 'Before the crash' }]);
    expect(states).toEqual(['lost', 'restored']);
  });

  test('a reloaded page gets a new service, and does not hear of the end of the old one', async () => {
    reloaded = connectService(loadPage().openLink, { progress() {} }, (state) => states.push(state));
    await expect.poll(() => system.services[1].exitCode, patient).toBe(0);
    expect(await reloaded.listScenarios()).toHaveLength(1);
    expect(states).toEqual(['lost', 'restored']);
  });

  test('quitting makes way for a new launch, answers a last call, and waits for the service', async () => {
    app.emit('window-all-closed');
    expect(system.calls.quit).toHaveLength(1);
    webContents.isDestroyed = () => true;
    expect(prevents(app, 'will-quit')).toBe(true);
    expect(system.calls.releaseSingleInstanceLock).toHaveLength(1);
    expect(system.calls.exit).toBeUndefined();
    expect(() => menuItem('Methods').click()).not.toThrow();
    const answers = [];
    void reloaded.listScenarios().then((scenarios) => answers.push(scenarios.length));
    await expect.poll(() => system.calls.exit, patient).toEqual([[]]);
    expect(system.services.at(-1).exitCode).toBe(0);
    await expect.poll(() => answers, patient).toEqual([1]);
  });
});
