import { hash } from 'node:crypto';
import type { InputFile } from '../import/types.ts';
import { InputError } from '../runtime/problems.ts';
import type { BaseStudy } from './schema/base.ts';
import { fileReferences } from './schema/references.ts';

/** The bytes of an input file, and their SHA-256. */
export interface Content {
  hash: string;
  bytes: Uint8Array;
}

/** The files that a study names, by the name that it gives them. The engine never reads the disk. */
export type StudyFiles = ReadonlyMap<string, Content>;

export function hashOf(data: string | Uint8Array): string {
  return hash('sha256', data);
}

export function contentOf(bytes: Uint8Array): Content {
  return { hash: hashOf(bytes), bytes };
}

export function fileNamesOf(study: BaseStudy): string[] {
  return [...new Set(fileReferences(study).map(({ file }) => file))];
}

export function inputFile(files: StudyFiles, name: string): InputFile & Content {
  const content = files.get(name);
  if (!content) throw new InputError(`The file ${name} has not been opened.`);
  return { name, ...content };
}
