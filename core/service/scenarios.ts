import { checkLabels } from '../library/labels.ts';
import { readScenario, scenarioFileIn } from '../library/scenario-workbook.ts';
import { NUMERICS_VERSION } from '../runtime/version.ts';
import { analyseChange } from '../study/change/steps.ts';
import { compareScenarios } from '../study/scenarios/compare.ts';
import { analysesOf } from '../study/result.ts';
import { runStudy } from '../study/run.ts';
import { repeatResult, verifyResult } from '../study/scenarios/verify.ts';
import type { ScenarioApi } from './api.ts';
import type { Context } from './context.ts';

export function scenarioApi(context: Context): ScenarioApi {
  return {
    listScenarios: async () => context.library.scenarios.list(),

    saveScenario: (job, draft, given) =>
      context.job(job, async (runner) => {
        const labels = checkLabels(given);
        const run = context.runOf({ ...draft, study: { ...draft.study, name: labels.name } }, runner);
        const result = await runStudy(run);
        runner.signal?.throwIfAborted();
        return context.library.scenarios.save({ ...labels, study: run.study, files: run.files, result });
      }),

    async openScenario(id) {
      const { files, ...scenario } = context.library.scenarios.openWithFiles(id);
      const analyses = analysesOf(scenario.result);
      return { scenario, analyses, draft: context.draftOf({ ...scenario.study, name: scenario.name }, files) };
    },

    relabelScenario: async (id, changes) => context.library.scenarios.relabel(id, changes),

    lockScenario: async (id, locked) => context.library.scenarios.setLocked(id, locked),

    deleteScenario: async (id) => context.library.scenarios.delete(id),

    undeleteScenario: async (id) => context.library.scenarios.undelete(id),

    verifyScenario: (job, id) =>
      context.job(job, async (runner) => {
        const { study, files, result } = context.library.scenarios.openWithFiles(id);
        return verifyResult(result, { ...runner, study, files }, context.engine.pool);
      }),

    repeatScenario: (job, id) =>
      context.job(job, async (runner) => {
        const { study, files, result } = context.library.scenarios.openWithFiles(id);
        if (result.engine.numerics === NUMERICS_VERSION) return null;
        return repeatResult(result, { ...runner, study, files });
      }),

    importScenarioFile: async ({ name, bytes }) => context.library.scenarios.save(await readScenario(name, bytes)),

    carriesScenario: async ({ bytes }) => (await scenarioFileIn(bytes)) !== undefined,

    compareScenarios: async (ids) => compareScenarios(ids.map((id) => context.library.scenarios.open(id))),

    analyseChange: (job, fromId, toId) =>
      context.job(job, async (runner) => {
        const { scenarios } = context.library;
        return analyseChange(scenarios.openWithFiles(fromId), scenarios.openWithFiles(toId), runner);
      }),
  };
}
