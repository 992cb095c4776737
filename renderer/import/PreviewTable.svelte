<!-- The first and last rows as the file has them, with the columns that are read marked. -->
<script lang="ts">
  import type { PreviewRow, TablePreview } from '../../core/import/types.ts';
  import { counted } from '../../core/runtime/format.ts';

  const [FIRST_ROWS, LAST_ROWS] = [5, 3];
  const MOST_COLUMNS = 40;

  let { preview, valueName = '' }: { preview: TablePreview; valueName?: string } = $props();
  const { layout, rowCount } = $derived(preview);
  const roles = $derived({
    [layout?.dateColumn.letter ?? '']: 'Dates',
    [layout?.timeColumn?.letter ?? '']: 'Times',
    [layout?.column.letter ?? '']: valueName,
  });
  const columns = $derived(
    preview.columns
      .map((column, index) => ({ ...column, index, role: roles[column.letter] }))
      .filter(({ index, role, type, header }) => role || (index < MOST_COLUMNS && (header || type !== 'empty'))),
  );
  const rows = $derived([...preview.firstRows, ...preview.lastRows]);
  const head = $derived(rows.slice(0, FIRST_ROWS));
  const tail = $derived(rows.slice(FIRST_ROWS).slice(-LAST_ROWS));
  const between = $derived(rowCount - head.length - tail.length);
</script>

{#snippet lines(shown: PreviewRow[])}
  {#each shown as { row, cells } (row)}
    <tr>
      <th scope="row" class="muted">{row}</th>
      {#each columns as { index, type, role } (index)}
        <td class:number={type === 'number'} class:read={role} class:muted={layout && !role}>{cells[index]}</td>
      {/each}
    </tr>
  {/each}
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the table must scroll by keyboard) -->
<div class="table-scroll" role="group" aria-label="First and last rows" tabindex="0">
  <table class="table" aria-label="First and last rows">
    <thead>
      <tr>
        <th scope="col">Row</th>
        {#each columns as { index, letter, header, type, role } (index)}
          <th scope="col" class:number={type === 'number'} class:read={role}>
            <div class:role>{letter}{role ? ` · ${role}` : ''}</div>
            <div class="header">{header}</div>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {@render lines(head)}
      {#if between > 0}
        <tr><td class="note" colspan={columns.length + 1}>⋮&ensp;{counted(between, 'more row')}</td></tr>
      {/if}
      {@render lines(tail)}
    </tbody>
  </table>
</div>

<style>
  .table :is(th, td) {
    height: 1.5rem;
    white-space: nowrap;
  }
  th:first-child {
    width: 3.5rem;
  }
  .read {
    background: var(--accent-wash);
  }
  .role {
    color: var(--accent);
    font-weight: 600;
  }
  .header {
    color: var(--text);
  }
</style>
