import type { DatedSeries } from '../../core/market/types.ts';
import type { Histogram } from '../../core/math/plots.ts';
import type { DataView, DescribedSeries, IndexView } from '../../core/study/data/views.ts';
import type { Colour, Series } from '../charts/index.ts';
import { withSyntheticMark } from '../results/marks.ts';

/** A measure keeps its colour whichever others are there. */
const MEASURE_COLOURS: Partial<Record<DescribedSeries['key'], Colour>> = {
  realized: 2,
  historical: 1,
  moving: 0,
  implied: 3,
};

export const UNITS: Record<DescribedSeries['unit'], string> = {
  percent: '%',
  'percent squared': '% squared',
  'annual percent': '% a year',
};

/** Marks a title if any of the indices is synthetic. */
export function titled(title: string, ...indices: IndexView[]): string {
  return withSyntheticMark(
    title,
    indices.some(({ summary }) => summary.synthetic),
  );
}

export function line(label: string, { dates, values }: DatedSeries): Series {
  return { label, x: dates, y: values, width: 1.2 };
}

export function measuresOf({ series }: DataView): DescribedSeries[] {
  return series.filter(({ unit }) => unit === 'annual percent');
}

export function measureLines(view: DataView): Series[] {
  return measuresOf(view).map(({ key, label, series }) => ({ ...line(label, series), colour: MEASURE_COLOURS[key] }));
}

export function rebasedLines(indices: IndexView[]): Series[] {
  return indices.map((index) => {
    const { dates, values } = index.prices;
    return line(titled(index.name, index), { dates, values: values.map((price) => (100 * price) / values[0]) });
  });
}

/**
 * The prices in use, with marks for dropped rows and remaining spikes. Carried-forward prices get no mark: they lie on
 * the line.
 */
export function qualitySeries({ prices, dropped, quality }: IndexView): Series[] {
  const used = new Set(prices.dates);
  const marks = (label: string, colour: Colour, rows: { date: string; value: number }[]): Series[] =>
    rows.length > 0
      ? [
          {
            label,
            colour,
            kind: 'points',
            width: 3.5,
            x: rows.map(({ date }) => date),
            y: rows.map(({ value }) => value),
          },
        ]
      : [];
  return [
    line('Prices used', prices),
    ...marks(
      'Spike, kept',
      1,
      quality.spikes.list.filter(({ date }) => used.has(date)),
    ),
    ...marks(
      'Dropped',
      'fail',
      dropped.filter(({ reason }) => reason !== 'carried-forward'),
    ),
  ];
}

export function binEdges({ centres, binWidth }: Histogram): number[] {
  return [centres[0] - binWidth / 2, ...centres.map((centre) => centre + binWidth / 2)];
}
