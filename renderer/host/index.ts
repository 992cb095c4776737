// Everything that the window needs from whichever host shows it.
import type { ServiceApi, ServiceEvents } from '../../core/service/api.ts';
import { type ConnectionState, connectService } from '../../core/service/client.ts';
import { browserPlatform } from './browser.ts';
import type { Command } from './commands.ts';
import { desktopPlatform } from './desktop.ts';
import { editsText, listenForShortcuts } from './shortcuts.ts';
import type { DesktopBridge, OpenedFile, Platform } from './types.ts';

export { readFile } from './browser.ts';
export type { Command } from './commands.ts';
export type { OpenedFile } from './types.ts';

declare global {
  interface Window {
    desktop?: DesktopBridge;
  }
}

/** Calls of the service, `openFile` and `saveFile` fail with a `ServiceError`. */
export interface Host extends Omit<Platform, 'openLink'> {
  service: ServiceApi;
  /** From a menu or a shortcut. */
  onCommand(handler: (command: Command) => void): void;
  /** From the recent files, a second launch or the file manager. A browser has none of these. */
  onFileOpened(handler: (file: OpenedFile) => void): void;
  /** After a restart the service still has the library, but nothing that the old one held in memory. */
  onConnection(handler: (state: ConnectionState) => void): void;
}

/** Resolves at once. Calls wait until the service has started. */
export async function connectHost(events: ServiceEvents): Promise<Host> {
  const bridge = window.desktop;
  const { openLink, ...platform } = bridge ? desktopPlatform(bridge) : browserPlatform;
  const commandHandlers: ((command: Command) => void)[] = [];
  const connectionHandlers: ((state: ConnectionState) => void)[] = [];

  const run = (command: Command): void => commandHandlers.forEach((handler) => handler(command));
  listenForShortcuts(run);
  bridge?.onCommand((command) => (editsText(command) ? document.execCommand(command) : run(command)));

  return {
    ...platform,
    service: connectService(openLink, events, (state) => connectionHandlers.forEach((handler) => handler(state))),
    onCommand: (handler) => void commandHandlers.push(handler),
    onFileOpened: (handler) => bridge?.onFileOpened(handler),
    onConnection: (handler) => void connectionHandlers.push(handler),
  };
}
