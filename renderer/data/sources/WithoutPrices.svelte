<!-- A study with no price file: a new one, or one on a preset, on given parameters or on imported paths. -->
<script lang="ts">
  import { Notice, Panel } from '../../components/index.ts';
  import { TableDrop } from '../../import/index.ts';
  import { usePreset } from '../../state/source-changes.ts';
  import { presetOf } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { Intake } from '../intake.svelte.ts';
  import PresetTable from './PresetTable.svelte';

  let { intake }: { intake: Intake } = $props();
  const workbench = useWorkbench();
  const { model, projection } = $derived(workbench.study);
  const preset = $derived(presetOf(workbench.study, workbench.startup.presets));
  const NEEDS_PRICES = 'Charts of the history, statistics and backtests need the prices themselves.';
</script>

{#if projection.file}
  <Notice title="This study values imported paths">
    The reserve comes from {projection.file}, and needs no prices.
  </Notice>
{:else if preset}
  <Notice title="This study runs on a preset, and needs no file">
    Its parameters were fitted to the real Hang Seng Index from {preset.from} to {preset.to}. {NEEDS_PRICES}
  </Notice>
{:else if model.parameters}
  <Notice title="This study runs on given parameters, and needs no file">{NEEDS_PRICES}</Notice>
{/if}
<Panel
  title="Your own prices"
  subtitle={model.parameters
    ? 'The model is then fitted to them, in place of the given parameters'
    : 'Daily closes are best, over as many years as you have'}
>
  <TableDrop kind="prices" onfile={(file) => intake.import(intake.prices, file)} />
</Panel>
<Panel title="Presets" subtitle="Models fitted to the real Hang Seng Index, for a reserve without a file">
  <PresetTable onchoose={(chosen) => usePreset(workbench, chosen)} />
</Panel>
