import type { ScenarioEntry } from '../../library/types.ts';
import { amount, percent, whole } from '../../runtime/format.ts';
import type { Verification } from '../../study/scenarios/verify.ts';
import { report, table, wrapped } from './text.ts';

export function listReport(entries: ScenarioEntry[]): string {
  if (entries.length === 0) return 'No scenario found. Save one with: hsi-reserve run STUDY.json --save';
  const rows = entries.map(
    ({ id, name, tags, savedAt, locked, damaged, headline: { model, reserve, synthetic, asAt } }) => [
      String(id),
      name,
      [damaged && `damaged ${damaged}`, locked && 'final', synthetic && 'synthetic', ...tags]
        .filter(Boolean)
        .join(', '),
      new Date(savedAt).toLocaleString('sv').slice(0, 16),
      model,
      asAt ?? '',
      percent(reserve?.confidence),
      amount(reserve?.quantile),
      amount(reserve?.cte),
    ],
  );
  return report([
    table([['Id', 'Name', 'Tags', 'Saved', 'Model', 'Prices to', 'Level', 'Reserve', 'CTE'], ...rows], 6),
  ]);
}

export function verificationReport({ message, differences, differenceCount }: Verification): string {
  const rows = differences.map(({ label, saved, rerun }) => [label, String(saved), String(rerun)]);
  const isCut = differenceCount > differences.length;
  return report([
    wrapped(message),
    rows.length > 0 ? table([['', 'Saved', 'Rerun'], ...rows]) : undefined,
    isCut ? [`These are the first of ${whole(differenceCount)}.`] : undefined,
  ]);
}
