<script lang="ts">
  import type { Spike } from '../../../core/import/types.ts';
  import { fixed, percent } from '../../../core/runtime/format.ts';
  import { Checkbox, type Column, DataTable } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { dropsOf, setDateDropped } from './drops.ts';

  let { spikes, place }: { spikes: Spike[]; place: number } = $props();
  const workbench = useWorkbench();
  const drops = $derived(dropsOf(workbench.study, place));
  const format = (price: number): string => fixed(price);
  const columns: Column<Spike>[] = [
    { label: 'Date', value: ({ date }) => date },
    { label: 'Row', value: ({ row }) => row, format: (row) => String(row) },
    { label: 'Before', value: ({ before }) => before, format },
    { label: 'Price', value: ({ value }) => value, format },
    { label: 'After', value: ({ after }) => after, format },
    { label: 'Jump', value: ({ value, before }) => value / before - 1, format: (jump) => percent(jump, 1) },
    { label: 'Drop', value: (spike) => (isDropped(spike) ? 'Yes' : 'No'), cell: drop },
  ];

  function isDropped({ date }: Spike): boolean {
    return Boolean(drops.spikes || drops.dates?.includes(date));
  }
</script>

{#snippet drop(spike: Spike)}
  <Checkbox
    label="Drop {spike.date}"
    hideLabel
    value={isDropped(spike)}
    disabled={drops.spikes}
    onchange={(on) => setDateDropped(workbench.document, place, spike.date, on)}
  />
{/snippet}

<DataTable label="Spikes" {columns} rows={spikes} key={({ row }) => row} />
