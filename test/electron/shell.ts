// Runs the built main process and preload on the stand-in. Node loads them, so that nothing can reach the real
// `electron` package, which would start a download.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { setImmediate as settled } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import { packageFile } from '../../core/runtime/locations.ts';

const url = new URL('./stand-in.ts', import.meta.url).href;
registerHooks({
  resolve: (name, context, next) => (name === 'electron' ? { url, shortCircuit: true } : next(name, context)),
});

const load = createRequire(import.meta.url);
export const { app, ipcMain, system } = load('./stand-in.ts');

/** The arguments of the latest call of that name. */
export const lastCall = (name) => system.calls[name]?.at(-1);

export async function launchShell(home, commandLine = []) {
  process.env.HSI_RESERVE_HOME = home;
  process.argv = ['electron', packageFile(), ...commandLine];
  // `require` also proves that the bundle has no top-level await, which would keep Electron from becoming ready.
  load(packageFile(load(packageFile('package.json')).main));
  system.ready = true;
  system.whenReady.resolve();
  await settled();
}

/** Loads a page: runs the preload with the one module that a sandbox offers, and returns what it exposes. */
export function loadPage(pageUrl = lastCall('loadURL')[0]) {
  const event = { sender: system.windows[0].webContents, senderFrame: { url: pageUrl } };
  const exposed = {};
  system.page = Object.assign(new EventEmitter(), {
    send: (channel, ...values) => ipcMain.emit(channel, event, ...values),
    postMessage: (channel, message, ports) => ipcMain.emit(channel, { ...event, ports }, message),
    invoke: async (channel, ...values) =>
      structuredClone(await system.handlers.get(channel)(event, ...structuredClone(values))),
  });
  const modules = {
    electron: { ipcRenderer: system.page, contextBridge: { exposeInMainWorld: (key, api) => (exposed[key] = api) } },
  };
  const preload = readFileSync(lastCall('BrowserWindow')[0].webPreferences.preload, 'utf8');
  runInNewContext(preload, { require: (name) => modules[name], MessageChannel, crypto });
  return exposed.desktop;
}
