// The part of the `electron` module that the shell uses, checked against electron.d.ts. It records what it is asked,
// and refuses what Electron's documentation forbids. The utility process is a real process.
import { ok } from 'node:assert';
import { type ChildProcess, fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import type { MessagePort as NodePort } from 'node:worker_threads';
import { packageFile } from '../../core/runtime/locations.ts';
import type { Envelope } from './utility-process.ts';

type Handler = Parameters<Electron.IpcMain['handle']>[1];

/** What a test sets before the launch, and reads after it. */
export const system = {
  hasLock: true,
  ready: false,
  whenReady: Promise.withResolvers<void>(),
  paths: { documents: '/documents' } as Record<string, string>,
  calls: {} as Record<string, unknown[][]>,
  openAnswer: { canceled: true, filePaths: [] } as Electron.OpenDialogReturnValue,
  saveAnswer: { canceled: true, filePath: '' } as Electron.SaveDialogReturnValue,
  windows: [] as BrowserWindow[],
  services: [] as ChildProcess[],
  handlers: new Map<string, Handler>(),
  /** The `ipcRenderer` of the page now loaded. */
  page: new EventEmitter(),
};

/** A call that is recorded, and that Electron allows only before or only after `ready` if `whenReady` says so. */
function recorded<Result = void>(name: string, whenReady?: boolean, result?: () => Result) {
  return (...values: unknown[]): Result => {
    ok(whenReady === undefined || whenReady === system.ready, `${name} was called at the wrong time`);
    (system.calls[name] ??= []).push(values);
    return result?.() as Result;
  };
}

export const app = Object.assign(new EventEmitter(), {
  name: 'HSI Reserve',
  isPackaged: true,
  getVersion: () => '1.2.3',
  getAppPath: () => packageFile(),
  getPath: (name) => system.paths[name],
  setPath: (name, path) => void (system.paths[name] = path),
  requestSingleInstanceLock: () => system.hasLock,
  releaseSingleInstanceLock: recorded('releaseSingleInstanceLock'),
  setAppUserModelId: recorded('setAppUserModelId'),
  whenReady: () => system.whenReady.promise,
  setAboutPanelOptions: recorded('setAboutPanelOptions'),
  addRecentDocument: recorded('addRecentDocument'),
  clearRecentDocuments: recorded('clearRecentDocuments'),
  quit: recorded('quit'),
  exit: recorded('exit'),
} satisfies Partial<Electron.App>);

export class BrowserWindow implements Partial<
  Pick<Electron.BrowserWindow, 'loadURL' | 'focus' | 'restore' | 'isMinimized' | 'isDestroyed'>
> {
  readonly webContents = Object.assign(new EventEmitter(), {
    send: (channel, ...values): void => {
      ok(!this.webContents.isDestroyed(), 'Object has been destroyed');
      system.page.emit(channel, {}, ...structuredClone(values));
    },
    isDestroyed: (): boolean => false,
    reload: recorded('reload'),
    setWindowOpenHandler: recorded('setWindowOpenHandler'),
  } satisfies Partial<Electron.WebContents>);
  loadURL = recorded('loadURL', true, () => Promise.resolve());
  focus = recorded('focus');
  restore = recorded('restore');
  isMinimized = () => true;
  isDestroyed = () => false;

  constructor(options: Electron.BrowserWindowConstructorOptions) {
    recorded('BrowserWindow', true)(options);
    system.windows.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }
}

export const dialog = {
  showOpenDialog: recorded('showOpenDialog', true, async () => system.openAnswer),
  showSaveDialog: recorded('showSaveDialog', true, async () => system.saveAnswer),
  showMessageBox: recorded('showMessageBox', true, async () => ({ response: 0, checkboxChecked: false })),
  showErrorBox: recorded('showErrorBox'),
} satisfies Partial<Electron.Dialog>;

export const ipcMain = Object.assign(new EventEmitter(), {
  handle(channel, handler) {
    ok(!system.handlers.has(channel), `${channel} has a handler already`);
    system.handlers.set(channel, handler);
  },
} satisfies Partial<Electron.IpcMain>);

export const Menu = {
  buildFromTemplate: (template) => ({ items: template, popup: () => recorded('popup')(template) }) as Electron.Menu,
  setApplicationMenu: recorded('setApplicationMenu'),
} satisfies Partial<typeof Electron.Menu>;

export const nativeTheme = { shouldUseDarkColors: false } satisfies Partial<Electron.NativeTheme>;

export const protocol = {
  registerSchemesAsPrivileged: recorded('registerSchemesAsPrivileged', false),
  handle: recorded('protocol.handle', true),
} satisfies Partial<Electron.Protocol>;

export const screen = {
  getPrimaryDisplay: recorded(
    'getPrimaryDisplay',
    true,
    () => ({ workAreaSize: { width: 1280, height: 680 } }) as Electron.Display,
  ),
} satisfies Partial<Electron.Screen>;

export const session = {
  defaultSession: {
    setPermissionCheckHandler: recorded('setPermissionCheckHandler', true),
    setPermissionRequestHandler: recorded('setPermissionRequestHandler', true),
    setSpellCheckerEnabled: recorded('setSpellCheckerEnabled', true),
    setSpellCheckerLanguages: recorded('setSpellCheckerLanguages', true),
    webRequest: {
      onBeforeRequest: recorded('onBeforeRequest', true),
    } as Partial<Electron.WebRequest> as Electron.WebRequest,
  } satisfies Partial<Electron.Session>,
};

export const utilityProcess = {
  fork(modulePath: string, args?: string[], options?: Electron.ForkOptions) {
    recorded('fork', true)(modulePath);
    const execArgv = ['--import', new URL('./utility-process.ts', import.meta.url).href];
    const child = fork(modulePath, args, {
      env: options?.env as NodeJS.ProcessEnv,
      execArgv,
      serialization: 'advanced',
    });
    const send = (envelope: Envelope): boolean => child.send(envelope, () => {});
    const service = Object.assign(new EventEmitter(), {
      kill: () => child.kill(),
      postMessage(data, transfer = []) {
        send({ data, withPort: transfer.length > 0 });
        for (const port of transfer as unknown as NodePort[]) {
          port.on('message', (frame) => send({ frame })).on('close', () => send('port closed'));
          child.on('message', (frame) => port.postMessage(frame));
        }
      },
    } satisfies Partial<Electron.UtilityProcess>);
    system.services.push(child.on('exit', (status) => service.emit('exit', status)));
    return service;
  },
};
