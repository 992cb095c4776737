<!-- A sheet is wider than the window, so its months stay in view. -->
<script lang="ts">
  import { type Column, DataTable } from '../components/index.ts';

  interface Props {
    label: string;
    columns: Column<number[]>[];
    rows: number[][];
    pageSize: number;
    /** The place of a column to mark and bring into view. */
    marked?: number;
  }

  let { marked, ...table }: Props = $props();
  const columnCount = $derived(table.columns.length);

  function mark(frame: HTMLElement): (() => void) | undefined {
    if (marked === undefined || marked < 0 || marked >= columnCount) return undefined;
    const heading = frame.querySelectorAll<HTMLElement>('th[scope="col"]')[marked];
    const scroller = frame.querySelector('.table-scroll')!;
    heading.classList.add('marked');
    scroller.scrollLeft = heading.offsetLeft - (scroller.clientWidth - heading.offsetWidth) / 2;
    return () => heading.classList.remove('marked');
  }
</script>

<div class="sheet" {@attach mark}><DataTable {...table} /></div>

<style>
  .sheet :global(tr > :first-child) {
    position: sticky;
    left: 0;
    border-right: var(--line);
    background: var(--surface);
  }
  .sheet :global(th[scope='col']:not(:first-child)) {
    min-width: 5.5rem;
  }
  /* A group can be wider than the window, so its heading stays in view while its columns scroll. */
  .sheet :global(th[scope='colgroup']) {
    text-align: left;
  }
  .sheet :global(th[scope='colgroup'] > span) {
    position: sticky;
    left: 4.5rem;
  }
  .sheet :global(thead tr > :first-child) {
    z-index: 1;
  }
  .sheet :global(th[title]) {
    cursor: help;
  }
  .sheet :global(th.marked) {
    background: var(--accent-wash);
    color: var(--accent);
  }
</style>
