<script lang="ts">
  import { Progress } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import BookTable from './BookTable.svelte';
  import BookTotals from './BookTotals.svelte';
  import type { BookEditor } from './editor.svelte.ts';

  let { editor, faulty }: { editor: BookEditor; faulty?: number } = $props();
  const workbench = useWorkbench();
  const { book } = workbench;
  const { rows, file, read } = $derived(editor);
  const daysPerYear = $derived(workbench.study.projection.tradingDaysPerYear);
  // The study's own rows are shown as they stand. Those of a file are a result.
  const status = $derived({ stale: file !== undefined && book.stale, busy: file !== undefined && book.busy });
</script>

{#if rows.length > 0}
  <BookTotals {rows} sourceRows={read?.sourceRows ?? rows.length} {daysPerYear} {status} />
  <BookTable {editor} {faulty} {status} />
{:else if !read && !book.problem}
  <Progress label="Reading the policies" />
{/if}
