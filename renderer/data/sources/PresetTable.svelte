<script lang="ts">
  import { percent, whole } from '../../../core/runtime/format.ts';
  import type { Preset } from '../../../core/study/shipped/presets.ts';
  import { isStated, modelName } from '../../../core/study/words/model.ts';
  import { Badge, Button, type Column, DataTable } from '../../components/index.ts';
  import { presetOf } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  let { onchoose }: { onchoose: (preset: Preset) => void } = $props();
  const workbench = useWorkbench();
  const { presets } = workbench.startup;
  const current = $derived(workbench.study.data ? undefined : presetOf(workbench.study, presets));
  const columns: Column<Preset>[] = [
    { label: 'Model', value: ({ model }) => modelName({ ...model, parameters: undefined }) },
    { label: 'Fitted from', value: ({ from }) => from },
    { label: 'Fitted to', value: ({ to }) => to },
    {
      label: 'Drift a year',
      value: ({ projection: { drift } }) => (isStated(drift) ? drift.annualReturn : null),
      format: (rate) => percent(rate, 2),
    },
    { label: 'Index level', value: ({ projection }) => projection.indexLevel, format: (level) => whole(level) },
    { label: 'Use', value: () => '', cell: use, controls: true },
  ];
</script>

{#snippet use(preset: Preset)}
  {#if preset === current}
    <Badge tone="info" icon="check">In use</Badge>
  {:else}
    <Button aria-label="Use {preset.name}" onclick={() => onchoose(preset)}>Use</Button>
  {/if}
{/snippet}

<DataTable label="Presets" {columns} rows={presets} highlight={(preset) => preset === current} />
