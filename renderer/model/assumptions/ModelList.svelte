<!-- Further models, for the league table or the backtest. An empty list is left out of the study. -->
<script lang="ts">
  import type { VarianceKind } from '../../../core/models/types.ts';
  import { modelSchema, type StudyModel } from '../../../core/study/schema.ts';
  import { modelName } from '../../../core/study/words/model.ts';
  import { Button, FileLine } from '../../components/index.ts';
  import ModelDialog from './ModelDialog.svelte';

  interface Props {
    value: StudyModel[] | undefined;
    kinds: VarianceKind[];
    most: number;
    error?: string;
    onchange: (models: StudyModel[] | undefined) => void;
  }

  let { value: models = [], kinds, most, error, onchange }: Props = $props();
  /** The model being edited. For a new model, `place` is the length of the list. */
  let open: { place: number; start: StudyModel } | undefined = $state.raw();

  function remove(place: number): void {
    onchange(models.length > 1 ? models.toSpliced(place, 1) : undefined);
  }
</script>

{#each models as model, place (place)}
  <FileLine
    name={modelName(model)}
    items={[
      { label: 'Change…', icon: 'edit', onselect: () => (open = { place, start: model }) },
      { label: 'Remove', icon: 'delete', danger: true, onselect: () => remove(place) },
    ]}
  />
{/each}
{#if error}<p class="field-error">{error}</p>{/if}
<Button
  icon="add"
  disabled={models.length >= most}
  onclick={() => (open = { place: models.length, start: modelSchema.parse({ variance: kinds[0] }) })}
>
  Add a model…
</Button>
{#if open}
  {@const { place, start } = open}
  <ModelDialog
    {start}
    {kinds}
    isNew={place === models.length}
    onsave={(model) => onchange(models.toSpliced(place, 1, model))}
    onclose={() => (open = undefined)}
  />
{/if}
