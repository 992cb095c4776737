// A study as a JSON file, with the files that it names beside it.
import { dirname, resolve } from 'node:path';
import { readJson } from '../import/json.ts';
import type { InputFile } from '../import/types.ts';
import { readInputFile } from '../runtime/input-files.ts';
import { whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { type Content, contentOf, type StudyFiles } from './inputs.ts';
import { parseStudy } from './parse.ts';
import { fileReferences, type Study } from './schema.ts';
import { placedAt } from './data/sources.ts';

export interface LoadedStudy {
  study: Study;
  files: StudyFiles;
}

export async function parseStudyFile({ name, bytes }: InputFile): Promise<Study> {
  if (bytes.length > LIMITS.studyBytes) {
    throw new InputError(
      `${name} is over the limit of ${whole(LIMITS.studyBytes / 2 ** 20)} MB for a study. Put the policies in a file of their own.`,
    );
  }
  return parseStudy(await readJson({ name, bytes }));
}

/** Reads the files that a study names, which are found from `folder`. */
export async function loadFilesOf(study: Study, folder: string): Promise<StudyFiles> {
  const files = new Map<string, Content>();
  for (const { file, field } of fileReferences(study)) {
    if (files.has(file)) continue;
    const section = field.slice(0, -'.file'.length);
    files.set(file, contentOf(await placedAt(section, () => readInputFile(resolve(folder, file)))));
  }
  return files;
}

export async function loadStudyFile(path: string): Promise<LoadedStudy> {
  const study = await parseStudyFile({ name: path, bytes: await readInputFile(path) });
  return { study, files: await loadFilesOf(study, dirname(path)) };
}
