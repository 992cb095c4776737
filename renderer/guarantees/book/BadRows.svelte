<!-- The rows of a policy file that cannot be valued. Going on without them is the user's own choice. -->
<script lang="ts">
  import type { CellProblem } from '../../../core/import/policies/types.ts';
  import { counted, whole } from '../../../core/runtime/format.ts';
  import type { Book } from '../../../core/study/book/load.ts';
  import { Button, Checkbox, type Column, DataTable, Notice, Panel } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const COLUMNS: Column<CellProblem>[] = [
    { label: 'Row', value: ({ row }) => row, format: String },
    { label: 'Column', value: ({ column }) => column },
    { label: 'Reason', value: ({ reason }) => reason, wrap: true },
  ];

  interface Props {
    book: Book;
    source: { file: string; skipBadRows?: boolean };
    onreplace: () => void;
  }

  let { book, source, onreplace }: Props = $props();
  const workbench = useWorkbench();
  const { stale, busy } = $derived(workbench.book);
  const badRows = $derived(book.sourceRows - book.policies.length);
  const isSkipping = $derived(book.canSkip && source.skipBadRows === true);
  const subject = $derived(`${whole(badRows)} of the ${counted(book.sourceRows, 'policy row')} in ${source.file}`);
</script>

<Panel title="Rows that cannot be valued" help="policy-files#bad-rows" {stale} {busy}>
  <Notice tone={isSkipping ? 'warn' : 'fail'}>
    {#if isSkipping}
      The reserve leaves out {subject}. Every result and workbook says so.
    {:else if book.canSkip}
      {subject} cannot be valued, so there is no reserve yet. Correct the file, or go on without them.
    {:else}
      {source.file} cannot be valued as it stands. Correct it, and import it again.
    {/if}
    {#snippet actions()}<Button icon="upload" onclick={onreplace}>Import the corrected file…</Button>{/snippet}
  </Notice>
  <DataTable label="Rows that cannot be valued" columns={COLUMNS} rows={book.problems} pageSize={8} />
  {#if book.canSkip}
    <Checkbox
      label="Go on without {badRows === 1 ? 'this row' : `these ${whole(badRows)} rows`}"
      value={isSkipping}
      onchange={(skip) => workbench.document.set('policies.skipBadRows', skip || undefined)}
    />
  {/if}
</Panel>
