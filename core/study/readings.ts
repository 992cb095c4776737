import type { FileReading } from '../import/reading.ts';
import { readBook } from './book.ts';
import type { Run } from './engine.ts';

/** How each of the study's files was understood. */
export async function readingsOf(run: Run): Promise<FileReading[]> {
  const book = run.study.policies && (await readBook(run)).reading;
  return book ? [book] : [];
}
