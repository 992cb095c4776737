// The policies of a book as rows, each with its place and its ID.
import type { StudyPolicy } from '../../../core/study/schema.ts';

/** `place` counts from 0 in the book, whatever the order or the filter on screen. */
export interface PolicyRow {
  place: number;
  id: string;
  policy: StudyPolicy;
}

export function rowsOf(policies: readonly StudyPolicy[]): PolicyRow[] {
  return policies.map((policy, place) => ({ place, id: policy.id ?? String(place + 1), policy }));
}

/** Returns a function that makes unused IDs: "A-1 copy", "A-1 copy 2". */
export function idMaker(rows: readonly PolicyRow[]): (stem: string) => string {
  const taken = new Set(rows.map(({ id }) => id));
  return (stem) => {
    let id = stem;
    for (let copy = 2; taken.has(id); copy++) id = `${stem} ${copy}`;
    taken.add(id);
    return id;
  };
}
