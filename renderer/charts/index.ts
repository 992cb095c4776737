export { amountAxis, scaleOf, signed, yearAxis } from './amounts.ts';
export { default as Chart } from './Chart.svelte';
export { default as Correlogram } from './Correlogram.svelte';
export { default as HeatMatrix } from './HeatMatrix.svelte';
export { default as HistogramChart } from './HistogramChart.svelte';
export { default as QqChart } from './QqChart.svelte';
export { chartProps } from './report-chart.ts';
export type { Axis, Colour, Series } from './types.ts';
