<script lang="ts">
  import Chart from './Chart.svelte';
  import type { Axis, Series } from './types.ts';

  interface Props {
    label: string;
    /** Evenly spaced, and one more than the heights. */
    edges: ArrayLike<number>;
    heights: ArrayLike<number>;
    /** A density, in the unit of the heights. */
    curve?: Pick<Series, 'label' | 'x' | 'y'>;
    x: Axis;
    y: Axis;
    zoom?: boolean;
    height?: number;
  }

  let { edges, heights, curve, ...chart }: Props = $props();
  const series: Series[] = $derived([
    {
      label: 'Observed',
      kind: 'histogram',
      x: Array.from(heights, (_, bin) => (edges[bin] + edges[bin + 1]) / 2),
      y: heights,
    },
    ...(curve ? [curve] : []),
  ]);
</script>

<Chart {...chart} {series} />
