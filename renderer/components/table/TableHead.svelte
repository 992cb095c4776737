<script lang="ts" generics="Row">
  import { headerGroups } from '../../../core/report/blocks.ts';
  import Icon from '../Icon.svelte';
  import type { Column, Sort } from './columns.ts';

  interface Props {
    columns: readonly Column<Row>[];
    selectable: boolean;
    sort?: Sort;
    onsort?: (column: number) => void;
  }

  let { columns, selectable, sort, onsort }: Props = $props();
</script>

{#snippet heading({ label, unit }: Column<Row>)}
  {label}{#if unit}<span class="unit">&nbsp;({unit})</span>{/if}
{/snippet}

<thead>
  {#if columns.some((column) => column.group)}
    <tr>
      {#if selectable}<td></td>{/if}
      {#each headerGroups(columns) as { label, span }, index (index)}
        {#if label}<th scope="colgroup" colspan={span}><span>{label}</span></th>{:else}<td colspan={span}></td>{/if}
      {/each}
    </tr>
  {/if}
  <tr>
    {#if selectable}<th scope="col" class="narrow"><span class="visually-hidden">Selected</span></th>{/if}
    {#each columns as column, index (index)}
      {@const order = sort?.column === index ? (sort.descending ? 'descending' : 'ascending') : undefined}
      <th scope="col" class:number={column.format} class:narrow={column.controls} aria-sort={order} title={column.hint}>
        {#if column.controls}
          <span class="visually-hidden">{column.label}</span>
        {:else if onsort}
          <button type="button" onclick={() => onsort(index)}>
            {@render heading(column)}{#if order}<Icon name={order === 'ascending' ? 'up' : 'down'} />{/if}
          </button>
        {:else}
          {@render heading(column)}
        {/if}
      </th>
    {/each}
  </tr>
</thead>

<style>
  button {
    text-align: inherit;
  }
  button:hover,
  [aria-sort] {
    color: var(--text);
  }
  .unit {
    font-weight: 400;
  }
  .narrow {
    width: 1.875rem;
  }
</style>
