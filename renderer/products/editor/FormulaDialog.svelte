<script lang="ts">
  import { untrack } from 'svelte';
  import type { ProductDefinition } from '../../../core/products/definition.ts';
  import { counted } from '../../../core/runtime/format.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { Button, Dialog, Notice, Segmented, trackInvalidFields } from '../../components/index.ts';
  import ColumnRow from './ColumnRow.svelte';
  import { type Fault, ProductDraft } from './draft.svelte.ts';
  import InputRow from './InputRow.svelte';
  import SampleSheet from './SampleSheet.svelte';

  interface Props {
    product: ProductDefinition;
    /** The last run's error in the product, before any edit in this dialog. */
    runFault?: Fault;
    onapply: (product: ProductDefinition, renamedInputs: ReadonlyMap<string, string>) => void;
    onclose: () => void;
  }

  let { product, runFault, onapply, onclose }: Props = $props();
  const invalid = trackInvalidFields();
  const draft = new ProductDraft(untrack(() => product));
  let part: 'columns' | 'inputs' = $state('columns');
  const faults = $derived(draft.faults.length === 0 && runFault && !draft.isChanged ? [runFault] : draft.faults);
  const canApply = $derived(draft.isChanged && draft.faults.length === 0 && invalid.size === 0);
  const limit = $derived(part === 'columns' ? LIMITS.productColumns : LIMITS.productInputs);

  function showFault(): void {
    const [list, key] = faults[0]?.field.split('.') ?? ['columns', '0'];
    part = list === 'columns' ? list : 'inputs';
    draft.selected = (part === 'columns' ? draft.columns[Number(key)] : draft.inputs.find(({ name }) => name === key))
      ?.id;
  }
  showFault();

  let triedToClose = $state(false);
  const closeIfUnchanged = (): void => (draft.isChanged ? void (triedToClose = true) : onclose());

  // Escape also closes the list of names, and one press too many must not lose the work.
  function keepOpen(event: KeyboardEvent): void {
    if (event.key === 'Escape' && draft.isChanged) event.preventDefault();
  }
</script>

<svelte:window onkeydown={keepOpen} />

<Dialog title="Formulas of “{product.name}”" size="large" onclose={closeIfUnchanged}>
  <div class="formula-editor">
    <section class="stack" aria-label="Definition">
      <div class="row">
        <Segmented
          label="Part of the product"
          hideLabel
          options={[
            { value: 'columns', label: `Columns (${draft.columns.length})` },
            { value: 'inputs', label: `Inputs (${draft.inputs.length})` },
          ] as const}
          value={part}
          onchange={(to) => (part = to)}
        />
        <div class="row push">
          <Button icon="undo" label="Undo the last edit" disabled={!draft.isChanged} onclick={() => draft.undo()} />
          <Button icon="add" disabled={draft[part].length >= limit} onclick={() => draft.add(part)}>
            Add {part === 'columns' ? 'a column' : 'an input'}
          </Button>
        </div>
      </div>
      {#each faults.filter(({ field }) => !field.includes('.')) as { reason } (reason)}
        <Notice tone="fail">{reason}</Notice>
      {/each}
      <ol aria-label={part === 'columns' ? 'Columns' : 'Inputs'}>
        {#if part === 'columns'}
          {#each draft.columns as column, place (column.id)}<ColumnRow {draft} {column} {place} {faults} />{/each}
        {:else}
          {#each draft.inputs as input, place (input.id)}<InputRow {draft} {input} {place} {faults} />{/each}
        {/if}
      </ol>
    </section>
    <SampleSheet
      product={draft.faults.length === 0 ? draft.definition : undefined}
      marked={draft.columns.find(({ id }) => id === draft.selected)?.name}
    />
  </div>
  {#snippet actions()}
    {#if triedToClose && draft.isChanged}<span class="field-error advice" role="alert">
        To close, apply the changes or discard them.
      </span>{:else}<span class="note advice">
        Each month the columns are worked out in this order, for one policy in force today.
      </span>{/if}
    {#if faults.length > 0}
      <Button variant="danger" icon="error" onclick={showFault}>{counted(faults.length, 'error')}</Button>
    {/if}
    <Button onclick={onclose}>{draft.isChanged ? 'Discard the changes' : 'Close'}</Button>
    <Button
      variant="primary"
      disabled={!canApply}
      onclick={() => onapply(draft.definition, new Map(draft.renamedInputs))}
    >
      Apply
    </Button>
  {/snippet}
</Dialog>

<style>
  :global(dialog.large:has(.formula-editor)) {
    width: min(120rem, 100vw - 3rem);
  }
  .formula-editor {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(22rem, 5fr) minmax(0, 7fr);
    gap: 1.25rem;
    height: calc(100vh - 12.5rem);
  }
  section {
    gap: 0.5rem;
  }
  ol {
    margin: 0;
    padding: 0;
    overflow-y: auto;
    border-top: var(--line);
    list-style: none;
  }
  .advice {
    margin-right: auto;
  }
</style>
