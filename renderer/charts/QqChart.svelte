<script lang="ts">
  import Chart from './Chart.svelte';
  import type { Series } from './types.ts';

  interface Props {
    label: string;
    /** Ascending, and on the sample's scale, so that a perfect fit lies on y = x. */
    theoretical: ArrayLike<number>;
    sample: ArrayLike<number>;
    xTitle: string;
    yTitle: string;
    height?: number;
  }

  let { theoretical, sample, xTitle, yTitle, ...chart }: Props = $props();
  const ends = $derived(theoretical.length > 0 ? [theoretical[0], theoretical[theoretical.length - 1]] : []);
  const series: Series[] = $derived([
    { label: 'Observed', kind: 'points', x: theoretical, y: sample, width: 1.8 },
    { label: 'Perfect fit', x: ends, y: ends, colour: 'muted', dashed: true, width: 1 },
  ]);
</script>

<Chart {...chart} {series} x={{ title: xTitle }} y={{ title: yTitle }} />
