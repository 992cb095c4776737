import { threadId } from 'node:worker_threads';
import { InputError } from '../../core/runtime/problems.ts';
import { serveTasks } from '../../core/runtime/tasks.ts';

export default serveTasks({
  square: (value) => value * value,
  /** Counts its own runs, and says where it ran. */
  count: ({ runs, task }) => {
    Atomics.add(runs, task, 1);
    return threadId;
  },
  /** Holds its thread until the flag is raised. */
  wait: (flag) => {
    Atomics.wait(flag, 0, 0);
    return threadId;
  },
  raise: (flag) => {
    Atomics.store(flag, 0, 1);
    Atomics.notify(flag, 0);
    return threadId;
  },
  refuse: (details) => {
    throw new InputError('The term is too long.', details);
  },
  fail: () => {
    throw new RangeError('Out of range.');
  },
  exit: () => process.exit(3),
  crash: () =>
    new Promise(() => {
      setImmediate(() => {
        throw new Error('Uncaught.');
      });
    }),
});
