<script lang="ts">
  import { fixed } from '../../core/runtime/format.ts';
  import { clipboardText } from '../components/table/clipboard.ts';
  import CopyTool from '../components/table/CopyTool.svelte';
  import { shade } from './amounts.ts';

  interface Props {
    label: string;
    rows: readonly string[];
    columns?: readonly string[];
    values: readonly ArrayLike<number | null>[];
    /** The heading over the rows' names. */
    corner?: string;
    format?: (value: number) => string;
    /** The absolute value that gets the deepest shade. */
    scale?: number;
  }

  let { label, rows, columns = rows, values, corner = '', format = fixed, scale = 1 }: Props = $props();

  function text(): string {
    const figures = columns.map((name, column) => ({ label: name, value: (row: number) => values[row][column] }));
    return clipboardText<number>([{ label: corner, value: (row) => rows[row] }, ...figures], [...rows.keys()]);
  }
</script>

<div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the table must scroll by keyboard) -->
  <div class="table-scroll" role="group" aria-label={label} tabindex="0">
    <table class="table" aria-label={label}>
      <thead>
        <tr>
          <td>{corner}</td>
          {#each columns as name, index (index)}<th scope="col" class="number">{name}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as name, row (row)}
          <tr>
            <th scope="row">{name}</th>
            {#each Array.from(values[row]) as value, column (column)}
              <td class="number cell" style:background={shade(value ?? 0, scale)}>
                {value === null ? '–' : format(value)}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <div class="row"><CopyTool {label} {text} /></div>
</div>

<style>
  .cell {
    border: solid var(--surface);
    border-width: 0 0 1px 1px;
  }
</style>
