// The scenarios' curves, drawn over one another.
import type { BookSummary } from '../../reserving/types.ts';
import { percent } from '../../runtime/format.ts';
import { exceedances } from '../../study/charts/exceedances.ts';
import type { Compared } from '../../study/compare.ts';
import { FORMAT, moneyFormat } from '../layout/cells.ts';
import { type Chart, SERIES_COLOURS, type Series } from '../layout/chart.ts';
import type { Column, Listing } from '../layout/sheet.ts';
import { factorAxis, yearsAxis } from '../study/reserve-charts.ts';

const FAN_PERCENTILES = [0.05, 0.5, 0.95];
const LONGEST_LEGEND_NAME = 32;

interface Drawn {
  label: string;
  name: string;
  colour: string;
  book: Pick<BookSummary, 'fan' | 'curve' | 'histogram'>;
}

export function labelOf({ id }: Pick<Compared, 'id'>): string {
  return `Scenario ${id}`;
}

function fansChart(drawn: Drawn[], data: Listing): Chart {
  const linesOf = ({ book }: Drawn): BookSummary['fan']['percentiles'] =>
    book.fan.percentiles.filter(({ percentile }) => FAN_PERCENTILES.includes(percentile));
  const series = drawn.flatMap((each) => {
    const { label, name, colour, book } = each;
    const [x, ...lines] = data.addGroup(`${label}: percentiles of the index`, book.fan.years, [
      ['Years', (years) => years, FORMAT.four],
      ...linesOf(each).map(({ percentile, factors }): Column<number> => [
        percent(percentile),
        (_, i) => factors[i],
        FORMAT.percent,
      ]),
    ]);
    return lines.map((y, i): Series => ({
      x,
      y,
      colour,
      ...(i === 1 ? { name } : { stroke: 'dashed', unlisted: true }),
    }));
  });
  return {
    kind: 'curves',
    title: 'Fans: the median, with the 5th and 95th percentiles',
    x: yearsAxis(Math.max(...drawn.map(({ book }) => book.fan.years.at(-1)!))),
    y: factorAxis(drawn.flatMap((each) => linesOf(each).flatMap(({ factors }) => factors))),
    series,
  };
}

function lossesChart(drawn: Drawn[], data: Listing, money: string): Chart | undefined {
  const series = drawn
    .filter(({ book }) => book.histogram.edges.length > 0)
    .map(({ label, name, colour, book }): Series => {
      // The paths with no loss make a step at zero, which is drawn only where there are profits before it.
      const points = exceedances(book.histogram).slice(book.histogram.edges[0] === 0 ? 1 : 0);
      const [x, y] = data.addGroup(`${label}: losses`, points, [
        ['Loss', ({ loss }) => loss, money],
        ['Chance of a greater loss', ({ chance }) => chance, FORMAT.finePercent],
      ]);
      return { name, x, y, colour };
    });
  if (series.length === 0) return undefined;
  const y = { title: 'Chance of a greater loss', format: '0.0#%', min: 0 };
  return { kind: 'curves', title: 'Loss distributions', x: { title: 'Loss', format: money }, y, series };
}

function curveCharts(drawn: Drawn[], data: Listing, money: string): Chart[] {
  const tables = drawn.map(({ label, book }) =>
    data.addGroup(`${label}: reserve curve`, book.curve, [
      ['Confidence', ({ confidence }) => confidence, FORMAT.level],
      ['Quantile reserve', ({ quantile }) => quantile, money],
      ['CTE', ({ cte }) => cte, money],
    ]),
  );
  return ['Quantile reserve', 'CTE'].map((title, k) => ({
    kind: 'curves',
    title: `${title} by confidence level`,
    x: { title: 'Confidence', format: FORMAT.wholePercent, min: 0.5, max: 1 },
    y: { title, format: money, min: 0 },
    series: drawn.map(({ name, colour }, i) => ({ name, colour, x: tables[i][0], y: tables[i][1 + k] })),
  }));
}

/** Rows of charts. There are none where no scenario has policies. */
export function overlaidCharts(scenarios: Compared[], data: Listing): (Chart | undefined)[][] {
  const drawn = scenarios.flatMap((scenario, i): Drawn[] => {
    const { id, name, result } = scenario;
    const characters = [...name];
    const short =
      characters.length > LONGEST_LEGEND_NAME ? `${characters.slice(0, LONGEST_LEGEND_NAME).join('')}…` : name;
    return result.book
      ? [{ label: labelOf(scenario), name: `${id}: ${short}`, colour: SERIES_COLOURS[i], book: result.book }]
      : [];
  });
  if (drawn.length === 0) return [];
  const money = moneyFormat(drawn.flatMap(({ book }) => book.curve.map(({ cte }) => cte)));
  return [[fansChart(drawn, data), lossesChart(drawn, data, money)], curveCharts(drawn, data, money)];
}
