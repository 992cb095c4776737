<script lang="ts">
  import type { CurveRates } from '../../core/reserving/basis/curves.ts';
  import { percent } from '../../core/runtime/format.ts';
  import { Chart } from '../charts/index.ts';

  let { curve, height }: { curve: CurveRates; height?: number } = $props();
  const years = $derived(curve.spot.map((_, at) => at + 1));
</script>

<Chart
  label="Spot and forward rates"
  series={[
    { label: 'Spot', x: years, y: curve.spot },
    { label: 'One-year forward', x: years, y: curve.forward, dashed: true },
  ]}
  x={{ title: 'Term (years)' }}
  y={{ title: 'Annual effective rate', format: (rate) => percent(rate), detail: (rate) => percent(rate, 3) }}
  {height}
/>
