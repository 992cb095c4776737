<script lang="ts">
  import type { SeriesKind } from '../../core/import/types.ts';
  import type { Dataset } from '../../core/library/types.ts';
  import { whole } from '../../core/runtime/format.ts';
  import { Badge, Button, type Column, DataTable, Dialog, EmptyState, Panel } from '../components/index.ts';
  import { FREQUENCIES } from '../import/index.ts';
  import { useLibrary } from './state.svelte.ts';
  import { localTime } from './words.ts';

  const KINDS: Record<SeriesKind, string> = {
    prices: 'Prices',
    implied: 'Implied volatility',
    realized: 'Realized variance',
    explanatory: 'Explanatory series',
  };

  const library = useLibrary();
  const { workbench } = library;
  let doomed: Dataset | undefined = $state.raw();
  const close = (): void => void (doomed = undefined);

  const columns: Column<Dataset>[] = [
    { label: 'Dataset', value: ({ name }) => name, cell: named, wrap: true },
    { label: 'Version', value: ({ version }) => version, format: (version) => whole(version) },
    { label: 'Holds', value: ({ kind }) => KINDS[kind] },
    { label: 'Frequency', value: ({ frequency }) => FREQUENCIES[frequency] },
    { label: 'First date', value: ({ firstDate }) => firstDate },
    { label: 'Last date', value: ({ lastDate }) => lastDate },
    { label: 'Rows', value: ({ rows }) => rows, format: (rows) => whole(rows) },
    { label: 'Kept on', value: ({ savedAt }) => localTime(savedAt) },
    { label: 'Delete', value: () => '', cell: deleteButton, controls: true },
  ];

  async function remove({ id, name, version }: Dataset): Promise<void> {
    close();
    const isDone = await library.change('Deleting the dataset', () => workbench.service.deleteDataset(id));
    if (isDone) workbench.toasts.show(`Deleted version ${version} of "${name}".`);
  }
</script>

{#snippet named({ name, hash }: Dataset)}
  {name}
  {#if Object.values(workbench.document.draft.inputs).includes(hash)}<Badge tone="info">In the open study</Badge>{/if}
{/snippet}
{#snippet deleteButton(dataset: Dataset)}
  <Button icon="delete" label="Delete {dataset.name}, version {dataset.version}" onclick={() => (doomed = dataset)} />
{/snippet}
{#snippet goToData()}<Button onclick={() => (workbench.screen = 'data')}>Go to Data</Button>{/snippet}

{#if library.datasets.length > 0}
  <Panel title="Datasets" subtitle="To use one, or to add newer prices as its next version, go to Data.">
    {#snippet actions()}{@render goToData()}{/snippet}
    <DataTable label="Datasets" {columns} rows={library.datasets} key={({ id }) => id} sortable tall />
  </Panel>
{:else}
  <EmptyState title="No datasets yet" icon="data">
    Each series that you import is kept here for reuse, with its earlier versions.
    {#snippet actions()}{@render goToData()}{/snippet}
  </EmptyState>
{/if}

{#if doomed}
  <Dialog title="Delete version {doomed.version} of {doomed.name}?" onclose={close}>
    <p>This cannot be undone. Its other versions stay, and saved scenarios keep their own copy of the data.</p>
    {#snippet actions()}
      <Button onclick={close}>Cancel</Button>
      <Button variant="danger" onclick={() => remove(doomed!)}>Delete</Button>
    {/snippet}
  </Dialog>
{/if}
