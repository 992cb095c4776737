import { readdir, readFile } from 'node:fs/promises';
import { packageFile } from '../../runtime/locations.ts';
import { InputError } from '../../runtime/problems.ts';
import { type LoadedStudy, loadStudyFile } from '../study-file.ts';

/** What the first launch opens on. */
export const FIRST_EXAMPLE = 'ten-year-guarantee.json';

const exampleFile = (...name: string[]): string => packageFile('resources', 'examples', ...name);

export async function listExamples(): Promise<{ file: string; name: string }[]> {
  const others = (await readdir(exampleFile())).filter((file) => file.endsWith('.json') && file !== FIRST_EXAMPLE);
  const nameOf = async (file: string): Promise<string> => JSON.parse(await readFile(exampleFile(file), 'utf8')).name;
  return Promise.all([FIRST_EXAMPLE, ...others.sort()].map(async (file) => ({ file, name: await nameOf(file) })));
}

export async function loadExample(file: string): Promise<LoadedStudy> {
  if (!(await readdir(exampleFile())).includes(file)) throw new InputError(`There is no example named ${file}.`);
  return loadStudyFile(exampleFile(file));
}
