import type { DropChoices } from '../../../core/import/types.ts';
import type { Study } from '../../../core/study/schema.ts';
import type { StudyDocument } from '../../state/document.svelte.ts';
import { withValueAt } from '../../state/edits.ts';
import { sectionOfIndex } from '../../state/sources.ts';

export function dropsOf({ data, indices }: Study, place: number): Partial<DropChoices> {
  return (place === 0 ? data : indices?.others[place - 1])?.drop ?? {};
}

export function setDateDropped(document: StudyDocument, place: number, date: string, isDropped: boolean): void {
  const { dates = [], ...rest } = dropsOf(document.study, place);
  const changed = [...dates.filter((other) => other !== date), ...(isDropped ? [date] : [])].sort();
  const drop = changed.length > 0 ? { ...rest, dates: changed } : rest;
  document.update((study) =>
    withValueAt(study, [...sectionOfIndex(place).split('.'), 'drop'], Object.keys(drop).length > 0 ? drop : undefined),
  );
}
