// Shares tasks between the calling thread and worker threads. A worker takes a tenth of a second to start, and the
// calling thread has its code loaded already, so a short run may be over before any worker is needed.
import { claim, newClaimFlag, type TaskReply, type TaskRequest } from './tasks.ts';

/** A worker is sent its tasks ahead of time, as this thread cannot hand one over while it is running a task itself. */
const TASKS_PER_WORKER = 3;

type TaskRunner = (moduleUrl: string, request: TaskRequest) => Promise<TaskReply>;

interface QueuedTask {
  moduleUrl: string;
  request: TaskRequest;
  resolve(reply: TaskReply): void;
  reject(error: unknown): void;
}

export class TaskQueue {
  readonly #mostSent: number;
  readonly #runOnWorker: TaskRunner;
  readonly #waiting: QueuedTask[] = [];
  /**
   * Tasks sent to a worker and not yet answered, each with its claim flag, which the thread that starts the task sets.
   */
  readonly #sent = new Map<QueuedTask, Int32Array>();
  #isWorking = false;

  constructor(workers: number, runOnWorker: TaskRunner) {
    this.#mostSent = TASKS_PER_WORKER * workers;
    this.#runOnWorker = runOnWorker;
  }

  run(moduleUrl: string, request: TaskRequest): Promise<TaskReply> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ moduleUrl, request, resolve, reject });
      this.#send();
      if (!this.#isWorking) void this.#work();
    });
  }

  /** Fails the tasks that no thread has been given. */
  clear(): void {
    for (const { reject } of this.#waiting.splice(0)) reject(new Error('the threads were closed'));
  }

  /** Sends waiting tasks to the workers, up to their limit, leaving `kept` tasks for this thread. */
  #send(kept = 1): void {
    while (this.#waiting.length > kept && this.#sent.size < this.#mostSent) {
      const task = this.#waiting.shift()!;
      const claimFlag = newClaimFlag();
      this.#sent.set(task, claimFlag);
      const ifStillSent =
        <Value>(settle: (value: Value) => void) =>
        (value: Value): void => {
          if (this.#sent.delete(task)) settle(value);
          this.#send();
        };
      this.#runOnWorker(task.moduleUrl, { ...task.request, claimFlag }).then(
        ifStillSent(task.resolve),
        ifStillSent(task.reject),
      );
    }
  }

  /** Reclaims for this thread the most recently sent task that no worker has started. */
  #takeBack(): QueuedTask | undefined {
    const [task] = [...this.#sent].findLast(([, claimFlag]) => claim(claimFlag)) ?? [];
    if (task) this.#sent.delete(task);
    return task;
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    for (;;) {
      // Between tasks, the workers' replies are collected and progress is shown.
      await new Promise((resolve) => setImmediate(resolve));
      const task = this.#waiting.shift() ?? this.#takeBack();
      if (!task) break;
      this.#send(0);
      await import(/* @vite-ignore */ task.moduleUrl)
        .then((module: { default(request: TaskRequest): Promise<TaskReply> }) => module.default(task.request))
        .then(task.resolve, task.reject);
    }
    this.#isWorking = false;
  }
}
