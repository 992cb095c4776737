<script lang="ts">
  import type { Comparison } from '../../../core/study/compare.ts';
  import { type Column, DataTable, Panel } from '../../components/index.ts';
  import { shortName } from '../words.ts';

  type Row = Comparison['differences'][number];

  let { comparison }: { comparison: Comparison } = $props();
  const columns: Column<Row>[] = $derived([
    { label: 'Input', value: ({ label }) => label, wrap: true },
    ...comparison.scenarios.map((scenario, i): Column<Row> => ({
      label: shortName(scenario),
      value: ({ values }) => values[i],
      wrap: true,
    })),
  ]);
</script>

<Panel
  title="Inputs that differ"
  subtitle="Every other input to the reserve is the same. A dash means that a scenario has no such input."
>
  <div class="narrow-columns">
    <DataTable label="Inputs that differ" {columns} rows={comparison.differences} empty="No input differs." tall />
  </div>
</Panel>

<style>
  .narrow-columns :global(td.wrap) {
    min-width: 7rem;
  }
</style>
