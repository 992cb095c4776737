import type { ScenarioEntry } from '../../library/types.ts';
import { amount, fixed, percent, whole } from '../../runtime/format.ts';
import type { AnalysisOfChange, ChangeLevel } from '../../study/change.ts';
import type { Comparison } from '../../study/compare.ts';
import type { Verification } from '../../study/verify.ts';
import { type Block, report, table, titled, wrapped } from './text.ts';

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

function changeBlock({ from, to, steps, method }: AnalysisOfChange): Block {
  const money = (value: number): string => amount(value, Math.max(from.cte, to.cte));
  const end = (level: ChangeLevel & { name: string }): string[] => [
    `${level.name}, at ${percent(level.confidence)}`,
    money(level.quantile),
    money(level.cte),
  ];
  const rows = steps.map(({ label, changed, change }) => [
    `  ${label}`,
    ...[change.quantile, change.cte].map((value) => (changed ? money(value) : 'same')),
  ]);
  return titled('Analysis of change', table([['', 'Reserve', 'CTE'], end(from), ...rows, end(to)]), wrapped(method));
}

export function comparisonReport(
  { scenarios, differences, figures }: Comparison,
  change: AnalysisOfChange | null,
): string {
  const headings = ['', ...scenarios.map(({ id }) => `Scenario ${id}`)];
  const inputs = differences.map(({ label, values }) => [label, ...values.map((value) => value ?? 'none')]);
  const results = figures.map(({ label, unit, values }) => {
    const scale = Math.max(...values.map((figure) => Math.abs(figure?.value ?? 0)));
    const text = (value?: number): string => (unit === 'factor' ? fixed(value, 4) : amount(value, scale));
    return [
      label,
      ...values.map((figure) => `${text(figure?.value)} ${figure?.difference?.beyondSamplingError ? '*' : ' '}`),
    ];
  });
  const notes = scenarios.map(({ id, name, result }) => [
    `Scenario ${id}`,
    name,
    [result.data?.synthetic && 'synthetic prices', result.warnings.length > 0 && `warnings: ${result.warnings.length}`]
      .filter(Boolean)
      .join(', '),
  ]);
  return report([
    table(notes, 3),
    titled('Inputs that differ', inputs.length > 0 ? table([headings, ...inputs], headings.length) : ['None.']),
    titled(
      'Results',
      results.length > 0
        ? [
            ...table([headings, ...results]),
            '',
            `* Differs from scenario ${scenarios[0].id} by more than sampling error.`,
          ]
        : [],
    ),
    change ? changeBlock(change) : undefined,
  ]);
}

export function verificationReport({ message, differences, differenceCount }: Verification): string {
  const rows = differences.map(({ place, saved, rerun }) => [place, String(saved), String(rerun)]);
  const isCut = differenceCount > differences.length;
  return report([
    wrapped(message),
    rows.length > 0 ? table([['', 'Saved', 'Rerun'], ...rows]) : undefined,
    isCut ? [`These are the first of ${whole(differenceCount)}.`] : undefined,
  ]);
}
