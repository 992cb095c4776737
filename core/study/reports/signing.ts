import { present } from '../../report/blocks.ts';
import type { Fact } from '../../report/types.ts';
import { inWords, percent } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import type { Study } from '../schema.ts';

export const SIGNERS = ['Prepared by', 'Checked by', 'Approved by'];

export function signingFacts({ report: { entity, purpose } = {} }: Study): Fact[] {
  return present([
    entity !== undefined && { label: 'Entity', text: entity },
    purpose !== undefined && { label: 'Purpose', text: purpose },
  ]);
}

/** Refuses a study that has no reserve to sign for. It needs no result, so call it before a run. */
export function checkSignable({ policies, report, confidence }: Study): void {
  if (!policies) {
    throw new InputError('A report for signing is about a reserve, and the study has no policies.', {
      field: 'policies',
    });
  }
  if (report?.confidence === undefined || confidence.includes(report.confidence)) return;
  throw new InputError(
    `The reserve to book is at ${percent(report.confidence)}, but the study works out only ` +
      `${inWords(confidence.map((level) => percent(level)))}. Add that level, or book one of these.`,
    { field: 'report.confidence' },
  );
}
