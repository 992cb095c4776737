// The book on chosen paths, on the worker threads. Paths that are to weigh the same are projected together.
import type { Job } from '../../runtime/job.ts';
import { FLOW_FIELDS, GROUP_PATHS, TILE_PATHS } from '../assembly/layout.ts';
import { addInto, runStoppableBlocks } from '../blocks.ts';
import type { PackedBook } from '../book.ts';
import { type PathCache, uncached } from '../cache.ts';
import type { Plan } from '../plan.ts';
import type { BookSums, ChosenResult, tasks } from '../worker.ts';

export function emptySums({ months, policyCount }: PackedBook): BookSums {
  return { flows: new Float64Array((months + 1) * FLOW_FIELDS), policyValues: new Float64Array(policyCount) };
}

export function addSums(totals: BookSums, amounts: BookSums, weight = 1): void {
  addInto(totals.flows, amounts.flows, weight);
  addInto(totals.policyValues, amounts.policyValues, weight);
}

/** As few tiles as will do, of even size, so that the threads finish together. */
function tilesOf(paths: Uint32Array): Uint32Array[] {
  const rising = paths.toSorted();
  const tiles = Math.ceil(paths.length / TILE_PATHS);
  const size = GROUP_PATHS * Math.ceil(paths.length / tiles / GROUP_PATHS);
  return Array.from({ length: tiles }, (_, tile) => rising.slice(tile * size, (tile + 1) * size)).filter(
    (tile) => tile.length > 0,
  );
}

/** `collect` is handed each tile of each group of path numbers. With `peakMonthOf`, policies are valued up to that month. */
export async function projectGroups(
  { source, book, paths }: Plan,
  groups: Uint32Array[],
  job: Job,
  cache: PathCache | undefined,
  collect: (result: ChosenResult, group: number, chosen: Uint32Array) => void,
  peakMonthOf?: (path: number) => number,
): Promise<void> {
  const blocks = groups.flatMap((members, group) => tilesOf(members).map((chosen) => ({ group, chosen })));
  const workers = job.pool.tasks<typeof tasks>('reserving');
  const { supply, release } = cache?.find(source, paths, book.usedDates) ?? uncached(source);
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
