// The scenarios of a comparison, drawn over one another. Each keeps one colour in every chart.
import { essential, section } from '../../../report/blocks.ts';
import { LEVEL, money, percentage } from '../../../report/formats.ts';
import type { Chart, Choice, Report, Series, View } from '../../../report/types.ts';
import type { BookSummary, Fan } from '../../../reserving/types.ts';
import { percent } from '../../../runtime/format.ts';
import { exceedances } from '../../charts/exceedances.ts';
import type { Compared } from '../../scenarios/compare.ts';
import { inCurrency, type Measure, measureChoice, measureName } from '../measures.ts';
import { chartTitle, commonStudy, legendName, numbersOf } from './names.ts';

/** Past this many, every other line is dashed, so that colour is not all that tells neighbours apart. */
const MOST_SOLID_LINES = 4;
/** More fans than this hide one another, and their legends need the full width. */
const MOST_FANS = 3;
/** Below this most reserves are zero, and would crowd the rest. */
const LOWEST_CONFIDENCE = 0.8;

/** One percentile of each fan, or each median between its 5% and 95% points. */
type FanPart = number | 'bands';
type Book = Pick<BookSummary, 'fan' | 'curve' | 'histogram'>;
type Drawn = Omit<Series, 'label'>;

const PROFITS: Choice<'losses' | 'all'> = {
  label: 'Paths shown',
  options: [
    { value: 'losses', label: 'Losses' },
    { value: 'all', label: 'With profits' },
  ],
};

function overlaid(scenarios: Compared[], draw: (book: Book) => Drawn[]): Series[] {
  return scenarios.flatMap((scenario, colour) => {
    const { book } = scenario.result;
    const label = legendName(scenario);
    const dashed = scenarios.length > MOST_SOLID_LINES && colour % 2 === 1;
    return book ? draw(book).map((series) => ({ dashed, ...series, label, colour })) : [];
  });
}

/** Adds a note naming scenarios whose lines coincide, which would otherwise seem to be missing. */
function subtitleOf(text: string, scenarios: Compared[], part: keyof Book): string {
  const drawn = scenarios.filter(({ result }) => result.book);
  const groups = [...Map.groupBy(drawn, ({ result }) => JSON.stringify(result.book![part])).values()];
  return [text, ...groups.filter(({ length }) => length > 1).map((group) => `${numbersOf(group)} coincide`)].join('. ');
}

function fansChart(scenarios: Compared[], part: FanPart): Chart {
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
    kind: 'chart',
    label: chartTitle(`Index projections, ${shown}`, scenarios),
    series: overlaid(scenarios, draw),
    x: { title: 'Years from the valuation', format: { kind: 'number', decimals: 1 } },
    y: { title: 'Share of starting level', format: percentage(1), log: part === 'bands' },
  };
}

function lossesChart(scenarios: Compared[], withProfits: boolean): Chart {
  const series = overlaid(scenarios, ({ histogram }) => {
    const all = histogram.edges.length > 0 ? exceedances(histogram) : [{ loss: 0, chance: 0 }];
    // If no path makes a profit, omit the drop from 100% at a loss of zero, which would flatten the rest of the curve.
    const points = withProfits ? all : all.filter(({ loss }, i) => loss >= 0 && loss !== all[i + 1]?.loss);
    return [{ x: points.map(({ loss }) => loss), y: points.map(({ chance }) => chance) }];
  });
  const title = inCurrency(withProfits ? 'Loss (below 0, a profit)' : 'Loss', commonStudy(scenarios));
  return {
    kind: 'chart',
    label: chartTitle('Loss distributions', scenarios),
    series,
    x: { title, format: money(series.flatMap(({ x }) => x as number[])) },
    y: { title: 'Chance of a greater loss', format: percentage(2), min: 0 },
  };
}

function curvesChart(scenarios: Compared[], measure: Measure): Chart {
  const study = commonStudy(scenarios);
  const name = measureName(measure, study);
  const lowest = Math.min(LOWEST_CONFIDENCE, ...scenarios.flatMap(({ study }) => study.confidence));
  const series = overlaid(scenarios, ({ curve }) => {
    const tail = curve.filter(({ confidence }) => confidence >= lowest);
    return [{ x: tail.map(({ confidence }) => confidence), y: tail.map((point) => point[measure]) }];
  });
  return {
    kind: 'chart',
    label: chartTitle(`${name} against confidence`, scenarios),
    series,
    x: { title: 'Confidence', format: LEVEL },
    y: { title: inCurrency(name, study), format: money(series.flatMap(({ y }) => y as number[])), min: 0 },
    zoom: true,
  };
}

export function overlaysReport(scenarios: Compared[], view: View): Report {
  const half = scenarios.length <= MOST_FANS;
  const sized = (chart: Chart): Chart => ({ ...chart, height: half ? 240 : 300 });
  const measures = measureChoice(commonStudy(scenarios));
  const hasProfits = scenarios.some(({ result }) => (result.book?.histogram.edges[0] ?? 0) < 0);
  const fanParts: Choice<FanPart> = {
    label: 'Percentiles',
    options: [
      { value: 'bands', label: 'Fans' },
      { value: 0.01, label: '1%' },
      { value: 0.05, label: '5%' },
      { value: 0.5, label: 'Median' },
    ],
    usual: half ? 'bands' : 0.05,
  };
  const part = view.chosen(fanParts);
  const partText =
    part === 'bands'
      ? 'Each median, between its 5% and 95% points'
      : `The level that ${part === 0.5 ? 'half' : percent(part)} of paths fall below`;
  return [
    ...section(
      {
        title: 'Reserve against confidence',
        subtitle: subtitleOf('What each scenario needs at each level', scenarios, 'curve'),
        help: 'methods/reserves#tail-measures',
        choices: [measures],
      },
      ...view.shown(measures).map((measure) => {
        const chart = sized(curvesChart(scenarios, measure));
        return measure === view.chosen(measures) ? essential(chart) : chart;
      }),
    ),
    ...section(
      {
        title: 'Loss distributions',
        subtitle: subtitleOf('The share of paths that lose more than each amount', scenarios, 'histogram'),
        help: 'methods/reserves#the-loss-on-a-path',
        half,
        choices: hasProfits ? [PROFITS] : [],
      },
      sized(lossesChart(scenarios, hasProfits && view.chosen(PROFITS) === 'all')),
    ),
    ...section(
      { title: 'Index projections', subtitle: subtitleOf(partText, scenarios, 'fan'), half, choices: [fanParts] },
      sized(fansChart(scenarios, part)),
    ),
  ];
}
