// Studies are never changed in place: an edit gives a new one that shares all it did not touch.
import type { Draft } from '../../core/service/api.ts';
import { fileReferences, type Study } from '../../core/study/schema.ts';

/** A copy with `value` at the path. `undefined` removes the key. */
export function withValueAt<Part>(part: Part, [key, ...rest]: string[], value: unknown): Part {
  if (key === undefined) return value as Part;
  const child = withValueAt((part as Record<string, unknown> | undefined)?.[key], rest, value);
  if (Array.isArray(part)) return part.with(Number(key), child) as Part;
  const copy: Record<string, unknown> = { ...part, [key]: child };
  if (child === undefined) delete copy[key];
  return copy as Part;
}

/** Keeps only the files that the study names. */
export function draftWith(study: Study, inputs: Draft['inputs']): Draft {
  const names = fileReferences(study).map(({ file }) => file);
  return { study, inputs: Object.fromEntries(Object.entries(inputs).filter(([name]) => names.includes(name))) };
}

/** Two different files of one name are told apart as "prices.csv" and "prices (2).csv". */
export function freeName(name: string, hash: string, inputs: Draft['inputs']): string {
  let candidate = name;
  for (let copy = 2; Object.hasOwn(inputs, candidate) && inputs[candidate] !== hash; copy++) {
    candidate = name.replace(/(\.[^.]*)?$/, ` (${copy})$1`);
  }
  return candidate;
}

/** Each of `fields` is a study key, such as `model.source`. */
export function without(study: Study, ...fields: string[]): Study {
  return fields.reduce((rest, field) => withValueAt(rest, field.split('.'), undefined), study);
}
