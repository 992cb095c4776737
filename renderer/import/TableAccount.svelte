<!-- How a life table, a curve or a path file was understood, beside a chart of its rates. -->
<script lang="ts">
  import type { TablePreview } from '../../core/import/types.ts';
  import { atMostDigits } from '../../core/runtime/format.ts';
  import { Chart } from '../charts/index.ts';
  import { WarningList } from '../components/index.ts';
  import CurveChart from './CurveChart.svelte';
  import ReadingLines from './ReadingLines.svelte';

  const HEIGHT = 150;

  let { account }: { account: NonNullable<TablePreview['account']> } = $props();
  const { lines, warnings, lifeTable, curve } = $derived(account);
  const deathRates = $derived(
    Object.entries({ Men: lifeTable?.male, Women: lifeTable?.female }).flatMap(([label, rates]) =>
      rates ? [{ label, x: rates.map((_, at) => lifeTable!.firstAge + at), y: rates.map((rate) => rate || null) }] : [],
    ),
  );
</script>

<div class="account" class:charted={lifeTable ?? curve}>
  <ReadingLines {lines} />
  {#if curve}
    <div><CurveChart {curve} height={HEIGHT} /></div>
  {:else if lifeTable}
    <div>
      <Chart
        label="Death rates"
        series={deathRates}
        x={{ title: 'Age' }}
        y={{ title: 'Death rate (log)', log: true, format: (rate) => atMostDigits(rate, 6) }}
        height={HEIGHT}
      />
    </div>
  {/if}
</div>
<WarningList {warnings} />

<style>
  .account {
    display: grid;
    gap: 1.5rem;
  }
  .charted {
    grid-template-columns: minmax(0, 5fr) minmax(0, 4fr);
  }
</style>
