// Writes paths in the layout that path-file.ts reads.
import type { Job } from '../runtime/job.ts';
import { InputError } from '../runtime/problems.ts';
import { blockSize, checkPaths, simulateBlock } from './simulate.ts';
import type { PathSource } from './types.ts';
import type { tasks } from './worker.ts';

const SIGNIFICANT_DIGITS = 9;
/** About half a megabyte of text. */
const PATH_MONTHS_PER_CHUNK = 50_000;

/** A CSV line for each path of a block: a leading 1, then each month's own factor. */
export function factorLines(source: PathSource, firstPath: number, count: number, index: number): string {
  const { months, days } = source.horizon;
  const levels = simulateBlock(source, firstPath, count).levels.subarray(index * (months + days.length) * count);
  let text = '';
  for (let path = 0; path < count; path++) {
    const cells = ['1'];
    for (let month = 0, previous = 1; month < months; month++) {
      const level = levels[month * count + path];
      cells.push((level / previous).toPrecision(SIGNIFICANT_DIGITS));
      previous = level;
    }
    text += `${cells.join(',')}\r\n`;
  }
  return text;
}

/** The path file of one index, piece by piece. Only one piece for each thread is held, however slow the reader. */
export async function* factorChunks(source: PathSource, paths: number, job: Job, index = 0): AsyncGenerator<string> {
  checkPaths(source, paths);
  if (source.horizon.months === 0) {
    throw new InputError('A path file holds whole months. Give a term in months.', { field: 'policies' });
  }
  const workers = job.pool.tasks<typeof tasks>('simulation');
  const size = blockSize(source, PATH_MONTHS_PER_CHUNK);
  for (let firstPath = 0; firstPath < paths;) {
    job.signal?.throwIfAborted();
    const chunks: Promise<string>[] = [];
    for (; chunks.length < job.pool.threads && firstPath < paths; firstPath += size) {
      chunks.push(workers.factorLines({ source, firstPath, count: Math.min(size, paths - firstPath), index }));
    }
    yield* await Promise.all(chunks);
    job.onProgress?.(Math.min(1, firstPath / paths));
  }
}
