<script lang="ts">
  import type { ReadOptions } from '../../../core/import/types.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import type { HeldFile } from '../../../core/service/api.ts';
  import { Button, FileLine, Fold, NumberField, TextField } from '../../components/index.ts';
  import { ImportDialog } from '../../import/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { takesOwnSeries } from '../choices.ts';
  import { type ModelEditor, withModel, withoutSeries } from '../edits.ts';

  const MOST_SERIES = 10;

  let { model, change }: ModelEditor = $props();
  const workbench = useWorkbench();
  const { document, startup } = workbench;
  const series = $derived(model.explanatory ?? []);
  const isOffered = $derived(takesOwnSeries(workbench.study, model));
  let isImporting = $state(false);

  function add(held: HeldFile, options: ReadOptions): void {
    document.useFile(held, (study, file) =>
      withModel(study, { ...study.model, explanatory: [...series, { ...options, file, lag: 1 }] }, startup.presets),
    );
  }
</script>

{#if isOffered || series.length > 0}
  <Fold title="Explanatory series" summary={series.length > 0 ? String(series.length) : 'None'}>
    <p class="note">Your own series in the mean. Projections hold each at its average.</p>
    {#each series as { file, column, name, lag }, place (place)}
      {@const key = `model.explanatory.${place}`}
      <FileLine
        name={file}
        note={column && `Column ${column}`}
        items={[{ label: 'Remove', icon: 'delete', danger: true, onselect: () => change(withoutSeries(model, place)) }]}
      />
      <TextField
        label="Name of series {place + 1}"
        value={name ?? ''}
        placeholder={column ?? file}
        maxlength={LIMITS.nameLength}
        onchange={(text) => document.set(`${key}.name`, text || undefined)}
      />
      <NumberField
        label="Lag of series {place + 1}"
        unit="days"
        integer
        min={0}
        max={250}
        value={lag}
        help="At 0 it is the same day’s value, which no forecast could know."
        error={workbench.errorAt(key)}
        onchange={(days) => document.set(`${key}.lag`, days)}
      />
    {/each}
    {#if workbench.model.problem?.field === 'model.explanatory'}
      <p class="field-error">{workbench.model.problem.message}</p>
    {/if}
    <Button icon="upload" disabled={!isOffered || series.length >= MOST_SERIES} onclick={() => (isImporting = true)}>
      Add a series…
    </Button>
  </Fold>
{/if}
{#if isImporting}<ImportDialog kind="explanatory" onimport={add} onclose={() => (isImporting = false)} />{/if}
