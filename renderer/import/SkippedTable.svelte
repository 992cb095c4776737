<script lang="ts">
  import type { SkippedRows } from '../../core/import/types.ts';
  import { whole } from '../../core/runtime/format.ts';
  import { type Column, DataTable } from '../components/index.ts';

  let { skipped }: { skipped: SkippedRows[] } = $props();

  /** "1–3, 7 and 20 more". */
  function rowNumbers({ rows, count }: SkippedRows): string {
    const sorted = rows.toSorted((a, b) => a - b);
    const starts = sorted.filter((row, at) => sorted[at - 1] !== row - 1);
    const ends = sorted.filter((row, at) => sorted[at + 1] !== row + 1);
    const runs = starts.map((start, at) => (ends[at] === start ? `${start}` : `${start}–${ends[at]}`)).join(', ');
    return count > rows.length ? `${runs} and ${whole(count - rows.length)} more` : runs;
  }

  const columns: Column<SkippedRows>[] = [
    { label: 'Reason', value: ({ reason }) => reason },
    { label: 'Rows', value: ({ count }) => count, format: (count) => whole(count) },
    { label: 'Row numbers', value: rowNumbers, wrap: true },
    { label: 'For example', value: ({ examples }) => examples[0] ?? '', wrap: true },
  ];
</script>

<DataTable label="Skipped rows" {columns} rows={skipped} />
