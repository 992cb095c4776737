import type { Fan, LossHistogram, Reserve } from '../../reserving/types.ts';
import { amount, counted, percent } from '../../runtime/format.ts';
import { FORMAT, moneyFormat } from '../layout/cells.ts';
import { type Axis, type Chart, COLOUR, type Series } from '../layout/chart.ts';
import type { Column, Listing } from '../layout/sheet.ts';

/** From the median outwards. */
const FAN_COLOURS = [COLOUR.navy, COLOUR.blue, COLOUR.sky, COLOUR.pale];

/** A fall by half and a doubling look alike, and a long fan's top does not flatten its bottom. */
export function factorAxis(factors: number[]): Axis {
  const title = "Index over today's level";
  const [low, high] = [Math.min(...factors), Math.max(...factors)];
  if (low <= 0 || high / low < 20) return { title, format: FORMAT.wholePercent };
  const [min, max] = [10 ** Math.floor(Math.log10(low)), 1.1 * high];
  return { title: `${title} (log scale)`, format: '[<0.01]0.0###%;#,##0%', logarithmic: true, min, max };
}

export function yearsAxis(longest: number): Axis {
  return { title: 'Years from today', format: FORMAT.word, min: 0, max: longest };
}

export function fanChart({ years, percentiles, paths }: Fan, reserves: Reserve[], data: Listing): Chart {
  const [x, ...lines] = data.addGroup(`Percentiles of the index, on the first ${counted(paths, 'path')}`, years, [
    ['Years', (time) => time, FORMAT.four],
    ...percentiles.map(({ percentile, factors }): Column<number> => [
      percent(percentile),
      (_, i) => factors[i],
      FORMAT.percent,
    ]),
  ]);
  const term = years.at(-1)!;
  const [, end, adverse] = data.addGroup('Adverse levels', reserves, [
    ['Confidence', ({ confidence }) => confidence, FORMAT.level],
    ['Years', () => term, FORMAT.four],
    ['Adverse level', ({ adverseFactor }) => adverseFactor, FORMAT.percent],
  ]);
  const middle = (lines.length - 1) / 2;
  const series = lines.map((y, i): Series => ({ x, y, colour: FAN_COLOURS[Math.abs(i - middle)] }));
  return {
    kind: 'curves',
    title: 'Fan of index percentiles',
    x: yearsAxis(term),
    y: factorAxis([...percentiles.flatMap(({ factors }) => factors), ...reserves.map((each) => each.adverseFactor)]),
    series: [...series, { x: end, y: adverse, colour: COLOUR.red, stroke: 'points' }],
  };
}

/** None, where every loss is zero. */
export function lossChart({ edges, shares, zero }: LossHistogram, reserve: Reserve, data: Listing): Chart | undefined {
  if (shares.length === 0) return undefined;
  const { confidence, quantile, cte } = reserve;
  const money = moneyFormat(edges);
  const middle = (bin: number): number => (edges[bin] + edges[bin + 1]) / 2;
  const zoneOf = (bin: number): number => Number(middle(bin) > quantile.value) + Number(middle(bin) > cte.value);
  const zones = [
    'Up to the quantile reserve',
    `Above the quantile reserve (${amount(quantile.value, cte.value)})`,
    `Above the CTE (${amount(cte.value)})`,
  ];
  const [, , x, ...bars] = data.addGroup('Loss distribution: share of the paths', shares, [
    ['Loss from', (_, bin) => edges[bin], money],
    ['Loss to', (_, bin) => edges[bin + 1], money],
    ['Middle', (_, bin) => middle(bin), money],
    ...zones.map((heading, zone): Column<number> => [
      heading,
      (share, bin) => (zoneOf(bin) === zone ? share : undefined),
      FORMAT.finePercent,
    ]),
  ]);
  const leftOut = zero > 0 ? `, without the ${percent(zero, 2)} of paths that have no loss` : '';
  return {
    kind: 'histogram',
    title: `Loss distribution, marked at ${percent(confidence)}`,
    x: { title: `Loss${leftOut}`, format: money },
    y: { title: 'Share of all paths', format: '0.0#%', min: 0 },
    series: bars.map((y, zone) => ({ x, y, colour: [COLOUR.sky, COLOUR.orange, COLOUR.red][zone] })),
  };
}
