import type { BookSummary } from '../../reserving/types.ts';
import { whole } from '../../runtime/format.ts';

/** For a study that asks for efficient sampling: the method actually used, once there is a result. */
export function samplingInWords(book?: Partial<Pick<BookSummary, 'sampling'>>): string {
  if (!book?.sampling) return 'Efficient';
  const { method, valuedPaths } = book.sampling;
  if (method === 'plain') return 'Plain, as efficient sampling would save nothing here';
  return method === 'proxy'
    ? `Efficient: the whole book on a weighted sample of ${whole(valuedPaths)} paths`
    : 'Efficient: shocks shifted towards the tail, and paths weighted';
}
