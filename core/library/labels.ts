import { whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import type { ScenarioLabels } from './types.ts';

function checkLength(text: string, limit: number, field: string, what: string): string {
  if (text.length > limit) throw new InputError(`${what} may have up to ${whole(limit)} characters.`, { field });
  return text;
}

export function checkName(name: string): string {
  if (name.trim() === '') throw new InputError('Give it a name.', { field: 'name' });
  return checkLength(name.trim(), LIMITS.nameLength, 'name', 'A name');
}

/** Trimmed, with each tag once. */
export function checkLabels({ name, notes, tags }: ScenarioLabels): ScenarioLabels {
  const distinct = [...new Set(tags.map((tag) => tag.trim()).filter((tag) => tag !== ''))];
  if (distinct.length > LIMITS.tags)
    throw new InputError(`A scenario may have up to ${LIMITS.tags} tags.`, { field: 'tags' });
  return {
    name: checkName(name),
    notes: checkLength(notes, LIMITS.notesLength, 'notes', 'Notes'),
    tags: distinct.map((tag) => checkLength(tag, LIMITS.nameLength, 'tags', 'A tag')),
  };
}
