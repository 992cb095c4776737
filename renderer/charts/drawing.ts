import {
  BarController,
  BarElement,
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartOptions,
} from 'chart.js';
import zoomPlugin from 'chartjs-plugin-zoom';
import { statedRange, toScale } from './axes.ts';
import { drawBarNotes } from './bar-notes.ts';
import { isBars, toDatasets, type Plotted } from './datasets.ts';
import { toPosition } from './dates.ts';
import { drawMarkers } from './markers.ts';
import type { Theme } from './theme.svelte.ts';
import { tooltipOptions } from './tooltip.ts';
import type { ChartSpec, Marker, Range } from './types.ts';

Chart.register(BarController, BarElement, LineController, LineElement, PointElement, LinearScale, LogarithmicScale);
Chart.register(Filler, Tooltip, zoomPlugin);

export interface Scene {
  spec: ChartSpec;
  visible: readonly Plotted[];
  /** The stretch of the x axis on show. */
  range: Range;
  theme: Theme;
}

function markersOnCanvas({ markers = [], horizontal }: ChartSpec): readonly Marker[] {
  return horizontal
    ? markers.map(({ x, y, ...rest }) => ({ ...rest, x: y, y: x === undefined ? x : toPosition(x) }))
    : markers;
}

function toOptions({ spec, visible, range, theme }: Scene, onzoom: (range: Range) => void): ChartOptions {
  const { horizontal = false } = spec;
  const dates = spec.series.some(({ x }) => typeof x[0] === 'string');
  const noted = visible.some(({ notes }) => notes);
  const fromZero = !horizontal && visible.some(isBars);
  const along = toScale(spec.x, { dates, range, reverse: horizontal }, theme);
  const grace = noted ? (horizontal ? '25%' : '12%') : undefined;
  const marked = (spec.markers ?? []).flatMap(({ y }) => y ?? []);
  const across = toScale(spec.y, { range: statedRange(spec.y), marked, fromZero, grid: true, grace }, theme);
  const cloud = visible[0]?.kind === 'points' && !dates;
  return {
    animation: false,
    maintainAspectRatio: false,
    indexAxis: horizontal ? 'y' : 'x',
    layout: { padding: { top: 4, right: 6 } },
    interaction: { mode: cloud ? 'nearest' : 'alongAxis', intersect: false },
    scales: horizontal ? { x: across, y: along } : { x: along, y: across },
    plugins: {
      tooltip: tooltipOptions(spec, dates, theme),
      zoom: {
        zoom: {
          mode: 'x',
          drag: { enabled: spec.zoom ?? false, threshold: 8, backgroundColor: theme.colour(0, 0.15) },
          onZoomComplete: ({ chart }) => onzoom({ min: chart.scales.x.min, max: chart.scales.x.max }),
        },
      },
    },
  };
}

/** One Chart.js chart on one canvas, redrawn in place. */
export class Drawing {
  readonly #canvas: HTMLCanvasElement;
  readonly #onzoom: (range: Range) => void;
  #chart?: Chart;
  #scene?: Scene;

  constructor(canvas: HTMLCanvasElement, onzoom: (range: Range) => void) {
    this.#canvas = canvas;
    this.#onzoom = onzoom;
  }

  show(scene: Scene): void {
    this.#scene = scene;
    const { spec, visible, range, theme } = scene;
    const datasets = visible.flatMap((series) => toDatasets(series, spec, range, theme)) as Chart['data']['datasets'];
    const options = toOptions(scene, this.#onzoom);
    if (!this.#chart) {
      const plugins = [{ id: 'labels', afterDatasetsDraw: (chart: Chart) => this.#write(chart) }];
      this.#chart = new Chart(this.#canvas, { type: 'line', data: { datasets }, options, plugins });
      return;
    }
    this.#clearHover();
    // Chart.js keeps a dataset's controller and elements only while the dataset is the same object.
    const shape = (dataset?: object): string => `${Object.keys(dataset ?? {})}`;
    const before = this.#chart.data.datasets;
    this.#chart.data.datasets = datasets.map((next, index) =>
      shape(before[index]) === shape(next) ? Object.assign(before[index], next) : next,
    );
    this.#chart.options = options;
    this.#chart.update();
  }

  /** The chart without its tooltip, at twice the size. */
  snapshot(use: (canvas: HTMLCanvasElement) => void): void {
    const chart = this.#chart;
    if (!chart) return;
    this.#clearHover();
    chart.options.devicePixelRatio = 2;
    chart.resize();
    chart.draw();
    use(this.#canvas);
    chart.options.devicePixelRatio = devicePixelRatio;
    chart.resize();
  }

  destroy(): void {
    this.#chart?.destroy();
  }

  #clearHover(): void {
    this.#chart?.setActiveElements([]);
    this.#chart?.tooltip?.setActiveElements([], { x: 0, y: 0 });
  }

  #write(chart: Chart): void {
    if (!this.#scene) return;
    const { spec, theme } = this.#scene;
    chart.ctx.save();
    chart.ctx.textBaseline = 'middle';
    drawMarkers(chart, markersOnCanvas(spec), theme);
    drawBarNotes(chart, spec.horizontal ?? false, theme);
    chart.ctx.restore();
  }
}
