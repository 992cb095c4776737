<script lang="ts">
  import type { Comparison } from '../../../core/study/compare.ts';
  import { type Column, DataTable, Panel } from '../../components/index.ts';
  import { legendName } from '../words.ts';

  type Row = Comparison['differences'][number];

  let { comparison }: { comparison: Comparison } = $props();
  const columns: Column<Row>[] = $derived([
    { label: 'Input', value: ({ label }) => label, wrap: true },
    ...comparison.scenarios.map((scenario, i): Column<Row> => ({
      label: legendName(scenario),
      value: ({ values }) => values[i],
      cell: input,
      wrap: true,
    })),
  ]);
</script>

{#snippet input({ values }: Row, column: number)}
  {@const value = values[column - 1]}
  {#if value === values[0]}<span class:muted={column > 1}>{value ?? '–'}</span>{:else}<strong>
      {value ?? '–'}
    </strong>{/if}
{/snippet}

<Panel
  title="Inputs that differ"
  subtitle="Bold differs from the base, and a dash is an input that is not used. Every other input to the reserve is the same."
>
  <div class="narrow-columns">
    <DataTable label="Inputs that differ" {columns} rows={comparison.differences} empty="No input differs." tall />
  </div>
</Panel>

<style>
  strong {
    font-weight: 600;
  }
  .narrow-columns :global(td.wrap) {
    min-width: 7rem;
  }
</style>
