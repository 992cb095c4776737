import { previewTable } from '../import/preview.ts';
import { tracePolicy } from '../reserving/index.ts';
import { pathNumberAt } from '../reserving/sampling/valued-paths.ts';
import { runAnalysis } from '../study/analyses.ts';
import { basisView } from '../study/basis/view.ts';
import { readBook } from '../study/book/load.ts';
import { loadExample } from '../study/shipped/examples.ts';
import { fileNamesOf } from '../study/inputs.ts';
import { runStudy } from '../study/run.ts';
import { parseStudyFile } from '../study/study-file.ts';
import { isSynthetic } from '../study/data/synthetic.ts';
import { reservePath } from '../study/reserve/traced-path.ts';
import { valuationOf, valueStudy } from '../study/reserve/valuation.ts';
import { dataView, modelView, priceHistory } from '../study/data/views.ts';
import type { StudyApi } from './api.ts';
import type { Context } from './context.ts';

const WORST_PATHS_LISTED = 200;

export function studyApi(context: Context): StudyApi {
  return {
    holdFile: async (file) => context.hold(file),

    previewFile: async (file, options, kind) =>
      previewTable({ name: file.name, bytes: context.content(file).bytes }, options, kind),

    async openExample(file) {
      const { study, files } = await loadExample(file);
      return context.draftOf(study, files);
    },

    async openStudyFile(file) {
      const study = await parseStudyFile(file);
      return { draft: { study, inputs: {} }, missing: fileNamesOf(study) };
    },

    priceHistory: async (draft) => priceHistory(context.runOf(draft)),

    dataView: async (draft) => dataView(context.runOf(draft)),

    modelView: async (draft) => modelView(context.runOf(draft)),

    basisView: async (draft) => basisView(context.runOf(draft)),

    readBook: async (draft) => readBook(context.runOf(draft)),

    value: (job, draft) =>
      context.job(job, async (runner) => {
        const run = context.runOf(draft, runner);
        const synthetic = [...run.files.values()].some(({ bytes }) => isSynthetic(bytes));
        run.onProgress = (progress) => runner.onProgress?.({ ...progress, synthetic });
        const result = await runStudy(run, []);
        if (!run.study.policies) return { result, worstPaths: [] };
        const { valuation } = await valueStudy(run);
        const { worstPaths, losses } = valuation;
        return {
          result,
          reservePath: reservePath(valuation),
          worstPaths: Array.from(worstPaths.subarray(0, WORST_PATHS_LISTED), (place) => ({
            path: pathNumberAt(valuation, place),
            loss: losses[place],
          })),
        };
      }),

    analyse: (job, draft, name) => context.job(job, async (runner) => runAnalysis(context.runOf(draft, runner), name)),

    async tracePolicy(draft, policyIndex, path) {
      const run = context.runOf(draft);
      // Efficient sampling may shift the paths, and the shift is known only once the valuation has run.
      const isEfficient = run.study.projection.sampling === 'efficient';
      return tracePolicy(isEfficient ? (await valueStudy(run)).request : await valuationOf(run), policyIndex, path);
    },

    cancel: async (job) => context.cancel(job),
  };
}
