<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import type { SeriesReference } from '../../../core/study/schema.ts';
  import { Button, FieldGroup, FileLine, type MenuItem } from '../../components/index.ts';
  import { indexNames, sectionOfIndex } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { Intake } from '../intake.svelte.ts';
  import { withIndexName } from './edits.ts';
  import NameDialog from './NameDialog.svelte';

  let { intake }: { intake: Intake } = $props();
  const workbench = useWorkbench();
  const { data, indices } = $derived(workbench.study);
  const sources = $derived(data ? [data, ...(indices?.others ?? [])] : []);
  const isFull = $derived(sources.length >= LIMITS.indices);
  let renaming: number | undefined = $state();

  function itemsOf(reference: SeriesReference, place: number): MenuItem[] {
    const items: MenuItem[] = [
      { label: 'Rename…', icon: 'edit', onselect: () => (renaming = place) },
      { label: 'Import other prices…', icon: 'upload', onselect: () => intake.import(intake.index(place)) },
      { label: 'From the library…', icon: 'library', onselect: () => intake.browse(intake.index(place)) },
      { label: 'Columns…', icon: 'data', onselect: () => intake.reread(intake.index(place), reference) },
    ];
    const removal: MenuItem = {
      label: 'Remove',
      icon: 'delete',
      danger: true,
      onselect: () => intake.removeIndex(place),
    };
    return place === 0 ? items : [...items, removal];
  }
</script>

<FieldGroup title="Indices" help="methods/several-indices#conventions">
  {#each sources as source, place (place)}
    {@const error = workbench.errorAt(sectionOfIndex(place))}
    <FileLine name={source.name} note={source.file} items={itemsOf(source, place)} />
    {#if error}<p class="field-error">{error}</p>{/if}
  {/each}
</FieldGroup>
<FieldGroup title="Add an index">
  <p class="note">
    {isFull ? `A study holds up to ${LIMITS.indices} indices.` : 'All are fitted on the dates that they share.'}
  </p>
  <div class="row">
    <Button
      icon="upload"
      aria-label="Import a further index"
      disabled={isFull}
      onclick={() => intake.import(intake.furtherIndex)}
    >
      Import…
    </Button>
    <Button
      icon="library"
      aria-label="Library of indices"
      disabled={isFull}
      onclick={() => intake.browse(intake.furtherIndex)}
    >
      Library…
    </Button>
  </div>
</FieldGroup>

{#if renaming !== undefined}
  {@const place = renaming}
  <NameDialog
    title="Rename the index"
    name={sources[place].name}
    taken={indexNames(workbench.study).toSpliced(place, 1)}
    onname={(name) => workbench.document.update((study) => withIndexName(study, place, name))}
    onclose={() => (renaming = undefined)}
  />
{/if}
