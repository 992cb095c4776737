import {
  Interaction,
  type ChartOptions,
  type InteractionItem,
  type InteractionModeFunction,
  type TooltipItem,
} from 'chart.js';
import { valueText } from './axes.ts';
import type { Dataset, Plotted } from './datasets.ts';
import type { Theme } from './theme.svelte.ts';
import type { ChartSpec } from './types.ts';

declare module 'chart.js' {
  interface InteractionModeMap {
    alongAxis: InteractionModeFunction;
  }
}

function sourceOf(dataset: unknown, drawnIndex: number): { series: Plotted; index: number } | undefined {
  const source = (dataset as Dataset).source?.();
  return source && { series: source.series, index: source.indices[drawnIndex] };
}

/** The point nearest the pointer along the x axis, with each other series' point at exactly that x. */
Interaction.modes.alongAxis = (chart, event) => {
  const direction = chart.options.indexAxis ?? 'x';
  const pointer = event[direction] ?? 0;
  const nearest = chart.getSortedVisibleDatasetMetas().flatMap(({ data, index: datasetIndex }) => {
    let best: (InteractionItem & { distance: number }) | undefined;
    data.forEach((element, index) => {
      const distance = Math.abs(element[direction] - pointer);
      if (element.hasValue() && distance < (best?.distance ?? Infinity))
        best = { element, datasetIndex, index, distance };
    });
    const source = best && sourceOf(chart.data.datasets[datasetIndex], best.index);
    return best && source ? [{ ...best, x: source.series.x[source.index] }] : [];
  });
  const [closest] = nearest.toSorted((a, b) => a.distance - b.distance);
  return nearest.filter(({ x }) => x === closest.x);
};

export function tooltipOptions(
  spec: ChartSpec,
  dates: boolean,
  theme: Theme,
): NonNullable<ChartOptions['plugins']>['tooltip'] {
  function title([item]: TooltipItem<'line'>[]): string {
    const source = item && sourceOf(item.dataset, item.dataIndex);
    if (!source) return '';
    const position = valueText(spec.x, source.series.x[source.index], dates);
    return dates || spec.x.categories ? position : `${spec.x.title}: ${position}`;
  }

  function label(item: TooltipItem<'line'>): string {
    const source = sourceOf(item.dataset, item.dataIndex);
    if (!source) return '';
    const { series, index } = source;
    const ends = [series.base?.[index], series.y[index]].filter((value) => typeof value === 'number');
    const figures = series.stacked ? [Math.abs(ends[1] - ends[0])] : ends;
    return `${series.label}: ${series.notes?.[index] ?? figures.map((value) => valueText(spec.y, value)).join(' to ')}`;
  }

  return {
    position: 'nearest',
    backgroundColor: theme.colour('surface', 0.96),
    borderColor: theme.colour('edge'),
    borderWidth: 1,
    cornerRadius: 4,
    caretSize: 0,
    caretPadding: 10,
    padding: 8,
    boxWidth: 8,
    boxHeight: 8,
    boxPadding: 4,
    multiKeyBackground: theme.colour('surface'),
    titleColor: theme.colour('text'),
    bodyColor: theme.colour('text'),
    titleFont: { ...theme.font, weight: 600 },
    bodyFont: theme.font,
    filter: (item) => sourceOf(item.dataset, item.dataIndex) !== undefined,
    callbacks: { title, label },
  };
}
