<script lang="ts">
  import type { RegimeDiagnostics } from '../../../core/models/diagnostics.ts';
  import { fixed, percent } from '../../../core/runtime/format.ts';
  import { REGIME_NAMES } from '../../../core/study/words/model.ts';
  import { Chart } from '../../charts/index.ts';
  import { type Column, DataTable, Panel } from '../../components/index.ts';
  import type { ShownFit } from '../shown.ts';

  let { switching, status, mark }: ShownFit & { switching: RegimeDiagnostics } = $props();
  const { dates, turbulentProbabilities } = $derived(switching);
  const rows = $derived(switching.regimes.map((regime, place) => ({ ...regime, name: REGIME_NAMES[place] })));
  const share = (value: number): string => percent(value, 1);
  const columns: Column<(typeof rows)[number]>[] = [
    { label: 'Regime', value: (row) => row.name },
    { label: 'Median return a year', value: (row) => row.annualReturn, format: share },
    { label: 'Volatility a year', value: (row) => row.annualVolatility, format: share },
    { label: 'Mean stay', unit: 'months', value: (row) => row.meanDurationMonths, format: (n) => fixed(n, 1) },
    { label: 'Share of the time', value: (row) => row.stationaryShare, format: share },
  ];
</script>

<Panel
  title="Regimes"
  subtitle={dates.length > 0 ? mark('The chance of turbulence, as known at each month end') : undefined}
  {...status}
>
  {#if dates.length > 0}
    <Chart
      label={mark('Chance of the turbulent regime')}
      series={[{ label: 'Turbulent', x: dates, y: turbulentProbabilities, width: 1.2 }]}
      x={{ title: 'Date' }}
      y={{ title: 'Chance of turbulence', min: 0, max: 1, format: (chance) => percent(chance), detail: share }}
      height={170}
      zoom
    />
  {/if}
  <DataTable label="Regimes" {columns} {rows} />
</Panel>
