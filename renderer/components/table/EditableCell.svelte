<script lang="ts" generics="Row">
  import type { Snippet } from 'svelte';
  import type { CellCursor } from './cells.svelte.ts';

  interface Props {
    cursor: CellCursor<Row>;
    row: number;
    column: number;
    /** Names the field in which the cell is typed. */
    label: string;
    isNumber: boolean;
    children: Snippet;
  }

  let { cursor, row, column, label, isNumber, children }: Props = $props();
  const isCurrent = $derived(cursor.row === row && cursor.column === column);

  /** The cursor cannot leave a cell with invalid text until that is corrected or cancelled. */
  function onmousedown(event: MouseEvent): void {
    if (isCurrent) return;
    if (cursor.commit()) cursor.place(row, column);
    else event.preventDefault();
  }
</script>

<td
  class:number={isNumber}
  tabindex={isCurrent ? 0 : -1}
  data-cursor={isCurrent || undefined}
  {onmousedown}
  {@attach (cell) => void (isCurrent && cursor.problem && cell.scrollIntoView({ block: 'nearest' }))}
  onfocus={() => cursor.entry ?? cursor.place(row, column)}
  ondblclick={() => isCurrent && !cursor.entry && cursor.open()}
  onkeydown={(event) => cursor.onkeydown(event)}
>
  {@render children()}
  {#if isCurrent && cursor.entry}
    <input
      aria-label={label}
      aria-invalid={cursor.problem !== undefined}
      autocomplete="off"
      spellcheck="false"
      bind:value={() => cursor.entry?.text ?? '', (text) => cursor.entry && (cursor.entry.text = text)}
      onblur={() => queueMicrotask(() => cursor.commit())}
    />
  {/if}
</td>

<style>
  td {
    position: relative;
    cursor: cell;
    /* Room for the reason why an edit was refused. */
    scroll-margin-bottom: 3rem;
  }
  td:focus,
  input {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    padding: 0 0.5rem;
    border: 0;
    background: var(--surface);
    font: inherit;
    text-align: inherit;
  }
  input[aria-invalid='true'] {
    outline-color: var(--fail);
  }
</style>
