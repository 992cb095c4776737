// A study as a JSON file, with the files that it names beside it.
import { dirname, resolve } from 'node:path';
import type { InputFile } from '../import/types.ts';
import { readInputFile } from '../runtime/input-files.ts';
import { whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { type Content, contentOf, type StudyFiles } from './inputs.ts';
import { parseStudy } from './parse.ts';
import { fileReferences, type Study } from './schema.ts';
import { placedAt } from './sources.ts';

export interface LoadedStudy {
  study: Study;
  files: StudyFiles;
}

// Notepad and PowerShell save with a byte-order mark, and often as UTF-16.
function decoded(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

export function parseStudyFile({ name, bytes }: InputFile): Study {
  if (bytes.length > LIMITS.studyBytes) {
    throw new InputError(
      `${name} is over the limit of ${whole(LIMITS.studyBytes / 2 ** 20)} MB for a study. Put the policies in a file of their own.`,
    );
  }
  let value: unknown;
  try {
    value = JSON.parse(decoded(bytes));
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, ' ');
    throw new InputError(`${name} is not a study: it is not valid JSON. ${reason}.`);
  }
  return parseStudy(value);
}

export async function loadStudyFile(path: string): Promise<LoadedStudy> {
  const study = parseStudyFile({ name: path, bytes: await readInputFile(path) });
  const files = new Map<string, Content>();
  for (const { file, field } of fileReferences(study)) {
    if (files.has(file)) continue;
    const section = field.slice(0, -'.file'.length);
    files.set(file, contentOf(await placedAt(section, () => readInputFile(resolve(dirname(path), file)))));
  }
  return { study, files };
}
