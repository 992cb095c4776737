import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { electronPath, openInChromium, openInElectron } from './hosts.ts';

/**
 * Starts the application with a library of its own: in Electron where its runtime is present, otherwise in Chromium.
 * With HSI_RESERVE_WINDOW set, the service runs from source and the page is what `npm run build:window` put there.
 *
 * `close` fails if the page logged an error or asked for anything beyond its own files. `await using` calls it.
 */
export async function launchApp({ home, viewport = { width: 1440, height: 900 }, colorScheme, timezone } = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'hsi-reserve-app-'));
  home ??= join(scratch, 'home');
  const env = { HSI_RESERVE_HOME: home, ...(timezone && { TZ: timezone }) };
  const faults = [];

  function watch(page, origin) {
    const checkRequest = (request) => {
      const url = request.url().replace(/^ws/, 'http');
      if (!url.startsWith(`${origin}/`) && !/^(data|blob):/.test(url)) faults.push(`Request to ${url}`);
    };
    page.on('console', (message) => message.type() === 'error' && faults.push(`Console error: ${message.text()}`));
    page.on('pageerror', (error) => faults.push(`Uncaught ${error.stack ?? error}`));
    page.on('request', checkRequest).on('websocket', checkRequest);
  }

  const open = () =>
    (electronPath ? openInElectron : openInChromium)({ env, viewport, colorScheme, timezone, scratch }, watch);
  let host = await open();

  const app = {
    kind: electronPath ? 'electron' : 'browser',
    home,
    /** What `close` would fail on. A test that causes a fault on purpose checks it and empties this. */
    faults,
    /** A new page after `restart`. */
    get page() {
      return host.page;
    },
    /** What the host and the service have written to standard error. */
    log: () => host.log(),
    clipboardText: () => host.clipboardText(),

    /** Runs `trigger`, and answers the picker that it opens with a path or with `{ name, bytes }`. */
    async pickFile(file, trigger) {
      const path = typeof file === 'string' ? file : join(mkdtempSync(join(scratch, 'picked-')), file.name);
      if (path !== file) writeFileSync(path, file.bytes);
      await host.pickFile(path, trigger);
    },

    /** Runs `trigger`, and returns the file that it saves. The path lasts until `close`. */
    async savedFile(trigger) {
      const path = await host.saveFile(trigger);
      return { name: basename(path), path, bytes: readFileSync(path) };
    },

    /** Quits, starts again on the same library, and returns the new page. */
    async restart() {
      await host.stop();
      host = await open();
      return host.page;
    },

    async close() {
      await host.stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
      if (faults.length > 0) throw new Error(`${faults.splice(0).join('\n')}\n${host.log()}`);
    },
    [Symbol.asyncDispose]: () => app.close(),
  };
  return app;
}
