<!-- A scenario's figures and assumptions, as they were saved. -->
<script lang="ts">
  import type { Scenario } from '../../../core/library/types.ts';
  import type { Reserve } from '../../../core/reserving/types.ts';
  import { amount, counted, percent } from '../../../core/runtime/format.ts';
  import { describeStudy } from '../../../core/study/words/assumptions.ts';
  import { Chart } from '../../charts/index.ts';
  import { type Column, DataTable, KeyValues, Notice, Panel, WarningList } from '../../components/index.ts';
  import { curveChart, fanChart, hasReserve, levelText, todaysLevel } from '../../results/reserve-charts.ts';

  let { scenario }: { scenario: Scenario } = $props();
  const { study, result } = $derived(scenario);
  const groups = $derived(Map.groupBy(describeStudy(study, result), ({ group }) => group));
  const today = $derived(todaysLevel(result, study));

  const money = (value: number, { cte }: Reserve): string => amount(value, cte.value);
  const columns: Column<Reserve>[] = [
    { label: 'Confidence', value: ({ confidence }) => percent(confidence) },
    { label: 'Quantile reserve', value: ({ quantile }) => quantile.value, format: money },
    { label: 'Its 95% interval: low', value: ({ quantile }) => quantile.low, format: money },
    { label: 'High', value: ({ quantile }) => quantile.high, format: money },
    { label: 'CTE', value: ({ cte }) => cte.value, format: money },
    { label: 'Its standard error', value: ({ cte }) => cte.standardError, format: money },
    {
      label: 'Adverse index level',
      value: ({ adverseFactor }) => adverseFactor * (today ?? 1),
      format: (_, { adverseFactor }) => levelText(adverseFactor, today),
    },
  ];
</script>

<WarningList warnings={result.warnings} />
{#if hasReserve(result)}
  <Panel
    title="Saved figures"
    subtitle="From {counted(result.book.paths, 'path')}, by version {result.engine.version}"
    help="methods/reserves#tail-measures"
  >
    <DataTable label="Saved figures" {columns} rows={result.reserves} />
  </Panel>
  <Panel half title="Index projection"><Chart {...fanChart(result, study)} height={200} /></Panel>
  <Panel half title="Reserve against confidence"><Chart {...curveChart(result)} height={200} /></Panel>
{:else}
  <Notice tone="neutral">This scenario has no policies, so it has no reserve. Open it to see its fit and tests.</Notice>
{/if}
{#each groups as [group, items] (group)}
  <Panel half title={group === 'Tests' ? 'Confidence and tests' : group}><KeyValues {items} /></Panel>
{/each}
