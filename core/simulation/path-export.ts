// Writes paths in the layout that path-file.ts reads.
import type { Job } from '../runtime/job.ts';
import { InputError } from '../runtime/problems.ts';
import { blockSize, checkPaths } from './simulate.ts';
import type { PathSource } from './types.ts';
import type { tasks } from './worker.ts';

/** About half a megabyte of text. */
const PATH_MONTHS_PER_CHUNK = 50_000;

/**
 * The path file of one index, in chunks. At most one chunk for each thread is held in memory, however slow the reader.
 */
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
