<script lang="ts">
  import { signed } from './amounts.ts';
  import Chart from './Chart.svelte';
  import { floatingBars } from './floating-bars.ts';

  interface Props {
    label: string;
    base: number;
    /** The figure itself, not its change, with each assumption moved down and up. */
    rows: readonly { label: string; down?: number | null; up?: number | null }[];
    /** Names the change, as in "Change in reserve". */
    title: string;
    format: (value: number) => string;
  }

  let { label, base, rows, title, format }: Props = $props();
  const ranked = $derived(rows.toSorted((a, b) => swing(b) - swing(a)));
  const series = $derived(
    (['down', 'up'] as const).flatMap((side, colour) => {
      const bars = ranked.flatMap((row, position) => {
        const figure = row[side];
        return typeof figure === 'number'
          ? [{ position, from: 0, to: figure - base, note: signed(figure - base, format) }]
          : [];
      });
      return floatingBars(`Assumption ${side}`, colour, bars);
    }),
  );

  function swing({ down, up }: Props['rows'][number]): number {
    const figures = [base, down ?? base, up ?? base];
    return Math.max(...figures) - Math.min(...figures);
  }
</script>

<Chart
  {label}
  {series}
  horizontal
  height={56 + 38 * rows.length}
  x={{ title: '', categories: ranked.map((row) => row.label) }}
  y={{ title, format }}
/>
