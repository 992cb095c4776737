import { policyTemplateCsv } from '../import/policies/template.ts';
import type { InputFile } from '../import/types.ts';
import { SCENARIO_FILE_ENDING, writeScenarioFile } from '../library/scenario-file.ts';
import { WINDOWS_DEVICE } from '../runtime/file-names.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { compareWithChange } from '../study/change/steps.ts';
import { pathFileChunks } from '../study/reserve/path-export.ts';
import { parseStudy } from '../study/parse.ts';
import { checkSignable } from '../study/reports/signing.ts';
import { runStudy } from '../study/run.ts';
import type { Study } from '../study/schema.ts';
import type { Signing } from '../study/schema/signing.ts';
import { documents } from '../word/load.ts';
import { workbooks } from '../workbook/load.ts';
import type { ExportApi } from './api.ts';
import type { Context } from './context.ts';
import { comparisonDocumentOf, workbookOf } from './documents.ts';

const LONGEST_FILE_NAME = 80;

/** A name that every platform accepts, and that cannot point into another folder. */
export function fileNameFor(title: string | undefined, ending: string): string {
  const characters = [...(title ?? '').replace(/[\p{C}<>:"/\\|?*\s]+/gu, ' ')].slice(0, LONGEST_FILE_NAME);
  const stem = characters.join('').replace(/^[\s.~$]+|[\s.]+$/g, '') || 'Study';
  return `${WINDOWS_DEVICE.test(stem) ? `Study ${stem}` : stem}.${ending}`;
}

const textFile = (name: string, text: string): InputFile => ({ name, bytes: new TextEncoder().encode(text) });

function signedAs(study: Study, signing?: Signing): Study {
  return signing ? { ...study, report: parseStudy({ report: signing }).report } : study;
}

export function exportApi(context: Context): ExportApi {
  return {
    exportWorkbook: (job, draft) =>
      context.job(job, async (runner) => {
        const run = context.runOf(draft, runner);
        const result = await runStudy(run);
        return {
          name: fileNameFor(run.study.name, 'xlsx'),
          bytes: await workbookOf(run, result),
        };
      }),

    exportScenarioWorkbook: (job, id) =>
      context.job(job, async (runner) => {
        const { study, files, result, ...entry } = context.library.scenarios.openWithFiles(id);
        const bytes = await workbookOf({ ...runner, study, files }, result, entry);
        return { name: fileNameFor(entry.name, 'xlsx'), bytes };
      }),

    exportComparison: (job, ids) =>
      context.job(job, async (runner) => {
        const { comparison, change } = await compareWithChange(
          ids.map((id) => context.library.scenarios.openWithFiles(id)),
          runner,
        );
        const name = fileNameFor(`Comparison of scenarios ${ids.join(', ')}`, 'xlsx');
        return { name, bytes: await (await workbooks()).comparisonWorkbook(comparison, change) };
      }),

    exportReport: (job, draft) =>
      context.job(job, async (runner) => {
        const run = context.runOf(draft, runner);
        checkSignable(run.study);
        const bytes = await (await documents()).studyDocument(run.study, await runStudy(run));
        return { name: fileNameFor(run.study.name, 'docx'), bytes };
      }),

    async exportScenarioReport(id, signing) {
      const { study, result, ...entry } = context.library.scenarios.open(id);
      const bytes = await (await documents()).studyDocument(signedAs(study, signing), result, entry);
      return { name: fileNameFor(entry.name, 'docx'), bytes };
    },

    exportComparisonReport: (job, ids, signing) =>
      context.job(job, async (runner) => {
        const scenarios = ids.map((id) => context.library.scenarios.openWithFiles(id));
        const closing = scenarios.findLast(({ result }) => result.reserves);
        if (closing) closing.study = signedAs(closing.study, signing);
        const { comparison, change } = await compareWithChange(scenarios, runner);
        const name = fileNameFor(`Comparison of scenarios ${ids.join(', ')}`, 'docx');
        return { name, bytes: await comparisonDocumentOf(comparison, change) };
      }),

    exportPaths: (job, draft, paths) =>
      context.job(job, async (runner) => {
        const run = context.runOf(draft, runner);
        const chunks: Uint8Array[] = [];
        let size = 0;
        for await (const chunk of pathFileChunks(run, paths)) {
          chunks.push(chunk);
          if ((size += chunk.length) > LIMITS.fileBytes) {
            throw new InputError(
              'That many paths make too large a file for the window. Export fewer, or use the command line.',
            );
          }
        }
        return { name: fileNameFor(`${run.study.name ?? 'Study'} paths`, 'csv'), bytes: Buffer.concat(chunks) };
      }),

    async exportStudyFile(draft) {
      const { study } = context.runOf(draft);
      return textFile(fileNameFor(study.name, 'json'), `${JSON.stringify(study, null, 2)}\n`);
    },

    async exportScenarioFile(id) {
      const { files, ...scenario } = context.library.scenarios.openWithFiles(id);
      return { name: fileNameFor(scenario.name, SCENARIO_FILE_ENDING), bytes: writeScenarioFile(scenario, files) };
    },

    policyTemplate: async () => textFile('Policies template.csv', policyTemplateCsv()),
  };
}
