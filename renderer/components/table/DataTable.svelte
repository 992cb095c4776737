<script lang="ts" generics="Row, Key = Row">
  import { on } from 'svelte/events';
  import { counted, whole } from '../../../core/runtime/format.ts';
  import Button from '../Button.svelte';
  import Checkbox from '../fields/Checkbox.svelte';
  import Notice from '../Notice.svelte';
  import { CellCursor } from './cells.svelte.ts';
  import { clipboardText } from './clipboard.ts';
  import { isAbsent, sortRows, type CellEdit, type Column, type Sort } from './columns.ts';
  import CopyTool from './CopyTool.svelte';
  import EditableCell from './EditableCell.svelte';
  import TableHead from './TableHead.svelte';

  interface Props {
    label: string;
    columns: readonly Column<Row>[];
    rows: readonly Row[];
    totals?: Row;
    sortable?: boolean;
    sort?: Sort;
    /** A row's unique identity; needed for selection, and for fields in cells. */
    key?: (row: Row) => Key;
    selected?: readonly Key[];
    onselect?: (keys: Key[]) => void;
    onactivate?: (row: Row) => void;
    /** Makes the cells after the first column editable. Returns the reason if the edits are refused. */
    onedit?: (edits: CellEdit<Row>[]) => string | undefined;
    highlight?: (row: Row) => boolean;
    empty?: string;
    pageSize?: number;
    /** May grow to the height of the window. */
    tall?: boolean;
  }

  let {
    label,
    columns,
    rows,
    totals,
    sortable,
    sort = $bindable(),
    key,
    selected = [],
    onselect,
    onactivate,
    onedit,
    highlight,
    empty = 'Nothing to show.',
    pageSize = 100,
    tall,
  }: Props = $props();

  /** A table of up to this many rows is shown whole, however far its text wraps. */
  const SHORT_ROWS = 12;

  let scroller: HTMLElement;
  let wantedPage = $state(0);
  const sortedBy = $derived(sort && columns[sort.column]);
  const ordered = $derived(sortedBy ? sortRows(rows, sortedBy.value, sort?.descending) : rows);
  const lastPage = $derived(Math.max(0, Math.ceil(rows.length / pageSize) - 1));
  const page = $derived(Math.min(wantedPage, lastPage));
  const shown = $derived(ordered.slice(page * pageSize, (page + 1) * pageSize));
  const keyOf = (row: Row): Key => (key ? key(row) : (row as unknown as Key));

  const cursor = new CellCursor<Row>({
    columns: () => columns,
    rows: () => ordered,
    edit: (edits) => onedit?.(edits),
    reveal: (row) => (wantedPage = Math.floor(row / pageSize)),
    focusTarget: () => scroller.querySelector('[data-cursor] input') ?? scroller.querySelector('[data-cursor]'),
  });
  const hasCursor = (): boolean => document.activeElement === scroller.querySelector('[data-cursor]');

  // When the rows change, the edit under way is cancelled, so that its text cannot land in another row.
  $effect.pre(() => {
    void ordered;
    cursor.cancel();
  });

  // Browsers send the clipboard's events to the selection, which need not be in the cell that has the focus.
  function takeClipboard(): (() => void) | undefined {
    if (!onedit) return undefined;
    const stops = [
      on(document, 'copy', (event) => hasCursor() && cursor.oncopy(event)),
      on(document, 'paste', (event) => hasCursor() && cursor.onpaste(event)),
    ];
    return () => stops.forEach((stop) => stop());
  }
  $effect(takeClipboard);

  function turnTo(target: number): void {
    wantedPage = target;
    cursor.cancel();
    cursor.place(target * pageSize);
    scroller.scrollTop = 0;
  }

  /** Figures sort largest first, and text from A; a third click restores the given order. */
  function sortBy(column: number): void {
    const first = columns[column]?.format !== undefined;
    if (sort?.column !== column) sort = { column, descending: first };
    else sort = (sort.descending ?? false) === first ? { column, descending: !first } : undefined;
    turnTo(0);
  }

  function select(row: Row, isOn: boolean): void {
    onselect?.(isOn ? [...selected, keyOf(row)] : selected.filter((other) => other !== keyOf(row)));
  }

  function clicked(event: MouseEvent, row: Row): void {
    if (onedit) return;
    if (!(event.target as Element).closest('button, input, select, label, a, [popover]')) onactivate?.(row);
  }

  function text(column: Column<Row> | undefined, row: Row): string {
    const value = column?.value(row);
    if (isAbsent(value)) return value === '' || row === totals ? '' : '–';
    return typeof value === 'number' && column?.format ? column.format(value, row) : String(value);
  }
