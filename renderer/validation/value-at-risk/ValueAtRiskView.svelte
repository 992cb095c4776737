<script lang="ts">
  import { counted, fixed, percent } from '../../../core/runtime/format.ts';
  import { modelName } from '../../../core/study/words/model.ts';
  import { VALUE_AT_RISK_METHOD_NAMES } from '../../../core/study/words/validation.ts';
  import type { ValueAtRiskRow } from '../../../core/validation/types.ts';
  import { Chart, type Series } from '../../charts/index.ts';
  import { type Column, DataTable, Panel, WarningList } from '../../components/index.ts';
  import { placeOf } from '../../results/choices.ts';
  import LevelChoice from '../../results/LevelChoice.svelte';
  import { type ShownTest, TESTS } from '../tests.ts';

  const MEASURES = { valueAtRisk: 'VaR', expectedShortfall: 'Expected shortfall' };

  let { result, study, status, mark }: ShownTest<'valueAtRisk'> = $props();
  let wantedLevel: number | undefined = $state();
  const level = $derived(study.confidence[placeOf(study.confidence, wantedLevel)]);
  const rows = $derived(result.rows.toSorted((a, b) => a.days - b.days || a.confidence - b.confidence));
  const horizons = $derived([...new Set(rows.map(({ days }) => days))]);
  const returns = $derived(study.data?.returns === 'simple' ? 'Simple return' : 'Log return');
  const inPercent = (value: number): string => `${fixed(value)}%`;

  const bars: Series[] = $derived(
    [...new Set(rows.map(({ method }) => method))].flatMap((method) => {
      const own = rows.filter((row) => row.method === method && row.confidence === level);
      return (['valueAtRisk', 'expectedShortfall'] as const).map((measure) => ({
        label: `${MEASURES[measure]}, ${VALUE_AT_RISK_METHOD_NAMES[method].toLowerCase()}`,
        kind: 'bars' as const,
        x: own.map(({ days }) => horizons.indexOf(days)),
        y: own.map((row) => row[measure] / 100),
      }));
    }),
  );
  const columns: Column<ValueAtRiskRow>[] = [
    { label: 'Days', value: ({ days }) => days, format: (days) => fixed(days, 0) },
    { label: 'Confidence', value: ({ confidence }) => confidence, format: (confidence) => percent(confidence) },
    { label: 'From', value: ({ method }) => VALUE_AT_RISK_METHOD_NAMES[method] },
    { group: 'VaR', label: 'Return', value: (row) => row.valueAtRisk / 100, format: (value) => percent(value, 2) },
    {
      group: 'VaR',
      label: '95% sampling interval',
      value: ({ interval }) => interval && `${inPercent(interval.low)} to ${inPercent(interval.high)}`,
    },
    {
      group: 'Expected shortfall',
      label: 'Return',
      value: (row) => row.expectedShortfall / 100,
      format: (value) => percent(value, 2),
    },
    {
      group: 'Expected shortfall',
      label: 'Sampling error',
      value: ({ shortfallStandardError: error }) => error && error / 100,
      format: (error) => `± ${percent(error, 2)}`,
    },
  ];
</script>

<WarningList warnings={result.warnings} />
<Panel
  title="Value at risk at {percent(level)}"
  subtitle={mark(`${modelName(study.model)}${study.valueAtRisk?.zeroMean ? ', with the mean taken as zero' : ''}`)}
  help={TESTS.valueAtRisk.help}
  {...status}
>
  {#snippet actions()}<LevelChoice levels={study.confidence} bind:level={wantedLevel} />{/snippet}
  <Chart
    label={mark(`Value at risk and expected shortfall at ${percent(level)}`)}
    series={bars}
    x={{ title: 'Horizon in trading days', categories: horizons.map((days) => counted(days, 'day')) }}
    y={{ title: returns, format: (value) => percent(value), detail: (value) => percent(value, 2) }}
  />
</Panel>
<Panel
  title="All figures"
  subtitle={mark(
    `${returns}s of the index, so a loss is negative` +
      (result.paths > 0 ? `. Beyond one day, from ${counted(result.paths, 'path')}` : ''),
  )}
  {...status}
>
  <DataTable label="Value at risk" {columns} {rows} tall />
</Panel>
