<script lang="ts">
  import type { SeriesDescription } from '../../../core/market/describe.ts';
  import { fixed, pValue, whole } from '../../../core/runtime/format.ts';
  import type { DataView, DescribedSeries } from '../../../core/study/views.ts';
  import { type Column, DataTable, SelectField } from '../../components/index.ts';
  import { titled, UNITS } from '../charts.ts';
  import DataPanel from '../DataPanel.svelte';
  import { type TestRow, testRows } from '../statistics.ts';
  import ShapePanels from './ShapePanels.svelte';

  const HELP = 'methods/measures#statistics-and-tests';
  const FIGURES = [
    ['Mean', 'mean', 4],
    ['Standard deviation', 'deviation', 4],
    ['Minimum', 'minimum', 2],
    ['Median', 'median', 2],
    ['Maximum', 'maximum', 2],
    ['Skewness', 'skewness', 2],
    ['Excess kurtosis', 'excessKurtosis', 2],
  ] as const satisfies [string, keyof SeriesDescription, number][];
  const SUMMARY_COLUMNS: Column<DescribedSeries>[] = [
    { label: 'Series', value: ({ label, unit }) => `${label} (${UNITS[unit]})`, wrap: true },
    { label: 'Count', value: ({ description }) => description.observations, format: (count) => whole(count) },
    ...FIGURES.map(([label, key, decimals]): Column<DescribedSeries> => ({
      label,
      value: ({ description }) => description[key],
      format: (value) => fixed(value, decimals),
    })),
  ];
  const TEST_COLUMNS: Column<TestRow>[] = [
    { label: 'Test', value: ({ name }) => name },
    { label: 'Settings', value: ({ settings }) => settings },
    { label: 'Statistic', value: ({ statistic }) => statistic, format: (statistic) => fixed(statistic) },
    { label: 'p-value', value: (row) => row.pValue, format: (p) => pValue(p) },
    { label: 'Reading', value: ({ reading }) => reading, wrap: true },
  ];

  let { view }: { view: DataView } = $props();
  let chosen: DescribedSeries['key'] = $state('returns');
  const shown = $derived(view.series.find(({ key }) => key === chosen) ?? view.series[0]);
  const options = $derived(view.series.map(({ key, label }) => ({ value: key, label })));
</script>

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
  <DataTable
    label="Summary statistics"
    columns={SUMMARY_COLUMNS}
    rows={view.series}
    highlight={(row) => row === shown}
    onactivate={({ key }) => (chosen = key)}
  />
</DataPanel>
