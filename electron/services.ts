import { join } from 'node:path';
import { app, type MessagePortMain, type UtilityProcess, utilityProcess } from 'electron';
import { entryFile } from '../core/runtime/locations.ts';

/** How long a service may take to close by itself. */
const CLOSING_MS = 3_000;

/** The utility processes that run the service. A new one starts whenever the page loads or its service stops. */
export class ServiceProcesses {
  readonly #running = new Set<UtilityProcess>();
  /** A process started in advance, so that it loads while the page does. */
  #spare?: UtilityProcess = this.#start();

  attach(port: MessagePortMain, onStopped: () => void): void {
    const service = this.#spare && this.#running.has(this.#spare) ? this.#spare : this.#start();
    this.#spare = undefined;
    for (const earlier of this.#running) if (earlier !== service) void this.#stop(earlier);
    service.once('exit', onStopped);
    service.postMessage('serve', [port]);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#running].map((service) => this.#stop(service)));
  }

  #start(): UtilityProcess {
    const service = utilityProcess.fork(entryFile('electron/service-process.ts', 'desktop-service'), [], {
      serviceName: 'HSI Reserve calculations',
      env: { ...process.env, NODE_COMPILE_CACHE: join(app.getPath('userData'), 'compile-cache') },
    });
    this.#running.add(service);
    service.on('error', (type, location) => console.error(`The service stopped: ${type} in ${location}.`));
    return service.once('exit', () => this.#running.delete(service));
  }

  #stop(service: UtilityProcess): Promise<void> {
    return new Promise((resolve) => {
      const deadline = setTimeout(() => {
        service.kill();
        resolve();
      }, CLOSING_MS);
      service.once('exit', () => {
        clearTimeout(deadline);
        resolve();
      });
      service.postMessage('stop');
    });
  }
}
