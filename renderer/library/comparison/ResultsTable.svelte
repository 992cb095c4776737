<!-- Each figure has a row of values and, under it, a row of differences from the base. -->
<script lang="ts">
  import { amount, fixed, percent } from '../../../core/runtime/format.ts';
  import type { Comparison } from '../../../core/study/compare.ts';
  import { signed } from '../../charts/index.ts';
  import { Badge, type Column, DataTable, Panel } from '../../components/index.ts';
  import { legendName } from '../words.ts';

  interface Row {
    label: string;
    isDifference: boolean;
    cells: ({ value: number; standardError: number; beyondSamplingError?: boolean } | null)[];
    format: (value: number) => string;
  }

  let { comparison }: { comparison: Comparison } = $props();
  const { scenarios, figures } = $derived(comparison);
  const inPoints = (value: number): string => `${fixed(100 * value)} points`;
  const rows = $derived(
    figures.flatMap(({ label, unit, values }): Row[] => {
      const scale = Math.max(...values.map((each) => Math.abs(each?.value ?? 0)));
      const format = (value: number): string => (unit === 'factor' ? percent(value, 2) : amount(value, scale));
      const cells = values.map((each) => each?.difference ?? null);
      const difference = {
        label: `Difference from #${scenarios[0].id}`,
        isDifference: true,
        cells,
        format: unit === 'factor' ? inPoints : format,
      };
      return [{ label, isDifference: false, cells: values, format }, ...(cells.some(Boolean) ? [difference] : [])];
    }),
  );
  const columns: Column<Row>[] = $derived([
    { label: 'Figure', value: ({ label }) => label, cell: heading },
    ...scenarios.map((scenario, place): Column<Row> => ({
      label: legendName(scenario),
      value: ({ cells }) => cells[place]?.value,
      format: (value, row) => row.format(value),
      cell: figure,
    })),
  ]);
</script>

{#snippet heading({ label, isDifference }: Row)}<span class={isDifference ? 'muted under' : ''}>{label}</span>{/snippet}
{#snippet figure({ cells, isDifference, format }: Row, column: number)}
  {@const cell = cells[column - 1]}
  {#if !cell}
    {isDifference ? '' : '–'}
  {:else if isDifference}
    <div class="pair">
      <span>{cell.value === 0 ? format(0) : signed(cell.value, format)}</span>
      {#if cell.beyondSamplingError}
        <Badge tone="info">Beyond error</Badge>
      {:else}
        <span class="note">{cell.value === 0 ? 'Same' : 'Within error'}</span>
      {/if}
    </div>
  {:else}
    <div class="pair">
      <strong>{format(cell.value)}</strong> <span class="note">± {format(cell.standardError)}</span>
    </div>
  {/if}
{/snippet}

<Panel title="Results" subtitle="As saved, each ± one standard error." help="methods/reserves#tail-measures">
  <div class="whole" class:roomy={scenarios.length <= 4}><DataTable label="Results" {columns} {rows} /></div>
  <p class="note">
    A difference is beyond sampling error when it exceeds 1.96 times its standard error, the root of the sum of the two
    squared errors. That takes the runs as independent. Runs on one seed share their random numbers, so a difference
    between them can be real even when it is marked as within error. Error in the model and its parameters is not
    counted.
  </p>
</Panel>

<style>
  .whole :global(.table-scroll) {
    max-height: none;
  }
  .under {
    padding-left: 0.75rem;
  }
  strong {
    font-weight: 600;
  }
  .pair {
    display: flex;
    flex-direction: column;
    align-items: end;
  }
  .roomy .pair {
    display: grid;
    grid-template-columns: 1fr 5.5rem;
    text-align: left;
    align-items: baseline;
    gap: 0.625rem;
  }
  .roomy .pair > :first-child {
    text-align: right;
  }
</style>
