import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { entryFile, packageFile } from '../../runtime/locations.ts';
import { ServiceRelay } from './relay.ts';

async function openInBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import('open');
    await open(url);
  } catch {
    console.error('No browser could be started. Paste the address into one.');
  }
}

/** Runs the browser host until the user stops it. Its address is the only line on standard output. */
export async function serveWindow({ port = 0, open }: { port?: number; open: boolean }): Promise<void> {
  const windowFolder = process.env.HSI_RESERVE_WINDOW || packageFile('out', 'renderer');
  if (!existsSync(join(windowFolder, 'index.html'))) {
    throw new Error(`The window has not been built in ${windowFolder}. Run "npm run build".`);
  }
  // The service takes longest to start, so it goes ahead of the server's own code.
  const relay = new ServiceRelay(entryFile('core/cli/host/service-process.ts', 'browser-service'));
  const { startHost } = await import('./server.ts');
  const host = await startHost({ port, windowFolder, relay });
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  console.log(host.url);
  console.error('HSI Reserve is running at that address, for this computer only. Press Ctrl+C to stop it.');
  if (open) void openInBrowser(host.url);
  await stopped;
  await host.close();
}
