import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { workerFile } from './locations.ts';
import { fromProblem } from './problems.ts';
import type { TaskReply, Tasks } from './tasks.ts';

type RemoteTasks<T extends Tasks> = {
  [Name in keyof T]: (input: Parameters<T[Name]>[0]) => Promise<Awaited<ReturnType<T[Name]>>>;
};

/** Tinypool replaces a worker after an error, but waits for ever on one that merely exits. So an exit becomes an error. */
function startWorkers(threads: number): Tinypool {
  const workers = new Tinypool({ minThreads: threads, maxThreads: threads }).on('error', () => {
    // An idle worker that dies is replaced, and no task is there to tell.
  });
  const watched = new WeakSet<object>();
  const watchNewWorkers = (): void => {
    for (const worker of workers.threads.filter((thread) => !watched.has(thread))) {
      watched.add(worker);
      worker.once('error', watchNewWorkers);
      worker.once('exit', (code) => {
        if (workers.threads.includes(worker)) worker.emit('error', new Error(`exit code ${code}`));
      });
    }
  };
  watchNewWorkers();
  return workers;
}

/** Worker threads, started on first use. A worker that dies is replaced; the task that it held fails. */
export class WorkerPool {
  readonly threads: number;
  #workers?: Tinypool;

  constructor(threads: number = availableParallelism()) {
    this.threads = threads;
  }

  /** The tasks of core/<folder>/worker.ts, as functions that run on a worker. */
  tasks<T extends Tasks>(folder: string): RemoteTasks<T> {
    return new Proxy({} as RemoteTasks<T>, {
      get: (_, name: string) => (input: unknown) => this.#run(folder, name, input),
    });
  }

  async close(): Promise<void> {
    const workers = this.#workers;
    this.#workers = undefined;
    await workers?.destroy();
  }

  async #run(folder: string, name: string, input: unknown): Promise<unknown> {
    const workers = (this.#workers ??= startWorkers(this.threads));
    let reply: TaskReply;
    try {
      reply = await workers.run({ name, input }, { filename: pathToFileURL(workerFile(folder)).href });
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`A calculation thread stopped (${reason}). Nothing was lost: run it again.`, { cause });
    }
    if ('problem' in reply) throw fromProblem(reply.problem);
    return reply.value;
  }
}
