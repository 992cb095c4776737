<script lang="ts">
  import { counted, percent } from '../../../core/runtime/format.ts';
  import { Chart } from '../../charts/index.ts';
  import { Panel, WarningList } from '../../components/index.ts';
  import { placeOf } from '../../results/choices.ts';
  import LevelChoice from '../../results/LevelChoice.svelte';
  import { type ShownTest, TESTS } from '../tests.ts';
  import { distinctNames, exceptionLines } from './charts.ts';
  import ForecastRecord from './ForecastRecord.svelte';
  import TestTables from './TestTables.svelte';

  const shown: ShownTest<'backtest'> = $props();
  const { result, study, status, mark } = $derived(shown);
  let wantedLevel: number | undefined = $state();
  const level = $derived(study.confidence[placeOf(study.confidence, wantedLevel)]);
  const names = $derived(distinctNames(result.models));
  const span = $derived(`${counted(result.series.dates.length, 'day')}, ${result.firstDate} to ${result.lastDate}`);
</script>

<WarningList warnings={result.warnings} />
<Panel
  title="Returns against the {percent(level)} VaR"
  subtitle={mark(`${names.length > 0 ? `${names[0]}; ` : ''}${span}. Dots mark the exceptions`)}
  help={TESTS.backtest.help}
  {...status}
>
  {#snippet actions()}<LevelChoice levels={study.confidence} bind:level={wantedLevel} />{/snippet}
  <Chart
    label={mark(`Returns against the ${percent(level)} VaR`)}
    series={exceptionLines(result.series, level)}
    x={{ title: 'Date' }}
    y={{ title: 'Daily return', format: (value) => percent(value), detail: (value) => percent(value, 2) }}
    height={260}
    zoom
  />
</Panel>
<TestTables {...shown} {names} />
{#if names.length > 0}<ForecastRecord {...shown} {names} />{/if}
