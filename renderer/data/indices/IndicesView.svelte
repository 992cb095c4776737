<script lang="ts">
  import { fixed, percent, whole } from '../../../core/runtime/format.ts';
  import type { DataView, IndexView } from '../../../core/study/data/views.ts';
  import { Chart } from '../../charts/index.ts';
  import { Button, type Column, DataTable, EmptyState, WarningList } from '../../components/index.ts';
  import ProblemNotice from '../../shell/ProblemNotice.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { rebasedLines, titled } from '../charts.ts';
  import DataPanel from '../DataPanel.svelte';
  import type { Intake } from '../intake.svelte.ts';

  const COLUMNS: Column<IndexView>[] = [
    { label: 'Index', value: (index) => titled(index.name, index), wrap: true },
    { group: 'In its file', label: 'First date', value: ({ quality }) => quality.first.date },
    { group: 'In its file', label: 'Last date', value: ({ quality }) => quality.last.date },
    { group: 'In its file', label: 'Rows', value: ({ quality }) => quality.rows, format: (rows) => whole(rows) },
    {
      group: 'On the shared dates',
      label: 'Prices',
      value: ({ summary }) => summary.prices,
      format: (rows) => whole(rows),
    },
    {
      group: 'On the shared dates',
      label: 'Last close',
      value: ({ summary }) => summary.lastClose,
      format: (price) => fixed(price),
    },
    {
      group: 'On the shared dates',
      label: 'Growth a year',
      value: ({ summary }) => summary.annualReturn,
      format: (rate) => percent(rate, 2),
    },
  ];

  let { view, intake }: { view: DataView; intake: Intake } = $props();
  const workbench = useWorkbench();
  const indices = $derived([view, ...view.otherIndices]);
  const title = $derived(titled('Indices compared', ...indices));
  const warnings = $derived([
    ...view.priceWarnings.filter(({ code }) => code === 'shared-dates-only'),
    ...view.otherIndices.flatMap(({ priceWarnings }) => priceWarnings),
  ]);
</script>

{#if indices.length === 1}
  <DataPanel title="Further indices">
    <EmptyState icon="data" title="The study follows {view.name} alone">
      Add an index when a policy’s fund is a mix of several. They are then simulated together.
      {#snippet actions()}<Button icon="add" onclick={() => intake.import(intake.furtherIndex)}>
          Add an index…
        </Button>{/snippet}
    </EmptyState>
  </DataPanel>
{:else}
  {#if !workbench.data.problem}<ProblemNotice of={workbench.reserve} />{/if}
  <WarningList {warnings} />
  <DataPanel {title} subtitle="Each from 100 on {view.summary.firstDate}">
    <Chart
      label={title}
      series={rebasedLines(indices)}
      x={{ title: 'Date' }}
      y={{ title: 'Level (log scale)', log: true, detail: (level) => fixed(level, 1) }}
      height={320}
      zoom
    />
  </DataPanel>
  <DataPanel title="Coverage" subtitle="Correlations are on the Model screen, and each fund’s mix is under Guarantees">
    <DataTable label="Coverage of the indices" columns={COLUMNS} rows={indices} />
  </DataPanel>
{/if}
