import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import { workerFile } from './locations.ts';
import { fromProblem } from './problems.ts';
import type { TaskReply, Tasks } from './tasks.ts';

/** What every long computation is handed. */
export interface Job {
  pool: WorkerPool;
  signal?: AbortSignal;
  /** The share done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

type RemoteTasks<T extends Tasks> = {
  [Name in keyof T]: (input: Parameters<T[Name]>[0]) => Promise<Awaited<ReturnType<T[Name]>>>;
};

/** Tinypool replaces a worker after an error, but waits for ever on one that merely exits. So an exit becomes an error. */
async function startWorkers(threads: number): Promise<Tinypool> {
  // Workers load this file too, for `runBlocks`, and should not pay for the pool.
  const { Tinypool } = await import('tinypool');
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
  #workers?: Promise<Tinypool>;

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
    await (await workers)?.destroy();
  }

  async #run(folder: string, name: string, input: unknown): Promise<unknown> {
    const workers = await (this.#workers ??= startWorkers(this.threads));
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

/**
 * Runs blocks 0 to count - 1, one per thread at a time, and hands each result to `collect` in block order, so that sums
 * do not depend on the number of threads. Cancelling takes effect between blocks: keep them well under a second.
 */
export async function runBlocks<Result>(
  job: Job,
  count: number,
  run: (block: number) => Promise<Result>,
  collect: (result: Result, block: number) => void,
): Promise<void> {
  // Two blocks a thread are under way, so that no worker waits for its next one.
  const lookahead = 2 * job.pool.threads;
  const underWay: Promise<Result>[] = [];
  let started = 0;
  for (let block = 0; block < count; block++) {
    job.signal?.throwIfAborted();
    while (started < count && underWay.length < lookahead) {
      const promise = run(started++);
      promise.catch(() => {
        // Raised when its turn comes, unless an earlier failure has ended the run.
      });
      underWay.push(promise);
    }
    collect(await underWay.shift()!, block);
    job.onProgress?.((block + 1) / count);
  }
  job.signal?.throwIfAborted();
}

/** The same job, for a part that takes up the stretch of its progress from `from` to `to`. */
export function partOf(job: Job, from: number, to: number): Job {
  return { ...job, onProgress: (fraction) => job.onProgress?.(from + fraction * (to - from)) };
}
