// Chooses whether a book's blocks are projected on this thread or on the workers. The results are identical either way.
import type { Job } from '../runtime/job.ts';
import { onThisThread, type RemoteTasks } from '../runtime/tasks.ts';
import type { PackedBook } from './packed-book.ts';
import type { PathSupply } from './supply.ts';
import { tasks } from './worker.ts';

/** In policy-months summed over the paths. This much takes a few milliseconds, less than sending it to the workers. */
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
