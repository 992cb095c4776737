<script lang="ts">
  import { fixed, pValue } from '../../../core/runtime/format.ts';
  import type { DataView, DescribedSeries } from '../../../core/study/data/views.ts';
  import { type Column, DataTable, SelectField } from '../../components/index.ts';
  import { titled, UNITS } from '../charts.ts';
  import DataPanel from '../DataPanel.svelte';
  import { type TestRow, testRows } from '../statistics.ts';
  import ShapePanels from './ShapePanels.svelte';

  const HELP = 'methods/measures#statistics-and-tests';
  const FIGURES = [
    { label: 'Observations', key: 'observations', decimals: 0 },
    { label: 'Mean', key: 'mean', decimals: 4 },
    { label: 'Std deviation', key: 'deviation', decimals: 4 },
    { label: 'Minimum', key: 'minimum', decimals: 2 },
    { label: 'Median', key: 'median', decimals: 2 },
    { label: 'Maximum', key: 'maximum', decimals: 2 },
    { label: 'Skewness', key: 'skewness', decimals: 2 },
    { label: 'Excess kurtosis', key: 'excessKurtosis', decimals: 2 },
  ] as const;
  const TEST_COLUMNS: Column<TestRow>[] = [
    { label: 'Test', value: ({ name, settings }) => (settings ? `${name} (${settings})` : name), cell: testName },
    { label: 'Statistic', value: ({ statistic }) => statistic, format: (statistic) => fixed(statistic) },
    { label: 'p-value', value: (row) => row.pValue, format: (p) => pValue(p) },
    { label: 'Reading', value: ({ reading }) => reading, wrap: true },
  ];

  let { view }: { view: DataView } = $props();
  let chosen: DescribedSeries['key'] = $state('returns');
  const shown = $derived(view.series.find(({ key }) => key === chosen) ?? view.series[0]);
  const options = $derived(view.series.map(({ key, label }) => ({ value: key, label })));
  const summaryColumns: Column<(typeof FIGURES)[number]>[] = $derived([
    { label: 'Statistic', value: ({ label }) => label },
    ...view.series.map(({ label, unit, description }): Column<(typeof FIGURES)[number]> => ({
      label,
      unit: UNITS[unit],
      value: ({ key }) => description[key],
      format: (value, { decimals }) => fixed(value, decimals),
    })),
  ]);
</script>

{#snippet testName({ name, settings }: TestRow)}
  {name}
  <p class="note">{settings}</p>
{/snippet}

<div class="row">
  <span aria-hidden="true">Charts and tests of</span>
  <SelectField label="Charts and tests of" hideLabel {options} value={shown.key} onchange={(key) => (chosen = key)} />
</div>
<ShapePanels {view} {shown} />
<DataPanel title="Tests" subtitle={titled(`${shown.label}, read at the 5% level`, view)} help={HELP}>
  <DataTable label="Tests of {shown.label.toLowerCase()}" columns={TEST_COLUMNS} rows={testRows(shown.description)} />
</DataPanel>
<DataPanel
  title="Summary statistics"
  subtitle={titled(`${view.summary.firstDate} to ${view.summary.lastDate}`, view)}
  help={HELP}
>
  <DataTable label="Summary statistics" columns={summaryColumns} rows={FIGURES} />
</DataPanel>
