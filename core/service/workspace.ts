import { backUpLibrary, restoreLibrary } from '../library/backup.ts';
import { libraryPath } from '../library/library.ts';
import { toProblem } from '../runtime/problems.ts';
import { VERSION } from '../runtime/version.ts';
import { FIRST_EXAMPLE, listExamples, loadExample } from '../study/examples.ts';
import { check } from '../study/parse.ts';
import { loadPresets } from '../study/presets.ts';
import { fileReferences, studySchema } from '../study/schema.ts';
import { calibrationTable } from '../validation/calibration-tables.ts';
import type { Preferences, Startup, Work, WorkspaceApi } from './api.ts';
import type { Context } from './context.ts';

type Kept = Pick<Startup, 'preferences' | 'libraryProblem'> & { work?: Work };

function withDefaults(work: Work): Work {
  // Work may have been left with a field in error. It then comes back just as it was left.
  const checked = check(studySchema, work.draft.study);
  return 'value' in checked ? { ...work, draft: { ...work.draft, study: checked.value } } : work;
}

function keptIn(context: Context): Kept {
  try {
    const { workspace } = context.library;
    const work = workspace.get<Work>('work');
    return {
      work: work && withDefaults(work),
      preferences: workspace.get<Preferences>('preferences') ?? {},
      libraryProblem: null,
    };
  } catch (error) {
    return { preferences: {}, libraryProblem: toProblem(error) };
  }
}

export function workspaceApi(context: Context): WorkspaceApi {
  async function firstWork(): Promise<Work> {
    const { study, files } = await loadExample(FIRST_EXAMPLE);
    return { draft: context.draftOf(study, files), scenarioId: null };
  }

  return {
    async start() {
      const { work, ...kept } = keptIn(context);
      const calibrationTables = [calibrationTable('academy-c3'), calibrationTable('canadian-2002')];
      const shipped = {
        version: VERSION,
        calibrationTables,
        presets: await loadPresets(),
        examples: await listExamples(),
      };
      return { ...kept, ...shipped, work: work ?? (await firstWork()), libraryPath: libraryPath(context.home) };
    },

    async keepWork(work) {
      const { study, inputs } = work.draft;
      const names = fileReferences(study).flatMap(({ file }) => (Object.hasOwn(inputs, file) ? [file] : []));
      context.library.workspace.set(
        'work',
        work,
        names.map((name) => context.content({ name, hash: inputs[name] })),
      );
    },

    keepPreferences: async (preferences) => context.library.workspace.set('preferences', preferences),

    backUpLibrary: async () => ({
      name: `HSI Reserve library ${new Date().toLocaleDateString('sv')}.sqlite`,
      bytes: await backUpLibrary(context.library.database),
    }),

    async restoreLibrary(backup) {
      context.closeLibrary();
      try {
        return await restoreLibrary(libraryPath(context.home), backup);
      } finally {
        // Another call may have opened the old file meanwhile.
        context.closeLibrary();
      }
    },
  };
}
