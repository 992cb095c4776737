import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { workerFile } from './locations.ts';
import { fromProblem } from './problems.ts';
import { TaskQueue } from './task-queue.ts';
import type { RemoteTasks, TaskReply, TaskRequest, Tasks } from './tasks.ts';

const BLOCKS_WHILE_STARTING = 8;

const urlOf = (folder: string): string => pathToFileURL(workerFile(folder)).href;

/**
 * Tinypool replaces a worker after an error, but waits for ever on one that merely exits. So an exit becomes an error.
 */
function startWorkers(threads: number, concurrentTasksPerWorker: number): Tinypool {
  // A worker that is closed while it loads its code can miss the signal. Blocked in Atomics.wait, it would then never exit.
  const workers = new Tinypool({
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker,
    useAtomics: false,
  }).on('error', () => {
    // An idle worker that dies is replaced, and has no task to fail.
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

export interface PoolOptions {
  /**
   * The calling thread runs tasks too, and counts among `threads`. For the command line, which need not stay
   * responsive.
   */
  includesCaller?: boolean;
}

/** Threads for tasks, started on first use. A worker that dies is replaced; the task that it held fails. */
export class WorkerPool {
  readonly threads: number;
  /** How many blocks of a computation to keep under way, so that no thread waits for its next one. */
  readonly blocksUnderWay: number;
  readonly #workerCount: number;
  readonly #queue?: TaskQueue;
  readonly #warmFolders = new Set<string>();
  #workers?: Tinypool;

  constructor(threads: number = availableParallelism(), { includesCaller = false }: PoolOptions = {}) {
    this.threads = threads;
    this.#workerCount = includesCaller ? threads - 1 : threads;
    // Blocks are collected in order, so the calling thread needs extra blocks to run while a worker starts up.
    this.blocksUnderWay = 2 * threads + (includesCaller ? BLOCKS_WHILE_STARTING : 0);
    if (includesCaller) this.#queue = new TaskQueue(this.#workerCount, (url, task) => this.#runOnWorker(url, task));
  }

  /** The tasks of core/<folder>/worker.ts, as functions that run on any of the threads. */
  tasks<T extends Tasks>(folder: string): RemoteTasks<T> {
    return new Proxy({} as RemoteTasks<T>, {
      get: (_, name: string) => (input: unknown) => this.#run(folder, name, input),
    });
  }

  /** Starts the workers and has them load a folder's tasks. The first task will report any failure to do so. */
  warmUp(folder: string): void {
    if (this.#warmFolders.has(folder)) return;
    this.#warmFolders.add(folder);
    for (let worker = 0; worker < this.#workerCount; worker++) this.#runOnWorker(urlOf(folder), {}).catch(() => {});
  }

  async close(): Promise<void> {
    const workers = this.#workers;
    this.#workers = undefined;
    this.#queue?.clear();
    await workers?.destroy();
  }

  #runOnWorker(filename: string, request: TaskRequest): Promise<TaskReply> {
    // `TaskQueue` limits the tasks sent. Tinypool must not queue any itself: it cannot dispatch them while this thread
    // is busy with a task.
    this.#workers ??= startWorkers(this.#workerCount, this.#queue ? Number.MAX_SAFE_INTEGER : 1);
    return this.#workers.run(request, { filename });
  }

  async #run(folder: string, name: string, input: unknown): Promise<unknown> {
    const [url, request] = [urlOf(folder), { name, input }];
    let reply: TaskReply;
    try {
      reply = await (this.#queue ? this.#queue.run(url, request) : this.#runOnWorker(url, request));
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`A calculation thread stopped (${reason}). Nothing was lost: run it again.`, { cause });
    }
    if ('problem' in reply) throw fromProblem(reply.problem);
    return reply.value;
  }
}
