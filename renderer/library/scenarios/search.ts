import type { ScenarioEntry } from '../../../core/library/types.ts';
import { compareText } from '../../components/table/columns.ts';

// Folds case, and the full-width letters and digits that Chinese keyboards type.
const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

/**
 * The scenarios that have the tag, and every search word in their number, name, notes, tags, model or last price date.
 */
export function matching(entries: readonly ScenarioEntry[], search: string, tag: string | null): ScenarioEntry[] {
  const words = folded(search).split(/\s+/).filter(Boolean);
  const hasWords = ({ id, name, notes, tags, headline }: ScenarioEntry): boolean => {
    const text = folded([name, notes, ...tags, headline.model, headline.asAt].join('\n'));
    return words.every((word) => word === `#${id}` || text.includes(word));
  };
  return entries.filter((entry) => (tag === null || entry.tags.includes(tag)) && (!words.length || hasWords(entry)));
}

export function tagsOf(entries: readonly ScenarioEntry[]): string[] {
  return [...new Set(entries.flatMap(({ tags }) => tags))].sort(compareText);
}
