<script lang="ts">
  import { signed } from './amounts.ts';
  import Chart from './Chart.svelte';
  import { floatingBars } from './floating-bars.ts';

  interface Props {
    label: string;
    start: { label: string; value: number };
    steps: readonly { label: string; change: number }[];
    end: { label: string; value: number };
    title: string;
    format: (value: number) => string;
    height?: number;
  }

  let { start, steps, end, title, format, ...chart }: Props = $props();
  const series = $derived.by(() => {
    let level = start.value;
    const moves = steps.map(({ change }, index) => ({
      position: index + 1,
      from: level,
      to: (level += change),
      note: signed(change, format),
    }));
    const totals = [start, end].map(({ value }, index) => ({
      position: index * (steps.length + 1),
      from: 0,
      to: value,
      note: format(value),
    }));
    return [
      ...floatingBars(title, 0, totals),
      ...floatingBars(
        'Increase',
        1,
        moves.filter(({ from, to }) => to >= from),
      ),
      ...floatingBars(
        'Decrease',
        2,
        moves.filter(({ from, to }) => to < from),
      ),
    ];
  });
</script>

<Chart
  {...chart}
  {series}
  x={{ title: '', categories: [start, ...steps, end].map((bar) => bar.label) }}
  y={{ title, format }}
/>
