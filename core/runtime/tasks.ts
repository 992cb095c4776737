import { type Problem, toProblem } from './problems.ts';

export type Tasks = Record<string, (input: never) => unknown>;
export type TaskReply = { value: unknown } | { problem: Problem };
export interface TaskRequest {
  /** Without a name, the thread only loads the module. */
  name?: string;
  input?: unknown;
  /** Where two threads are offered the same task, only the first to set this flag runs it. */
  claimFlag?: Int32Array;
}

export type RemoteTasks<T extends Tasks> = {
  [Name in keyof T]: (input: Parameters<T[Name]>[0]) => Promise<Awaited<ReturnType<T[Name]>>>;
};

export const newClaimFlag = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** Raises the flag, and says whether this thread was the first to do so. */
export const claim = (flag: Int32Array): boolean => Atomics.exchange(flag, 0, 1) === 0;

/**
 * The default export of a folder's worker.ts. Errors are sent as a `Problem`, so that an `InputError` keeps its type. A
 * task may run on the calling thread, where nothing is copied: it must not change its input, nor return a view of a
 * kernel's memory.
 */
export function serveTasks(tasks: Tasks): (request: TaskRequest) => Promise<TaskReply> {
  return async ({ name, input, claimFlag }) => {
    if (name === undefined || (claimFlag && !claim(claimFlag))) return { value: undefined };
    try {
      return { value: await tasks[name](input as never) };
    } catch (error) {
      return { problem: toProblem(error) };
    }
  };
}

/** The tasks as a pool would offer them, but run at once by the caller. */
export function onThisThread<T extends Tasks>(tasks: T): RemoteTasks<T> {
  const entries = Object.entries(tasks).map(([name, task]) => [name, async (input: never) => task(input)]);
  return Object.fromEntries(entries) as RemoteTasks<T>;
}
