<script lang="ts">
  import type { Snippet } from 'svelte';
  import { cellText, written } from '../../core/report/formats.ts';
  import type { Row, Table } from '../../core/report/types.ts';
  import { shade } from '../charts/amounts.ts';
  import { Badge, type Column, DataTable, Fold } from '../components/index.ts';

  interface Props {
    table: Table;
    /** Buttons at the end of each row. */
    rowActions?: Snippet<[place: number]>;
  }

  let { table, rowActions }: Props = $props();
  const { label, rows, totals, sortable, folded } = $derived(table);
  const deepest = $derived(
    rows
      .flatMap(({ cells }) => cells.filter((_, i) => table.columns[i].shaded))
      .reduce((most, { value }) => Math.max(most, Math.abs(Number(value ?? 0))), 0),
  );
  const columns: Column<Row>[] = $derived([
    ...table.columns.map(({ label, group, format, prose }, i): Column<Row> => ({
      label,
      group,
      wrap: prose || (!format && rows.some(({ cells }) => String(cells[i].value).length > 30)),
      value: ({ cells }) =>
        cells[i]?.flag ? cellText(cells[i], table.columns[i]) : cells[i]?.value === undefined ? '' : cells[i].value,
      format:
        format && format.kind !== 'date' ? (value, { cells }) => written(value, cells[i].format ?? format) : undefined,
      cell: content,
    })),
    ...(rowActions ? [{ label: 'Actions', value: () => '', cell: actions, controls: true }] : []),
  ]);
</script>

{#snippet content({ cells }: Row, column: number)}
  {@const { value, format, tone, flag } = cells[column]}
  {@const text = written(value, format ?? table.columns[column].format)}
  {#if tone}
    <Badge {tone}>{text}</Badge>
  {:else if table.columns[column].shaded && typeof value === 'number'}
    <div class="shaded" style:background={shade(value, deepest)}>{text}</div>
  {:else}
    {text}
  {/if}
  {#if flag}<span class="flag"><Badge tone={flag.tone}>{flag.text}</Badge></span>{/if}
{/snippet}
{#snippet actions(row: Row)}{@render rowActions?.(rows.indexOf(row))}{/snippet}
{#snippet grid()}
  <DataTable
    {label}
    {columns}
    {rows}
    {sortable}
    totals={totals && { cells: totals }}
    highlight={({ marked }) => marked ?? false}
    tall
  />
{/snippet}

{#if folded}<Fold title={label}>{@render grid()}</Fold>{:else}{@render grid()}{/if}

<style>
  .flag {
    display: inline-flex;
    vertical-align: middle;
  }
  .shaded {
    margin: -0.25rem -0.45rem;
    padding: 0.25rem 0.45rem;
  }
</style>
