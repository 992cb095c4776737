import { essential, figures, section, table, text } from '../report/blocks.ts';
import { decimals, P_VALUE, percentage, signed, WHOLE, WORDS } from '../report/formats.ts';
import type { Cell, Chart, Choice, Fact, Report, Series, View } from '../report/types.ts';
import { SIGNIFICANCE } from '../runtime/conventions.ts';
import { counted, inWords, percent, whole } from '../runtime/format.ts';
import type { BaseStudy } from '../study/schema/base.ts';
import type { ContestResult, ContestRow, ContestSeries } from '../validation/contest/types.ts';

export const HELP = 'methods/forecasts#the-contest';
/** With fewer independent windows, a single episode of history sets an end of the forecast interval. */
const FEWEST_WINDOWS = 10;
const VOLATILITY = percentage(1);

const daysName = (days: number): string => counted(days, 'trading day');

/** The volatility forecast of the best-ranked forecaster at each horizon. The Forecast tab shows this first. */
export function outlookReport({ outlook, firstDate, lastDate }: ContestResult): Report {
  const thin = outlook.filter(({ independentWindows }) => independentWindows < FEWEST_WINDOWS);
  return section(
    {
      title: 'Volatility ahead',
      subtitle: `From ${lastDate}, by the forecaster with the best record since ${firstDate} at each horizon`,
      help: 'methods/forecasts#the-volatility-ahead',
    },
    essential(
      figures(
        ...outlook.map(({ days, volatility, low, high }, place) => ({
          label: days === 1 ? 'Next day' : `Next ${whole(days)} days`,
          value: volatility,
          format: VOLATILITY,
          unit: 'a year',
          note: `90% interval ${percent(low, 0)} to ${percent(high, 0)}`,
          primary: place === outlook.length - 1,
        })),
      ),
    ),
    text(
      [
        [
          ...[...Map.groupBy(outlook, ({ name }) => name)].map(
            ([name, won]) =>
              `At ${inWords(won.map(({ days }) => whole(days)))} day${won.at(-1)!.days > 1 ? 's' : ''}: ${name}.`,
          ),
          'Each interval is for the volatility realised over the horizon, and covers 90% of that forecaster’s past errors.',
          'The reserve follows the study’s model, not these figures.',
        ].join(' '),
        thin.length > 0 &&
          `At ${daysName(thin[0].days)} the record holds only ${counted(thin[0].independentWindows, 'separate stretch', 'separate stretches')}, ` +
            'so the ranking is weak evidence, and the interval may be too narrow.',
      ],
      'note',
    ),
  );
}

/** Says which forecaster did best, given the ranked rows of one horizon. */
function verdict([best, ...others]: ContestRow[]): string {
  const lead = `At ${daysName(best.days)}, ${best.name} has the best record`;
  if (!best.againstGarch) return `${lead}.`;
  const chance =
    best.pValueAgainstGarch === null
      ? 'The record is too short to test the difference.'
      : best.pValueAgainstGarch < SIGNIFICANCE
        ? 'The difference is statistically significant.'
        : 'The difference is not statistically significant.';
  const tested = others.flatMap(({ pValueAgainstBest }) => pValueAgainstBest ?? []);
  const beaten = tested.filter((pValue) => pValue < SIGNIFICANCE).length;
  const field = tested.length > 0 ? ` It clearly beats ${beaten} of the ${others.length} others.` : '';
  return `${lead}, with a loss ${percent(-best.againstGarch, 0)} below GARCH’s. ${chance}${field}`;
}

function verdictAgainstBest({ rank, pValueAgainstBest }: ContestRow): Cell {
  if (rank === 1) return { value: 'Best', tone: 'pass' };
  if (pValueAgainstBest === null) return { value: 'Not tested' };
  return pValueAgainstBest < SIGNIFICANCE ? { value: 'Worse', tone: 'warn' } : { value: 'Within chance' };
}

