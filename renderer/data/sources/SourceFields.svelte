<script lang="ts">
  import { Button, FieldGroup, FileLine, MenuButton, type MenuItem } from '../../components/index.ts';
  import { columnLabel } from '../../import/index.ts';
  import { presetOf } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { Intake } from '../intake.svelte.ts';

  let { intake }: { intake: Intake } = $props();
  const workbench = useWorkbench();
  const source = $derived(workbench.study.data);
  const preset = $derived(presetOf(workbench.study, workbench.startup.presets));
  const view = $derived(workbench.data.value?.summary.file === source?.file ? workbench.data.value : undefined);
  const others: MenuItem[] = [
    { label: 'A dataset from the library…', onselect: () => intake.browse(intake.prices) },
    { label: 'A preset of real HSI parameters…', onselect: () => (intake.step = { name: 'presets' }) },
    { label: 'The synthetic sample', onselect: () => intake.useSample() },
  ];
</script>

<FieldGroup title="Source" help="data-files#what-can-be-read">
  {#if !source}
    {#if preset}<FileLine name="Preset, without prices" note={preset.name} />{/if}
  {:else if view?.summary.synthetic}
    <FileLine name="Synthetic sample" note="Not the real Hang Seng Index" />
  {:else}
    <FileLine
      name={source.file}
      note={view &&
        [view.layout.sheet, view.layout.ticker, columnLabel(view.layout.column)].filter(Boolean).join(' · ')}
    />
  {/if}
  <div class="row">
    <Button icon="upload" onclick={() => intake.import(intake.prices)}>Import prices…</Button>
    <MenuButton label="Others" items={others} />
  </div>
  {#if source && !view?.summary.synthetic}
    <div class="row">
      <Button onclick={() => intake.append()}>Append newer…</Button>
      <Button onclick={() => intake.reread(intake.prices, source)}>Columns…</Button>
    </div>
  {/if}
</FieldGroup>