</script>

{#snippet content(column: Column<Row>, row: Row, index: number)}
  {#if column.cell}{@render column.cell(row, index)}{:else}{text(column, row)}{/if}
{/snippet}

<div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the table must scroll by keyboard) -->
  <div
    bind:this={scroller}
    class="table-scroll"
    class:tall
    class:short={shown.length <= SHORT_ROWS}
    role="group"
    aria-label={label}
    tabindex="0"
  >
    <table class="table" aria-label={label}>
      <TableHead {columns} selectable={!!onselect} {sort} onsort={sortable ? sortBy : undefined} />
      <tbody>
        {#each shown as row, position (key ? key(row) : page * pageSize + position)}
          {@const ticked = selected.includes(keyOf(row))}
          <tr
            class:marked={ticked || highlight?.(row)}
            class:active={onactivate && !onedit}
            aria-current={highlight?.(row) || undefined}
            onclick={(event) => clicked(event, row)}
          >
            {#if onselect}
              <td>
                <Checkbox
                  label="Select {text(columns[0], row)}"
                  hideLabel
                  value={ticked}
                  onchange={(isOn) => select(row, isOn)}
                />
              </td>
            {/if}
            {#each columns as column, index (index)}
              {#if onedit && index > 0}
                <EditableCell
                  {cursor}
                  row={page * pageSize + position}
                  column={index}
                  label="{column.label} of {text(columns[0], row)}"
                  isNumber={!!column.format}
                >
                  {@render content(column, row, index)}
                </EditableCell>
              {:else}
                <td class:number={column.format} class:wrap={column.wrap} class:controls={column.controls}>
                  {#if index === 0 && onactivate}
                    <button type="button" onclick={() => onactivate(row)}>{@render content(column, row, index)}</button>
                  {:else}
                    {@render content(column, row, index)}
                  {/if}
                </td>
              {/if}
            {/each}
          </tr>
        {:else}
          <tr><td class="muted wrap" colspan={columns.length + (onselect ? 1 : 0)}>{empty}</td></tr>
        {/each}
      </tbody>
      {#if totals}
        <tfoot>
          <tr>
            {#if onselect}<td></td>{/if}
            {#each columns as column, index (index)}<td class:number={column.format}>{text(column, totals)}</td>{/each}
          </tr>
        </tfoot>
      {/if}
    </table>
  </div>
  {#if cursor.problem}<div class="problem"><Notice tone="fail">{cursor.problem}</Notice></div>{/if}
  <div class="row">
    {#if lastPage > 0}
      <span class="note" role="status">
        {whole(page * pageSize + 1)}–{whole(page * pageSize + shown.length)} of {counted(rows.length, 'row')}
      </span>
      <div class="pager">
        <Button variant="quiet" disabled={page === 0} onclick={() => turnTo(0)}>First</Button>
        <Button icon="left" label="Previous page" disabled={page === 0} onclick={() => turnTo(page - 1)} />
        <Button icon="right" label="Next page" disabled={page === lastPage} onclick={() => turnTo(page + 1)} />
        <Button variant="quiet" disabled={page === lastPage} onclick={() => turnTo(lastPage)}>Last</Button>
      </div>
    {/if}
    <CopyTool {label} text={() => clipboardText(columns, totals ? [...ordered, totals] : ordered)} />
  </div>
</div>

<style>
  .active {
    cursor: pointer;
  }
  td > button {
    color: var(--accent);
    font-weight: 500;
    text-align: inherit;
  }
  .problem {
    position: sticky;
    bottom: 0;
    z-index: 2;
  }
  .pager {
    display: flex;
    margin: 0.25rem 0 0 auto;
  }
</style>
