import { basename, dirname, resolve } from 'node:path';
import { readScenario } from '../../library/scenario-workbook.ts';
import type { ScenarioEntry } from '../../library/types.ts';
import { writeFileAtomically } from '../../runtime/files.ts';
import { readInputFile } from '../../runtime/input-files.ts';
import { InputError } from '../../runtime/problems.ts';
import { workbookOf } from '../../service/documents.ts';
import { datesToKeep, type StudyRun } from '../../study/analyses.ts';
import type { Runner } from '../../study/engine.ts';
import { parseStudy } from '../../study/parse.ts';
import { pathFileChunks } from '../../study/reserve/path-export.ts';
import { checkSignable } from '../../study/reports/signing.ts';
import type { StudyResult } from '../../study/result.ts';
import { runStudy } from '../../study/run.ts';
import { type LoadedStudy, loadStudyFile } from '../../study/study-file.ts';
import { documents } from '../../word/load.ts';
import { studyReport } from '../reports/study.ts';
import { checkOutputFlags, type OutputOptions, print, withEngine, withLibrary } from '../terminal.ts';

export interface RunOptions extends OutputOptions {
  save?: boolean;
  league?: boolean;
}

/** Prefixes an error with the study file and key, and names the study key that answers its question. */
function placedInStudy(error: unknown, path: string): unknown {
  if (!(error instanceof InputError)) return error;
  const { field, question, message } = error;
  const answer =
    question &&
    ` Set "${question.option}" to ${question.choices.map(({ value }) => JSON.stringify(value)).join(' or ')}.`;
  const place = field ? `${path}, ${field}: ` : message.includes(path) ? '' : `${path}: `;
  return new InputError(`${place}${message}${answer ?? ''}`);
}

/** An exported workbook or a scenario file brings its input files with it. */
async function load(path: string): Promise<LoadedStudy> {
  if (!/\.(xlsx|hsiscenario)$/i.test(path)) return loadStudyFile(path);
  const { name, study, files } = await readScenario(path, await readInputFile(path));
  return { study: { ...study, name }, files };
}

async function writeFiles(
  run: StudyRun,
  result: StudyResult,
  options: RunOptions,
  saved?: ScenarioEntry,
): Promise<void> {
  try {
    if (options.xlsx) await writeFileAtomically(options.xlsx, await workbookOf(run, result, saved));
    if (options.report) {
      await writeFileAtomically(options.report, await (await documents()).studyDocument(run.study, result, saved));
    }
    if (options.exportPaths) {
      await writeFileAtomically(
        options.exportPaths,
        pathFileChunks(run, result.book?.paths ?? run.study.projection.paths),
      );
    }
  } catch (error) {
    throw saved && error instanceof InputError
      ? new InputError(`${error.message} The run is saved as scenario ${saved.id}.`)
      : error;
  }
}

export async function runCommand(path: string, options: RunOptions): Promise<void> {
  const inStudy = (error: unknown): Promise<never> => Promise.reject(placedInStudy(error, path));
  const loaded = await load(path).catch(inStudy);
  const study = options.league ? parseStudy({ league: {}, ...loaded.study }) : loaded.study;
  const name = study.name?.trim() || basename(path, '.json');
  if (options.report) await Promise.resolve(study).then(checkSignable).catch(inStudy);
  await checkOutputFlags(options, [path, ...[...loaded.files.keys()].map((file) => resolve(dirname(path), file))]);
  // Check the library first, so that a long run does not end in a failure to save.
  if (options.save) await withLibrary(({ database }) => database.checkIntegrity());

  const work = async (runner: Runner): Promise<{ result: StudyResult; saved?: ScenarioEntry }> => {
    const run = { ...runner, study, files: loaded.files };
    const result = await runStudy(run).catch(inStudy);
    const scenario = { name, notes: '', tags: [], study, files: run.files, result };
    const saved = options.save ? await withLibrary(({ scenarios }) => scenarios.save(scenario)) : undefined;
    await writeFiles(run, result, options, saved);
    return { result, saved };
  };
  const { result, saved } = await withEngine(options.threads, work, datesToKeep(study));
  print(options, { id: saved?.id, ...result }, () =>
    studyReport(saved ? `${name} (saved as scenario ${saved.id})` : name, study, result),
  );
}
