<script lang="ts">
  import { counted, whole } from '../../../core/runtime/format.ts';
  import { Button, DataTable, Panel, type PanelState, TextField } from '../../components/index.ts';
  import { policyColumns } from './columns.ts';
  import type { BookEditor } from './editor.svelte.ts';
  import type { PolicyRow } from './rows.ts';

  interface Props {
    editor: BookEditor;
    /** The currency of the amounts, unless a policy names its own. */
    currency?: string;
    /** The place of the row that stopped the last run. */
    faulty?: number;
    status: PanelState;
  }

  let { editor, currency, faulty, status }: Props = $props();
  const { rows, headings, canEdit } = $derived(editor);
  const columns = $derived(policyColumns(rows, headings));
  let search = $state('');
  const found = $derived.by(() => {
    const text = search.trim().toLowerCase();
    return text ? rows.filter(({ id, policy }) => `${id}\n${policy.product ?? ''}`.toLowerCase().includes(text)) : rows;
  });
  // Ticks last only while the same rows are listed, so nothing out of sight is deleted.
  let ticked: { among: PolicyRow[]; places: number[] } | undefined = $state.raw();
  const selected = $derived(ticked?.among === found ? ticked.places : []);
  const select = (places: number[]): void => void (ticked = { among: found, places });
  const isAllSelected = $derived(selected.length > 0 && selected.length === found.length);
</script>

<Panel
  title="Policies"
  subtitle="Amounts are for one policy{currency && !rows.some(({ policy }) => policy.currency)
    ? `, in ${currency}`
    : ''}{canEdit ? '. Type or paste in a cell, or click an ID to edit all its terms' : ''}"
  {...status}
>
  <div class="row">
    <TextField
      label="Find a policy"
      hideLabel
      search
      placeholder="Find an ID or product"
      value={search}
      onchange={(text) => (search = text)}
    />
    <span class="note" role="status">
      {#if selected.length > 0}
        {whole(selected.length)} selected
      {:else if found !== rows}
        {whole(found.length)} of {counted(rows.length, 'row')}
      {/if}
    </span>
    {#if canEdit}
      <div class="row push">
        <Button variant="quiet" onclick={() => select(isAllSelected ? [] : found.map(({ place }) => place))}>
          {isAllSelected ? 'Select none' : 'Select all'}
        </Button>
        <Button icon="copy" disabled={selected.length === 0} onclick={() => editor.duplicate(new Set(selected))}>
          Duplicate
        </Button>
        <Button icon="delete" disabled={selected.length === 0} onclick={() => editor.remove(new Set(selected))}>
          Delete
        </Button>
      </div>
    {/if}
  </div>
  <DataTable
    label="Policies"
    {columns}
    rows={found}
    key={({ place }) => place}
    sortable
    pageSize={50}
    empty="No policy matches."
    highlight={({ place }) => place === faulty}
    {selected}
    onselect={canEdit ? select : undefined}
    onedit={canEdit
      ? (edits) => editor.type(edits.map((edit) => ({ ...edit, heading: headings[edit.column - 1] })))
      : undefined}
    onactivate={canEdit ? (row) => (editor.step = { name: 'edit', row }) : undefined}
  />
</Panel>
