<script lang="ts">
  import { fixed, percent, whole } from '../../../core/runtime/format.ts';
  import type { DataView, DescribedSeries } from '../../../core/study/data/views.ts';
  import { Chart } from '../../charts/index.ts';
  import { type Column, DataTable, EmptyState, Notice, WarningList } from '../../components/index.ts';
  import { PendingQuestion } from '../../import/index.ts';
  import { measureLines, measuresOf, titled } from '../charts.ts';
  import DataPanel from '../DataPanel.svelte';

  const level = (
    label: string,
    points: (measure: DescribedSeries) => number | null | undefined,
  ): Column<DescribedSeries> => ({
    label,
    value: (measure) => (points(measure) ?? NaN) / 100,
    format: (volatility) => percent(volatility, 1),
  });
  const COLUMNS: Column<DescribedSeries>[] = [
    { label: 'Measure', value: ({ label }) => label },
    { label: 'First date', value: ({ series }) => series.dates[0] },
    { label: 'Last date', value: ({ series }) => series.dates.at(-1) },
    { label: 'Days', value: ({ series }) => series.dates.length, format: (days) => whole(days) },
    level('Latest', ({ series }) => series.values.at(-1)),
    level('Mean', ({ description }) => description.mean),
    level('Lowest', ({ description }) => description.minimum),
    level('Highest', ({ description }) => description.maximum),
  ];

  let { view }: { view: DataView } = $props();
  const measures = $derived(measuresOf(view));
  const title = $derived(titled('Volatility measures', view));
</script>

{#each view.problems as problem (problem)}
  {#if problem.question}<PendingQuestion {problem} />{:else}<Notice tone="fail">{problem.message}</Notice>{/if}
{/each}
<WarningList warnings={view.measureFiles.flatMap(({ warnings }) => warnings)} />
{#if measures.length > 0}
  <DataPanel {title} subtitle="Each as an annual volatility" help="methods/measures#measures">
    <Chart
      label={title}
      series={measureLines(view)}
      x={{ title: 'Date' }}
      y={{ title: 'Volatility (% a year)', min: 0, detail: (value) => `${fixed(value, 1)}%` }}
      height={380}
      zoom
    />
  </DataPanel>
  <DataPanel title={titled('Levels', view)} subtitle="Each over its own dates within the period">
    <DataTable label="Levels of volatility" columns={COLUMNS} rows={measures} />
  </DataPanel>
{:else}
  <DataPanel {title}>
    <EmptyState icon="model" title="No measure to show">
      Historical and moving volatility need daily prices, and more of them than their windows hold.
    </EmptyState>
  </DataPanel>
{/if}
