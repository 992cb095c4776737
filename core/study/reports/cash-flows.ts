// A book's cash flows by year: the mean over all paths, and over the tail.
import { type ColumnOf, section, table, text } from '../../report/blocks.ts';
import { money } from '../../report/formats.ts';
import type { Chart, Report, Table, View } from '../../report/types.ts';
import type { YearCashFlow } from '../../reserving/types.ts';
import { percent } from '../../runtime/format.ts';
import type { ReserveResult } from '../result.ts';
import type { Study } from '../schema.ts';
import { levelChoice } from './measures.ts';

const PARTS = [
  { key: 'maturityClaims', label: 'Maturity claims', colour: 0 },
  { key: 'deathClaims', label: 'Death claims', colour: 3 },
  { key: 'withdrawalClaims', label: 'Withdrawal claims', colour: 1 },
  { key: 'surrenderClaims', label: 'Surrender claims', colour: 5 },
  { key: 'expenses', label: 'Expenses', colour: 6 },
  { key: 'feeIncome', label: 'Income', colour: 2 },
] as const;
const SUMS = [
  { key: 'net', label: 'Outgo less income' },
  { key: 'presentValue', label: 'Present value' },
] as const;
/** Up to this many years the axis has a category for each year, as numeric ticks would fall between years. */
const MOST_NAMED_YEARS = 10;

type Part = (typeof PARTS)[number];

function totalOf(years: YearCashFlow[], key: keyof YearCashFlow): number {
  return years.reduce((sum, year) => sum + (year[key] ?? 0), 0);
}

/** Outgo is stacked above the axis, and income below it. */
function flowChart(label: string, years: YearCashFlow[], parts: Part[]): Chart {
  const isShort = years.length <= MOST_NAMED_YEARS;
  const x = years.map(({ year }, place) => (isShort ? place : year));
  const zeros = years.map(() => 0);
  let top = zeros;
  const series = parts.map(({ key, label, colour }) => {
    const base = key === 'feeIncome' ? zeros : top;
    top = years.map((year, i) => base[i] + (key === 'feeIncome' ? -1 : 1) * (year[key] ?? 0));
    return { label: label.replace(' claims', ''), colour, kind: 'bars', stacked: true, x, base, y: top } as const;
  });
  const categories = isShort ? years.map(({ year }) => String(year)) : undefined;
  return {
    kind: 'chart',
    label,
    series,
    x: { title: 'Year', categories, min: x[0] - 0.5, max: x.at(-1)! + 0.5 },
    y: {
      title: `${parts.length > 1 ? 'Outgo and income' : parts[0].label}, not discounted`,
      format: money(series.flatMap(({ y }) => y)),
    },
  };
}

function flowTable(label: string, years: YearCashFlow[], parts: Part[]): Table {
  const amounts = [...parts, ...SUMS];
  const totals = amounts.map(({ key }) => totalOf(years, key));
  const format = money(totals);
  const columns = amounts.map(({ key, label }): ColumnOf<YearCashFlow> => ({
    label,
    format,
    value: (year) => year[key],
  }));
  return table(label, years, [{ label: 'Year', value: ({ year }) => year }, ...columns], {
    totals: ['Total', ...totals],
  });
}

export function cashFlowsReport({ shares }: ReserveResult, study: Study, view: View): Report {
  const { expected, tail } = shares.cashFlows;
  const parts = PARTS.filter(({ key }) => expected.some((year) => year[key]));
  if (parts.length === 0) return section('Cash flows', text('No path gives a claim, and the guarantee earns no fee.'));
  const choice = levelChoice(study);
  const all = { title: 'Expected cash flows', over: 'all paths', years: expected, tiesTo: 'the mean loss' };
  const tailAt = (level: number): typeof all => {
    const { confidence, years } = tail.find((each) => each.confidence === level) ?? tail[0];
    const tiesTo = totalOf(years, 'presentValue') > 0 ? `the CTE at ${percent(confidence)}` : '';
    return { title: 'Tail cash flows', over: `the worst ${percent(1 - confidence)} of paths`, years, tiesTo };
  };
  const charts = [all, tailAt(view.chosen(choice))].flatMap(({ title, over, years }, isTail) =>
    section(
      {
        title,
        subtitle: `The mean over ${over}`,
        help: 'methods/reserves#shares-and-cash-flows',
        half: true,
        choices: isTail ? [choice] : undefined,
      },
      flowChart(`${title} over ${over}`, years, parts),
    ),
  );
  const tables = [all, ...view.shown(choice).map(tailAt)].flatMap(({ title, over, years, tiesTo }) => {
    const tie = study.basis.loss === 'present-value' && tiesTo ? `. The present values add up to ${tiesTo}` : '';
    const heading = { title: `${title} by year`, subtitle: `Over ${over}${tie}`, half: parts.length === 1 };
    return section(heading, flowTable(heading.title, years, parts));
  });
  return [...charts, ...tables];
}
