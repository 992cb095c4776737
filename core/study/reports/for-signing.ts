// What the report for signing says, and in which order.
import { analysesOn, analysisOf, obstacleTo } from '../../analyses/list.ts';
import { facts, figures, present, section, table, text } from '../../report/blocks.ts';
import { WORDS } from '../../report/formats.ts';
import type { Fact, Report } from '../../report/types.ts';
import { counted, inWords, whole } from '../../runtime/format.ts';
import type { ReserveResult } from '../result.ts';
import type { Study } from '../schema.ts';
import { limitationsOf } from '../words/limitations.ts';
import { analysisReports } from './analyses.ts';
import { keyAssumptions } from './assumptions.ts';
import { bookReport } from './book.ts';
import { bookedFigure, bookedSentences, certaintyReport } from './certainty.ts';
import { inSentence } from './measures.ts';
import { chartsReport, levelsReport, productsReport, reserveFormat } from './reserve.ts';

const NOT_STATED = 'Not stated';
const OUTCOMES = { pass: 'Pass', warn: 'Unsure', fail: 'Fail' };

/** The name to print and, for a saved scenario, its number. */
export interface ReportSubject {
  name: string;
  id?: number;
  locked?: boolean;
}

function essentials(report: Report): Report {
  return report.flatMap(({ blocks, ...heading }) => section(heading, ...blocks.filter(({ essential }) => essential)));
}

function particulars(result: ReserveResult, { report }: Study, { id, name, locked }: ReportSubject): Fact[] {
  const { valuationDate, currency, data, engine } = result;
  return [
    { label: 'Entity', text: report?.entity ?? NOT_STATED },
    { label: 'Purpose', text: report?.purpose ?? NOT_STATED },
    {
      label: 'Valuation date',
      text: valuationDate ?? NOT_STATED + (data ? `. The prices end on ${data.lastDate}` : ''),
    },
    { label: 'Currency', text: currency ?? NOT_STATED },
    {
      label: 'Source',
      text:
        (id === undefined
          ? `${name}, not saved as a scenario`
          : `Scenario ${id}, ${name}${locked ? ', locked as final' : ''}`) +
        `. Calculated by HSI Reserve ${engine.version}`,
    },
  ];
}

function testsOf(result: ReserveResult, study: Study): Fact[] {
  const { fit, book } = result;
  const martingale = book.riskNeutral?.martingale;
  return present([
    fit !== undefined &&
      fit.observations > 0 && {
        label: 'Fit',
        text: `The fit to ${counted(fit.observations, 'return')} ${fit.converged ? 'converged' : 'did not converge'}.`,
        tone: fit.converged ? 'pass' : 'fail',
      },
    martingale && {
      label: 'Martingale test',
      text: `Discounted, the index averages today’s level at ${whole(martingale.points.filter(({ passed }) => passed).length)} of ${counted(martingale.points.length, 'date')}, within three standard errors.`,
      tone: martingale.passed ? 'pass' : 'fail',
    },
    ...analysisReports(['validation', 'model'], study, result).findings,
  ]);
}

/** The tests that could have been run on this study, and were not. */
function untested(result: ReserveResult, study: Study): string | false {
  const names = analysesOn('validation')
    .filter((name) => analysisOf(name).findings && !result[name] && !obstacleTo(name, study, result.data?.frequency))
    .map((name) => inSentence(analysisOf(name).title));
  return names.length > 0 && `Not run: ${inWords(names)}.`;
}

/** `comparison` replaces the study's own charts, which keeps the report about the same length. */
export function reportForSigning(
  result: ReserveResult,
  study: Study,
  subject: ReportSubject,
  comparison?: Report,
): Report {
  const { name, value } = bookedFigure(result, study);
  const tests = testsOf(result, study);
  const failed = tests.filter(({ tone }) => tone === 'fail').map(({ label }) => label);
  const whatIf = analysisReports(['what-if', 'uncertainty', 'cost'], study, result);
  const warnings = result.warnings.map(({ message }) => message);
  return [
    ...section('', facts(particulars(result, study, subject))),
    ...section(
      result.book.riskNeutral ? 'The cost of the guarantees' : 'The reserve',
      figures({ label: name, value, format: reserveFormat(result), unit: result.currency, primary: true }),
      text(bookedSentences(result, study).join(' ')),
      failed.length > 0 && text(`Failed, of the tests below: ${failed.join('; ')}.`, 'fail'),
      warnings.length > 0 && text(`The run gave ${counted(warnings.length, 'warning')}, listed below.`, 'note'),
    ),
    ...essentials(certaintyReport(result, study)),
    ...essentials(comparison ?? []),
    ...section('What it rests on', facts(keyAssumptions(study, result))),
    ...essentials([
      ...bookReport(result.bookChecks),
      ...productsReport(result, study),
      ...(comparison ? [] : levelsReport(result, study)),
    ]),
    ...(comparison ? [] : essentials(chartsReport(result, study))),
    ...section('What could move it', facts(whatIf.findings)),
    ...(comparison ? [] : essentials(whatIf.report)),
    ...section(
      'Tests of the model',
      table('Tests', tests, [
        { label: 'Test', value: ({ label }) => label },
        { label: 'Outcome', value: ({ tone }) => (tone ? { value: OUTCOMES[tone], tone } : null), format: WORDS },
        { label: 'Finding', value: (test) => test.text, prose: true },
      ]),
      text([untested(result, study) || (tests.length === 0 && 'None was run.')], 'warn'),
    ),
    ...essentials(analysisReports(['validation', 'model'], study, result).report),
    // A comparison lists the warnings of all its scenarios.
    ...section('Warnings', !comparison && text(warnings, 'warn')),
    ...section('Limitations', text(limitationsOf(study))),
    ...section(
      { title: 'Input files', subtitle: 'Each with the SHA-256 of its contents' },
      facts(result.inputs.map(({ file, sha256 }) => ({ label: file.split(/[\\/]/).at(-1)!, text: sha256 }))),
    ),
  ];
}
