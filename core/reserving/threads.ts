// Chooses where a book's blocks are projected. They are the same blocks, and give the same bits, wherever that is.
import type { Job } from '../runtime/job.ts';
import { onThisThread, type RemoteTasks } from '../runtime/tasks.ts';
import type { PackedBook } from './packed-book.ts';
import type { PathSupply } from './supply.ts';
import { tasks } from './worker.ts';

/** In months of one policy on one path. So little takes a few milliseconds, and less than sending it to the workers would. */
const MOST_STEPS_HERE = 500_000;

export function projectionTasks(
  job: Job,
  book: PackedBook,
  supply: PathSupply,
  paths: number,
): RemoteTasks<typeof tasks> {
  const isLight = 'stored' in supply && paths * book.stepsPerPath <= MOST_STEPS_HERE;
  return isLight ? onThisThread(tasks) : job.pool.tasks<typeof tasks>('reserving');
}
