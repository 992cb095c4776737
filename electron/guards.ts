// The page comes from the application's own files, and can reach nothing else.
import { join } from 'node:path';
import { app, type IpcMainEvent, type IpcMainInvokeEvent, protocol, session } from 'electron';
import { windowFile } from '../core/cli/host/window-files.ts';

export const WINDOW_URL = 'app://window/';

/** Copying a table is the one thing that the page may ask for. */
const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';

export function guardBeforeReady(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, codeCache: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    // The page may reload itself.
    contents.on('will-navigate', (event) => event.url.split('#')[0] === WINDOW_URL || event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

export function guardSession(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)));
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !/^(app|blob|data):/.test(url) }));

  const folder = join(app.getAppPath(), 'out', 'renderer');
  protocol.handle('app', async ({ url }) => {
    const file = url.startsWith(WINDOW_URL) ? await windowFile(folder, new URL(url).pathname) : null;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}

export function isFromWindow({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
  return senderFrame?.url.startsWith(WINDOW_URL) ?? false;
}
