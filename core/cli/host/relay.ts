import { type ChildProcess, fork } from 'node:child_process';
import type { WebSocket } from 'ws';

/** How long a service may take to close by itself. */
const CLOSING_MS = 3_000;

/** Gives each page a service process of its own, and carries frames between the two until either ends. */
export class ServiceRelay {
  readonly #serviceFile: string;
  readonly #running = new Set<ChildProcess>();
  /** A spare service process, started in advance so that it loads while the browser does. */
  #spare?: { child: ChildProcess; frames: Uint8Array[] };

  constructor(serviceFile: string) {
    this.#serviceFile = serviceFile;
    const spare = { child: this.#start(), frames: [] as Uint8Array[] };
    spare.child.once('message', (frame: Uint8Array) => spare.frames.push(frame));
    this.#spare = spare;
  }

  attach(socket: WebSocket): void {
    const { child, frames } = this.#spare?.child.connected ? this.#spare : { child: this.#start(), frames: [] };
    this.#spare = undefined;
    for (const frame of frames) socket.send(frame);
    child.on('message', (frame: Uint8Array) => socket.send(frame));
    child.once('exit', () => socket.close());
    child.on('error', () => socket.close());
    socket.on('message', (frame) => child.connected && child.send(frame));
    socket.on('error', () => socket.terminate());
    socket.once('close', () => void this.#stop(child));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#running].map((child) => this.#stop(child)));
  }

  #start(): ChildProcess {
    // The child's output is kept off the host's standard output, which must hold only the address.
    const child = fork(this.#serviceFile, { serialization: 'advanced', execArgv: [], stdio: ['ignore', 2, 2, 'ipc'] });
    this.#running.add(child);
    return child.once('exit', () => this.#running.delete(child));
  }

  async #stop(child: ChildProcess): Promise<void> {
    if (!this.#running.has(child)) return;
    const deadline = setTimeout(() => child.kill('SIGKILL'), CLOSING_MS);
    const exited = new Promise((resolve) => child.once('exit', resolve));
    if (child.connected) child.disconnect();
    await exited;
    clearTimeout(deadline);
  }
}
