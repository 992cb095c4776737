// The page that gets signed.
import { facts } from '../../report/blocks.ts';
import { whole } from '../../runtime/format.ts';
import { analysisReports, TOPICS } from '../../study/reports/analyses.ts';
import { keyAssumptions } from '../../study/reports/assumptions.ts';
import { bookedSentences, certaintyReport } from '../../study/reports/certainty.ts';
import { fitFigures } from '../../study/reports/fit.ts';
import { withCurrencyOf } from '../../study/reports/measures.ts';
import { hasReserve, headline, levelsReport } from '../../study/reports/reserve.ts';
import { SIGNERS, signingFacts } from '../../study/reports/signing.ts';
import { limitationsOf } from '../../study/words/limitations.ts';
import type { Cell } from '../layout/cells.ts';
import { addBlock, addReport } from '../layout/report.ts';
import { Report } from '../layout/sheet.ts';
import type { Source } from './source.ts';

/** Further warnings are on the Run record sheet. */
const MOST_WARNINGS = 10;

function addSignOff(sheet: Report): void {
  const line = (look: 'heading' | 'signature', ...[role, name, signature, date]: (string | undefined)[]): void => {
    const row = (sheet.rows[sheet.rows.length] = []) as Report['rows'][number];
    row[0] = { value: role, look: look === 'heading' ? look : 'body' };
    row[1] = { value: name, look, span: 2 };
    row[3] = { value: signature, look, span: 3 };
    row[6] = { value: date, look, span: 'rest' };
  };
  sheet.section('Sign-off');
  line('heading', 'Role', 'Name', 'Signature', 'Date');
  for (const role of SIGNERS) line('signature', role);
}

/** `status` is the overall status of the workbook's checks. */
export function summarySheet(source: Source, status?: Cell): Report {
  const { result, masthead, saved, unrepeatable, chartData } = source;
  const study = withCurrencyOf(result, source.study);
  const sheet = new Report('Summary', masthead.title, masthead, 'narrow');
  const scenario = saved ? `Scenario ${saved.id}${saved.locked ? ', locked as final' : ''}` : 'Not saved as a scenario';
  sheet.text(`${scenario}. Calculated by HSI Reserve ${result.engine.version}.`, 'note');
  if (status) {
    sheet.names.set('check_status', { sheet, column: 0, firstRow: sheet.rows.length, count: 1 });
    sheet.rows.push([status]);
  }
  if (unrepeatable) {
    sheet.text(`These are the saved figures. The sheets of live formulas are left out. ${unrepeatable}`, 'warning');
  }
  const about = signingFacts(study);
  if (about.length > 0) addBlock(sheet, facts(about), chartData);
  if (hasReserve(result)) {
    addReport(sheet, headline(result, study), chartData);
    sheet.text(bookedSentences(result, study).join(' '));
    addReport(sheet, [...levelsReport(result, study), ...certaintyReport(result, study)], chartData);
  } else if (result.fit) {
    sheet.section('Fit');
    addBlock(sheet, fitFigures(result.fit, study, result), chartData);
  }
  sheet.section('Key assumptions');
  addBlock(sheet, facts(keyAssumptions(study, result)), chartData);
  const { findings } = analysisReports(TOPICS, study, result);
  if (findings.length > 0) {
    sheet.section('Findings');
    addBlock(sheet, facts(findings), chartData);
  }

  sheet.section('Warnings');
  const warnings = result.warnings.map(({ message }) => message);
  sheet.list(warnings.slice(0, MOST_WARNINGS), 'warning');
  if (warnings.length === 0) sheet.text('None.');
  if (warnings.length > MOST_WARNINGS) {
    sheet.text(`${whole(warnings.length - MOST_WARNINGS)} more are on the Run record sheet.`, 'warning');
  }
  if (result.reserves) {
    sheet.section('Limitations');
    sheet.list(limitationsOf(study));
  }
  addSignOff(sheet);
  return sheet;
}
