// The commands that read saved scenarios.
import { ON_PAPER } from '../../report/view.ts';
import { writeFileAtomically } from '../../runtime/files.ts';
import { comparisonDocumentOf, workbookOf } from '../../service/documents.ts';
import { compareWithChange } from '../../study/change/steps.ts';
import { checkComparedCount } from '../../study/scenarios/compare.ts';
import { comparisonReport } from '../../study/reports/comparison/whole.ts';
import { verifyResult } from '../../study/scenarios/verify.ts';
import { documents } from '../../word/load.ts';
import { workbooks } from '../../workbook/load.ts';
import { listReport, verificationReport } from '../reports/library.ts';
import { studyReport } from '../reports/study.ts';
import { report, reportBlocks } from '../reports/text.ts';
import { checkOutputFlags, type OutputOptions, print, withEngine, withLibrary } from '../terminal.ts';

export async function listCommand(options: OutputOptions & { search?: string }): Promise<void> {
  const wanted = options.search?.toLowerCase() ?? '';
  const entries = (await withLibrary(({ scenarios }) => scenarios.list())).filter(({ name, notes, tags, headline }) =>
    [name, notes, headline.model, ...tags].some((text) => text.toLowerCase().includes(wanted)),
  );
  print(options, entries, () => listReport(entries));
}

export async function showCommand(id: number, options: OutputOptions): Promise<void> {
  await checkOutputFlags(options);
  const { study, result, ...entry } = await withLibrary(({ scenarios }) => scenarios.open(id));
  if (options.report) {
    await writeFileAtomically(options.report, await (await documents()).studyDocument(study, result, entry));
  }
  if (options.xlsx) {
    const { files } = await withLibrary(({ scenarios }) => scenarios.openWithFiles(id));
    const bytes = await withEngine(options.threads, (runner) => workbookOf({ ...runner, study, files }, result, entry));
    await writeFileAtomically(options.xlsx, bytes);
  }
  const title = [`${entry.name} (scenario ${id}${entry.locked ? ', final' : ''})`, entry.notes]
    .filter(Boolean)
    .join('\n');
  print(options, { id, ...result }, () => studyReport(title, study, result));
}

export async function compareCommand(ids: number[], options: OutputOptions): Promise<void> {
  checkComparedCount(ids.length);
  await checkOutputFlags(options);
  const compared = await withLibrary(({ scenarios }) => ids.map((id) => scenarios.openWithFiles(id)));
  const { comparison, change } = await withEngine(options.threads, (runner) => compareWithChange(compared, runner));
  if (options.report) await writeFileAtomically(options.report, await comparisonDocumentOf(comparison, change));
  if (options.xlsx)
    await writeFileAtomically(options.xlsx, await (await workbooks()).comparisonWorkbook(comparison, change));
  const scenarios = comparison.scenarios.map(({ id, name, result: { meanLoss, reserves, warnings } }) => ({
    id,
    name,
    meanLoss,
    reserves,
    warnings,
  }));
  print(options, { ...comparison, scenarios, change }, () =>
    report(reportBlocks(comparisonReport(comparison, change, ON_PAPER))),
  );
}

export async function verifyCommand(id: number, options: OutputOptions): Promise<void> {
  const { study, files, result } = await withLibrary(({ scenarios }) => scenarios.openWithFiles(id));
  const verification = await withEngine(options.threads, (runner) =>
    verifyResult(result, { ...runner, study, files }, runner.engine.pool),
  );
  print(options, verification, () => verificationReport(verification));
  if (verification.outcome === 'different') process.exitCode = 1;
}
