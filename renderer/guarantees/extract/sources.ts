// How a field can be mapped in the dialog, and which fields are listed by default.
import type { ExtractPreview, MappedTarget } from '../../../core/study/book/preview.ts';
import { type PolicyField, waysToGive } from '../../../core/study/words/policy.ts';

const REQUIRED: PolicyField[] = ['fund', 'termMonths'];
const USUAL: PolicyField[] = [
  'id',
  'product',
  'count',
  'age',
  'sex',
  'fund',
  'termMonths',
  'maturityBenefit',
  'deathBenefit',
  'fee',
];
const NUMBER = /^-?(0|[1-9][\d,]*)?(\.\d+)?%?$/;

/** What was typed, where a formula is nothing but a number or a text. */
export function constantIn(formula: string): string | undefined {
  const body = formula.slice(1).trim();
  return /^"(?:[^"]|"")*"$/.test(body)
    ? body.slice(1, -1).replaceAll('""', '"')
    : body && NUMBER.test(body)
      ? body
      : undefined;
}

export function constantFormula(typed: string): string {
  const text = typed.trim();
  return /\d/.test(text) && NUMBER.test(text) && !text.includes(',') ? `=${text}` : `="${text.replaceAll('"', '""')}"`;
}

/**
 * A field is listed by default if it is mapped, or if it is required and no alternative to it is mapped. While some
 * column is unused, the usual fields count as required.
 */
export function isShownUnasked({ source, field }: MappedTarget, { targets, columns }: ExtractPreview): boolean {
  if (source !== undefined) return true;
  const isUsed = (name: string): boolean =>
    targets.some((other) => other.source === name || other.source?.includes(`[${name}]`));
  const wanted = columns.every(({ name }) => isUsed(name)) ? REQUIRED : USUAL;
  const standIns =
    field === 'maturityBenefit' || field === 'deathBenefit' ? ['sumAssured'] : field ? waysToGive(field) : [];
  return (
    wanted.some((each) => each === field) &&
    !targets.some((other) => other.source && standIns.some((way) => way === other.key))
  );
}
