import { setImmediate } from 'node:timers/promises';
import { backUpLibrary, restoreLibrary } from '../library/backup.ts';
import { libraryPath } from '../library/location.ts';
import { toProblem } from '../runtime/problems.ts';
import { VERSION } from '../runtime/version.ts';
import { FIRST_EXAMPLE, listExamples, loadExample } from '../study/shipped/examples.ts';
import { check } from '../study/schema/check.ts';
import { loadPresets } from '../study/shipped/presets.ts';
import { loadPrices } from '../study/data/prices.ts';
import { fileReferences, studySchema } from '../study/schema.ts';
import { calibrationTable } from '../validation/calibration-tables.ts';
import type { Preferences, Startup, Work, WorkspaceApi } from './api.ts';
import type { Context } from './context.ts';

/** The limit on preloading, in compressed bytes. Forty years of daily prices take a third of it. */
const QUICK_INPUT_BYTES = 2 ** 19;

type Kept = Pick<Startup, 'preferences' | 'libraryProblem'> & { work?: Work };

function withDefaults(work: Work): Work {
  // Saved work may have an invalid field. It is then restored unchanged.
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

async function firstWork(context: Context): Promise<Work> {
  const { study, files } = await loadExample(FIRST_EXAMPLE);
  return { draft: context.draftOf(study, files), scenarioId: null };
}

/**
 * Preloads the prices of the window's first study while the window starts. That could delay the window's first call, so
 * it skips large files and the fit, and does nothing once that call has arrived.
 */
export async function prepareFirstStudy(context: Context, isCalled: () => boolean): Promise<void> {
  if (context.library.workspace.inputBytes() > QUICK_INPUT_BYTES) return;
  const { draft } = keptIn(context).work ?? (await firstWork(context));
  await setImmediate();
  if (draft.study.data && !isCalled()) await loadPrices(context.runOf(draft));
}

export function workspaceApi(context: Context): WorkspaceApi {
  return {
    async start() {
      const { work, ...kept } = keptIn(context);
      const calibrationTables = [calibrationTable('academy-c3'), calibrationTable('canadian-2002')];
      const shipped = {
        version: VERSION,
        isFirstLaunch: !work,
        calibrationTables,
        presets: await loadPresets(),
        examples: await listExamples(),
      };
      return { ...kept, ...shipped, work: work ?? (await firstWork(context)), libraryPath: libraryPath(context.home) };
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
      ...(await backUpLibrary(context.library.database)),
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
