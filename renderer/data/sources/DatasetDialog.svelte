<script lang="ts">
  import type { Dataset } from '../../../core/library/types.ts';
  import { whole } from '../../../core/runtime/format.ts';
  import { Button, type Column, DataTable, Dialog, Notice, Progress } from '../../components/index.ts';
  import { FREQUENCIES } from '../../import/index.ts';
  import { readOptionsOf } from '../../../core/study/words/read-options.ts';
  import { problemOf } from '../../state/jobs.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { Slot } from '../intake.svelte.ts';

  interface Props {
    target: Slot;
    isInUse: (dataset: Dataset) => boolean;
    onclose: () => void;
  }

  let { target, isInUse, onclose }: Props = $props();
  const listing = useWorkbench().service.listDatasets();
  const columns: Column<Dataset>[] = [
    { label: 'Dataset', value: ({ name }) => name, wrap: true },
    { label: 'Version', value: ({ version }) => version, format: (version) => whole(version) },
    { label: 'First date', value: ({ firstDate }) => firstDate },
    { label: 'Last date', value: ({ lastDate }) => lastDate },
    { label: 'Rows', value: ({ rows }) => rows, format: (rows) => whole(rows) },
    { label: 'Frequency', value: ({ frequency }) => FREQUENCIES[frequency] },
    { label: 'Kept on', value: ({ savedAt }) => new Date(savedAt).toLocaleDateString('sv') },
    { label: 'Use', value: () => '', cell: use, controls: true },
  ];

  function choose({ reference, hash }: Dataset): void {
    target.fill({ name: reference.file, hash }, readOptionsOf(reference));
    onclose();
  }
</script>

{#snippet use(dataset: Dataset)}
  {#if isInUse(dataset)}
    <span class="note">In use</span>
  {:else}
    <Button aria-label="Use {dataset.name}, version {dataset.version}" onclick={() => choose(dataset)}>Use</Button>
  {/if}
{/snippet}

<Dialog title="Choose a dataset" size="large" {onclose}>
  {#await listing}
    <Progress label="Opening the library" />
  {:then datasets}
    <DataTable
      label="Datasets"
      {columns}
      rows={datasets.filter(({ kind }) => kind === target.kind)}
      highlight={isInUse}
      empty="The library has no such dataset yet. Each file that you import is kept here."
    />
  {:catch error}
    <Notice tone="fail">{problemOf(error).message}</Notice>
  {/await}
  {#snippet actions()}<Button onclick={onclose}>Cancel</Button>{/snippet}
</Dialog>
