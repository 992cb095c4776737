// The reserve across the valuation dates of the saved scenarios.
import type { Headline, ScenarioEntry } from '../../core/library/types.ts';
import { section, table, text } from '../../core/report/blocks.ts';
import { DATE, money, signed } from '../../core/report/formats.ts';
import type { Choice, Report, Series, View } from '../../core/report/types.ts';
import { counted, percent } from '../../core/runtime/format.ts';
import { shortName } from '../../core/study/reports/comparison/names.ts';
import { inCurrency } from '../../core/study/reports/measures.ts';

export interface Dated extends NonNullable<Headline['reserve']> {
  entry: ScenarioEntry;
  date: string;
  /** Only figures at one confidence level and in one currency are drawn together. */
  basis: string;
}

/** Newest first. A scenario without a valuation date takes the date of its last price. */
export function datedReserves(entries: readonly ScenarioEntry[]): Dated[] {
  return entries.flatMap((entry) => {
    const { reserve, valuationDate, asAt, currency } = entry.headline;
    const date = valuationDate ?? asAt;
    if (!reserve || !date) return [];
    return { ...reserve, entry, date, basis: inCurrency(`At ${percent(reserve.confidence)}`, { currency }) };
  });
}

/** One scenario for each date, in date order: the newest that is locked as final, or else the newest. */
function oneForEachDate(reserves: readonly Dated[]): Dated[] {
  return [...Map.groupBy(reserves, ({ date }) => date).values()]
    .map((group) => group.find(({ entry }) => entry.locked) ?? group[0])
    .sort((a, b) => a.date.localeCompare(b.date));
}

export function historyReport(reserves: readonly Dated[], view: View): Report {
  const options = [...new Set(reserves.map(({ basis }) => basis))].map((value) => ({ value, label: value }));
  const bases: Choice<string> = { label: 'Level and currency', options };
  const alike = reserves.filter(({ basis }) => basis === view.chosen(bases));
  const rows = oneForEachDate(alike);
  const format = money(rows.map(({ cte }) => cte));
  const x = rows.map(({ date }) => date);
  const series = (['quantile', 'cte'] as const).flatMap((measure, colour): Series[] => {
    const line = {
      label: measure === 'cte' ? 'CTE' : 'Quantile reserve',
      colour,
      x,
      y: rows.map((row) => row[measure]),
    };
    return [line, { ...line, kind: 'points', width: 4 }];
  });
  const title = 'Reserve by valuation date';
  const label = rows.some(({ entry }) => entry.headline.synthetic) ? `${title} (with synthetic prices)` : title;
  const passedOver = alike.length - rows.length;
  return section(
    { title: label, subtitle: view.chosen(bases), choices: [bases], help: 'library#rolling-forward' },
    {
      ...{ kind: 'chart', label, series, height: 260 },
      x: { title: 'Valuation date', format: DATE },
      y: { title: inCurrency('Reserve', alike[0].entry.headline), format, min: 0 },
    },
    table(title, rows, [
      { label: 'Valuation date', value: ({ date }) => date },
      {
        label: 'Scenario',
        value: ({ entry }) => ({
          value: shortName(entry),
          flag: entry.locked ? { text: 'Final', tone: 'pass' } : undefined,
        }),
      },
      { label: 'Quantile reserve', format, value: ({ quantile }) => quantile },
      {
        label: 'Change',
        format: signed(format),
        value: ({ quantile }, i) => (i ? quantile - rows[i - 1].quantile : null),
      },
      { label: 'CTE', format, value: ({ cte }) => cte },
    ]),
    passedOver > 0 &&
      text(
        `${counted(passedOver, 'other scenario')} of these dates ${passedOver === 1 ? 'is' : 'are'} left out. ` +
          'A date shows its newest scenario that is locked as final, or else its newest. To follow one book, tag its scenarios and choose the tag.',
        'note',
      ),
  );
}