function outcomeChart({ days, dates, outcomes, forecasts }: ContestSeries, shown: ContestRow[]): Chart {
  const lines = shown.map(({ name, forecaster }, colour): Series => ({
    label: name,
    x: dates,
    y: forecasts[forecaster],
    colour,
  }));
  const look = days < 5 ? ({ kind: 'points', width: 1.5, colour: 'muted' } as const) : ({ colour: 'text' } as const);
  return {
    kind: 'chart',
    label: `Forecasts for ${daysName(days)}, and the volatility that followed`,
    series: [{ label: 'What followed', x: dates, y: outcomes, ...look }, ...lines],
    x: { title: 'First day forecast' },
    y: { title: 'Volatility a year', format: VOLATILITY, min: 0 },
    height: 240,
    zoom: true,
  };
}

function measuresNote({ measuredDays: { range, realized, squaredReturn } }: ContestResult): string {
  const parts = Object.entries({
    'the day’s range': range,
    'realized variance': realized,
    'the squared return': squaredReturn,
  });
  const used = parts.flatMap(([name, count]) => (count > 0 ? `${name} on ${counted(count, 'day')}` : []));
  return `The HAR regression measures each day’s variance by ${inWords(used)}.${range === 0 ? ' A price file with the open, high and low would sharpen it.' : ''}`;
}

export function contestReport(result: ContestResult, _: BaseStudy, view: View): Report {
  const horizons: Choice<number> = {
    label: 'Days ahead',
    options: result.series.map(({ days }) => ({ value: days, label: counted(days, 'day') })),
    usual: 63,
  };
  const rowsAt = (horizon: number): ContestRow[] => result.rows.filter(({ days }) => days === horizon);
  const chosen = view.chosen(horizons);
  const forecasters: Choice<string> = {
    label: 'Forecaster shown',
    options: rowsAt(chosen).map(({ forecaster, name }) => ({ value: forecaster, label: name })),
  };
  const charted = rowsAt(chosen).filter(({ forecaster }) => forecaster === view.chosen(forecasters));
  charted.push(...rowsAt(chosen).filter((row) => row.forecaster === 'garch' && row !== charted[0]));

  const rankings = view.shown(horizons).flatMap((days) => {
    const rows = rowsAt(days);
    return section(
      {
        title: `Forecast record at ${daysName(days)}`,
        subtitle: `${counted(rows[0].origins, 'forecast')} each, since ${result.firstDate}. A lower QLIKE is better`,
        help: HELP,
      },
      text(verdict(rows)),
      table('Forecast record', rows, [
        { label: 'Forecaster', value: ({ name }) => name },
        { label: 'Rank', value: ({ rank }) => rank, format: WHOLE },
        { label: 'QLIKE', value: ({ qlike }) => qlike, format: decimals(4) },
        { group: 'Against GARCH', label: 'Loss', value: (row) => row.againstGarch, format: signed(percentage(1)) },
        { group: 'Against GARCH', label: 'p-value', value: (row) => row.pValueAgainstGarch, format: P_VALUE },
        { group: 'Against the best', label: 'p-value', value: (row) => row.pValueAgainstBest, format: P_VALUE },
        { group: 'Against the best', label: 'Verdict', value: verdictAgainstBest, format: WORDS },
        { label: 'Forecast now', value: ({ volatility }) => volatility, format: VOLATILITY },
      ]),
    );
  });
  return [
    ...outlookReport(result),
    ...section(
      {
        title: 'Forecasts and outcomes',
        subtitle: `Over the next ${daysName(chosen)}`,
        choices: [horizons, forecasters],
      },
      outcomeChart(
        result.series.find(({ days }) => days === chosen)!,
        charted,
      ),
      text(measuresNote(result), 'note'),
    ),
    ...rankings,
  ];
}

export function contestFindings({ rows }: ContestResult): Fact[] {
  const longest = Math.max(...rows.map(({ days }) => days));
  return [{ label: 'Forecast contest', text: verdict(rows.filter(({ days }) => days === longest)) }];
}
