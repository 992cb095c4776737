// The book on chosen paths, on the worker threads. Paths of equal weight are projected together.
import type { Job } from '../../runtime/job.ts';
import { GROUP_PATHS } from '../assembly/layout.ts';
import { blockPaths, runStoppableBlocks } from '../blocks.ts';
import { type PathCache, uncached } from '../cache.ts';
import type { Plan } from '../plan.ts';
import { projectionTasks } from '../threads.ts';
import type { ChosenResult } from '../worker.ts';

/** As few blocks of up to `most` paths as will do, of even size, so that the threads finish together. */
function blocksOf(paths: Uint32Array, most: number): Uint32Array[] {
  const rising = paths.toSorted();
  const size = GROUP_PATHS * Math.ceil(paths.length / Math.ceil(paths.length / most) / GROUP_PATHS);
  return Array.from({ length: Math.ceil(paths.length / size) }, (_, block) =>
    rising.slice(block * size, (block + 1) * size),
  );
}

/**
 * `collect` is handed each block of each group of path numbers. With `peakMonthOf`, policies are valued up to that
 * month.
 */
export async function projectGroups(
  { source, book, paths }: Plan,
  groups: Uint32Array[],
  job: Job,
  cache: PathCache | undefined,
  collect: (result: ChosenResult, group: number, chosen: Uint32Array) => void,
  peakMonthOf?: (path: number) => number,
): Promise<void> {
  const chosenPaths = groups.reduce((count, members) => count + members.length, 0);
  const most = blockPaths(book, chosenPaths);
  const blocks = groups.flatMap((members, group) => blocksOf(members, most).map((chosen) => ({ group, chosen })));
  const { supply, release } = cache?.find(source, paths, book.usedDates) ?? uncached(source);
  const workers = projectionTasks(job, book, supply, chosenPaths);
  await runStoppableBlocks(
    job,
    blocks.length,
    (block, stop) => {
      const { chosen } = blocks[block];
      const peakMonths = peakMonthOf && Uint16Array.from(chosen, peakMonthOf);
      return workers.projectChosen({ book, supply, stop, paths: chosen, peakMonths });
    },
    (result, block) => collect(result, blocks[block].group, blocks[block].chosen),
  ).finally(release);
}
