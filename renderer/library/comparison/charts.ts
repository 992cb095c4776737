// The scenarios of a comparison, overlaid. Each keeps one colour in every chart.
import type { BookSummary, CurvePoint, Fan } from '../../../core/reserving/types.ts';
import { amount, percent } from '../../../core/runtime/format.ts';
import { exceedances } from '../../../core/study/charts/exceedances.ts';
import type { Compared } from '../../../core/study/compare.ts';
import type { ChartSpec, Series } from '../../charts/types.ts';
import { type Measure, measureName } from '../../results/choices.ts';
import { curveSeries } from '../../results/reserve-charts.ts';
import { chartTitle, legendName, numbersOf } from '../words.ts';

/** One percentile of each fan, or each median between its 5% and 95% points. */
export type FanPart = number | 'bands';

export const SHORT_MEASURES: { value: Measure; label: string }[] = [
  { value: 'quantile', label: 'Quantile' },
  { value: 'cte', label: 'CTE' },
];

/** Past this many, every other line is dashed, so that colour is not all that tells neighbours apart. */
const MOST_SOLID_LINES = 4;
/** Below this most reserves are zero, and would crowd the rest. */
const LOWEST_CONFIDENCE = 0.8;

type Book = Pick<BookSummary, 'fan' | 'curve' | 'histogram'>;
type Drawn = Omit<Series, 'label'>;

function overlaid(scenarios: Compared[], draw: (book: Book) => Drawn[]): Series[] {
  return scenarios.flatMap((scenario, colour) => {
    const { book } = scenario.result;
    const label = legendName(scenario);
    const dashed = scenarios.length > MOST_SOLID_LINES && colour % 2 === 1;
    return book ? draw(book).map((series) => ({ dashed, ...series, label, colour })) : [];
  });
}

/** Names the scenarios whose lines lie on one another, which would otherwise seem to be missing. */
export function coincidingText(scenarios: Compared[], part: keyof Book): string {
  const drawn = scenarios.filter(({ result }) => result.book);
  return [...Map.groupBy(drawn, ({ result }) => JSON.stringify(result.book![part])).values()]
    .filter((group) => group.length > 1)
    .map((group) => `${numbersOf(group)} coincide.`)
    .join(' ');
}

export function fansChart(scenarios: Compared[], part: FanPart): ChartSpec {
  const at = ({ percentiles }: Fan, level: number): number[] =>
    percentiles.find(({ percentile }) => percentile === level)?.factors ?? [];
  const draw = ({ fan }: Book): Drawn[] =>
    part === 'bands'
      ? [
          { x: fan.years, y: at(fan, 0.5) },
          ...[0.05, 0.95].map((level) => ({ x: fan.years, y: at(fan, level), dashed: true, width: 1.2 })),
        ]
      : [{ x: fan.years, y: at(fan, part) }];
  const shown = part === 'bands' ? 'median and 5% to 95%' : `${percent(part)} point`;
  return {
    label: chartTitle(`Index projections, ${shown}`, scenarios),
    series: overlaid(scenarios, draw),
    x: { title: 'Years from the valuation' },
    y: {
      title: `Share of starting level${part === 'bands' ? ' (log scale)' : ''}`,
      format: (factor) => percent(factor),
      detail: (factor) => percent(factor, 1),
      log: part === 'bands',
    },
  };
}

export function lossesChart(scenarios: Compared[], withProfits: boolean): ChartSpec {
  const series = overlaid(scenarios, ({ histogram }) => {
    const all = histogram.edges.length > 0 ? exceedances(histogram) : [{ loss: 0, chance: 0 }];
    // Without profits, the drop from 100% at a loss of zero would only flatten the rest.
    const points = withProfits ? all : all.filter(({ loss }, i) => loss >= 0 && loss !== all[i + 1]?.loss);
    return [{ x: points.map(({ loss }) => loss), y: points.map(({ chance }) => chance) }];
  });
  return {
    label: chartTitle('Loss distributions', scenarios),
    series,
    x: { title: withProfits ? 'Loss (below 0, a profit)' : 'Loss', detail: (loss) => amount(loss) },
    y: {
      title: 'Chance of a greater loss',
      format: (share) => percent(share),
      detail: (share) => percent(share, 2),
      min: 0,
    },
  };
}

export function curvesChart(scenarios: Compared[], measure: Measure): ChartSpec {
  const lowest = Math.min(LOWEST_CONFIDENCE, ...scenarios.flatMap(({ study }) => study.confidence));
  const inTail = ({ confidence }: CurvePoint): boolean => confidence >= lowest;
  return {
    label: chartTitle(`${measureName(measure)} against confidence`, scenarios),
    series: overlaid(scenarios, ({ curve }) => [curveSeries(curve.filter(inTail), measure, '')]),
    x: { title: 'Confidence', format: (level) => percent(level) },
    y: { title: measureName(measure), detail: (value) => amount(value), min: 0 },
    zoom: true,
  };
}
