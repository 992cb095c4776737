// Model risk as a number: how far the reserve moves from one model to another.
import { amount, counted, fixed, percent } from '../../../core/runtime/format.ts';
import type { Reserve } from '../../../core/reserving/types.ts';
import type { League, LeagueRow } from '../../../core/study/result.ts';
import { remarksOn } from '../../../core/study/words/model.ts';
import type { Series } from '../../charts/index.ts';
import type { Measure } from '../../results/choices.ts';

export interface ValuedRow {
  row: LeagueRow;
  value: number;
}

export function reserveAt({ reserves }: LeagueRow, level: number): Reserve | undefined {
  return reserves?.find(({ confidence }) => confidence === level);
}

/** Largest first. A fit that did not converge is no evidence of model risk. */
export function valuedRows({ rows }: League, level: number, measure: Measure): ValuedRow[] {
  return rows
    .flatMap((row) => {
      const reserve = reserveAt(row, level);
      return reserve && row.fit?.converged ? { row, value: reserve[measure].value } : [];
    })
    .sort((a, b) => b.value - a.value);
}

export function reserveBars(valued: ValuedRow[]): Series[] {
  const groups = [
    { label: 'The study’s model', colour: 0, holds: (row: LeagueRow) => row.isStudyModel },
    { label: 'Other models', colour: 'muted' as const, holds: (row: LeagueRow) => !row.isStudyModel },
  ];
  return groups.flatMap(({ label, colour, holds }) => {
    const x = [...valued.keys()].filter((place) => holds(valued[place].row));
    const y = x.map((place) => valued[place].value);
    const notes = y.map((value) => amount(value, valued[0].value));
    return x.length > 0 ? { label, colour, kind: 'histogram' as const, x, y, notes } : [];
  });
}

export function spreadSentence(valued: ValuedRow[], level: number, measure: Measure): string {
  const [highest, lowest] = [valued[0], valued.at(-1)!];
  const money = (value: number): string => amount(value, highest.value);
  const subject = `${percent(level)} ${measure === 'cte' ? 'CTE' : 'reserve'}`;
  if (valued.length === 1) return `Only ${highest.row.name} gives a ${subject}, so there is no spread to show.`;
  const gap = highest.value - lowest.value;
  if (gap === 0) return `All ${counted(valued.length, 'model')} give the same ${subject}: ${money(highest.value)}.`;
  const own = valued.find(({ row }) => row.isStudyModel)?.value;
  const share =
    own && own > 0 ? `, or ${fixed((100 * gap) / own, 0)}% of the ${money(own)} under the study’s model` : '';
  return (
    `Across ${counted(valued.length, 'model')}, the ${subject} runs from ${money(lowest.value)} under ` +
    `${lowest.row.name} to ${money(highest.value)} under ${highest.row.name}. That is a spread of ${money(gap)}${share}.`
  );
}

/** What to hold the spread against: the sampling error of the study's own figure on these paths. */
export function noiseSentence(valued: ValuedRow[], level: number, measure: Measure): string {
  const own = valued.find(({ row }) => row.isStudyModel);
  if (!own || own.value === 0) return '';
  const { quantile, cte } = reserveAt(own.row, level)!;
  const money = (value: number): string => amount(value, valued[0].value);
  return measure === 'cte'
    ? `The sampling error of the study’s figure is ± ${money(cte.standardError)}.`
    : `The 95% sampling interval of the study’s figure is ${money(quantile.low)} to ${money(quantile.high)}.`;
}

/** Models that share a remark share its line. */
export function remarksOf({ rows }: League): { models: string; remark: string }[] {
  const remarks = rows.flatMap((row) => remarksOn(row).map((remark) => ({ name: row.name, remark })));
  return [...Map.groupBy(remarks, ({ remark }) => remark)].map(([remark, group]) => ({
    models: group.map(({ name }) => name).join('; '),
    remark,
  }));
}
