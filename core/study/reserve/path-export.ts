import { sourceOf } from '../../reserving/plan.ts';
import { InputError } from '../../runtime/problems.ts';
import { factorChunks } from '../../simulation/path-export.ts';
import { jobOf, type Run } from '../engine.ts';
import { valuationOf } from './valuation.ts';

/** The study's first paths as a CSV file, up to the longest term of its policies. */
export async function* pathFileChunks(run: Run, paths: number): AsyncGenerator<Uint8Array> {
  if (run.study.indices) {
    throw new InputError('A path file holds one index, and this study has several. Remove the others to export.', {
      field: 'indices',
    });
  }
  const source = sourceOf(await valuationOf(run));
  for await (const chunk of factorChunks(source, paths, jobOf(run, 'Writing paths'))) yield Buffer.from(chunk);
}
