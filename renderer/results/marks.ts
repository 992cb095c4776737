import type { Study } from '../../core/study/schema.ts';
import type { DataView } from '../../core/study/data/views.ts';

export function withSyntheticMark(title: string, isSynthetic: boolean | undefined): string {
  return isSynthetic ? `${title} (synthetic prices)` : title;
}

/** Adds to a title that its figures come from synthetic prices, if they do. */
export type Mark = (title: string) => string;

/**
 * The mark for a result of `study`. If its prices are no longer loaded, the file's name tells whether they were
 * synthetic.
 */
export function markFor({ data }: Study, loaded: DataView | undefined): Mark {
  const isSynthetic =
    data && (loaded?.summary.file === data.file ? loaded.summary.synthetic : /synthetic/i.test(data.file));
  return (title) => withSyntheticMark(title, isSynthetic);
}
