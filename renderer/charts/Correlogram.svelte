<script lang="ts">
  import { fixed } from '../../core/runtime/format.ts';
  import Chart from './Chart.svelte';
  import type { Series } from './types.ts';

  const TITLE = 'Autocorrelation';

  interface Props {
    label: string;
    /** From lag 1. */
    correlations: ArrayLike<number>;
    /** Half the width of the 95% band under independence, about 1.96 / √n. */
    bound: number;
    height?: number;
  }

  let { correlations, bound, ...chart }: Props = $props();
  const series: Series[] = $derived([
    { label: TITLE, kind: 'bars', x: Array.from(correlations, (_, index) => index + 1), y: correlations },
    {
      label: '95% band if independent',
      kind: 'band',
      x: [0.5, correlations.length + 0.5],
      y: [bound, bound],
      base: [-bound, -bound],
      colour: 'muted',
    },
  ]);
</script>

<Chart {...chart} {series} x={{ title: 'Lag' }} y={{ title: TITLE, detail: (value) => fixed(value, 3) }} />
