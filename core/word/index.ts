// The report for signing. It is written from a result alone, so a saved scenario's shows the saved figures.
import type { Report } from '../report/types.ts';
import { InputError } from '../runtime/problems.ts';
import type { Compared } from '../study/scenarios/compare.ts';
import { bookedSentences } from '../study/reports/certainty.ts';
import { dateAndCurrency, withCurrencyOf } from '../study/reports/measures.ts';
import { hasReserve } from '../study/reports/reserve.ts';
import { type ReportSubject, reportForSigning } from '../study/reports/for-signing.ts';
import { checkSignable, SIGNERS } from '../study/reports/signing.ts';
import type { ReserveResult, StudyResult } from '../study/result.ts';
import type { Study } from '../study/schema.ts';
import { SYNTHETIC_WARNING } from '../study/data/synthetic.ts';
import { writeDocument } from './document.ts';

function signed(
  study: Study,
  result: StudyResult,
  subject: ReportSubject,
  { title, results, comparison }: { title: string; results: StudyResult[]; comparison?: Report },
): Promise<Uint8Array> {
  checkSignable(study);
  const isSynthetic = results.some(({ warnings }) => warnings.some(({ code }) => code === SYNTHETIC_WARNING.code));
  return writeDocument({
    title,
    subtitle: [subject.name, dateAndCurrency(result)].filter(Boolean).join(' · '),
    owner: study.report?.entity,
    banner: isSynthetic ? SYNTHETIC_WARNING.message : undefined,
    sections: reportForSigning(result as ReserveResult, withCurrencyOf(result, study), subject, comparison),
    statement: bookedSentences(result as ReserveResult, study)[0],
    signers: SIGNERS,
  });
}

/** `saved` is what the library knows of the scenario, where it is one. */
export async function studyDocument(study: Study, result: StudyResult, saved?: ReportSubject): Promise<Uint8Array> {
  const subject = saved ?? { name: study.name?.trim() || 'Untitled study' };
  return signed(study, result, subject, { title: 'Reserve report', results: [result] });
}

/** The reserve to sign for is that of the last scenario that has one. `comparison` is the comparison's own report. */
export async function comparisonDocument(scenarios: Compared[], comparison: Report): Promise<Uint8Array> {
  const closing = scenarios.findLast(({ result }) => hasReserve(result));
  if (!closing) throw new InputError('A report for signing is about a reserve, and none of these scenarios has one.');
  const results = scenarios.map(({ result }) => result);
  return signed(closing.study, closing.result, closing, {
    title: 'Reserve report, with comparison',
    results,
    comparison,
  });
}
