// The package's API, `import … from 'hsi-reserve'`. bin/index.js wraps it to support older versions of Node.
import type * as z from 'zod';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { datesToKeep } from '../study/analyses.ts';
import { Engine, type Progress } from '../study/engine.ts';
import { parseStudy } from '../study/parse.ts';
import type { StudyResult } from '../study/result.ts';
import { runStudy } from '../study/run.ts';
import { loadFilesOf } from '../study/study-file.ts';
import type { writtenStudySchema } from './schema.ts';

/** What a study file holds. */
export type Study = z.input<typeof writtenStudySchema>;
export type Result = StudyResult;

export interface RunOptions {
  /** The folder that the study's file names are relative to. By default, the working folder. */
  folder?: string;
  /** By default, one for each core. The figures do not depend on it. */
  threads?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Gives what `hsi-reserve run --json` prints. Bad input is an error named `InputError`, with the study key in `field`. */
export async function run(
  study: Study,
  { folder = '.', threads, signal, onProgress }: RunOptions = {},
): Promise<Result> {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= LIMITS.threads)) {
    throw new InputError(`Give a whole number of threads, from 1 to ${LIMITS.threads}.`);
  }
  signal?.throwIfAborted();
  const parsed = parseStudy(study);
  const files = await loadFilesOf(parsed, folder);
  const engine = new Engine(threads, datesToKeep(parsed));
  try {
    const result = await runStudy({ study: parsed, files, engine, signal, onProgress });
    signal?.throwIfAborted();
    return JSON.parse(JSON.stringify(result)) as Result;
  } finally {
    await engine.close();
  }
}
