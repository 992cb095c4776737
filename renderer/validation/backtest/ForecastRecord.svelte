<script lang="ts">
  import { fixed, whole } from '../../../core/runtime/format.ts';
  import type { ModelRecord } from '../../../core/validation/types.ts';
  import { Chart } from '../../charts/index.ts';
  import { type Column, DataTable, Panel } from '../../components/index.ts';
  import { VOLATILITY_AXIS } from '../../model/fit/charts.ts';
  import type { ShownTest } from '../tests.ts';
  import { forecastLines } from './charts.ts';

  let { result, status, mark, names }: ShownTest<'backtest'> & { names: string[] } = $props();
  const rows = $derived(result.models.map((model, place) => ({ ...model, name: names[place] })));
  const LOSS = 'Forecast loss (lower is better)';
  const columns: Column<ModelRecord>[] = [
    { label: 'Model', value: (model) => model.name, wrap: true },
    { label: 'Refits', value: (model) => model.refits, format: (count) => whole(count) },
    { label: 'Failed refits', value: (model) => model.failedRefits, format: (count) => whole(count) },
    { label: 'QLIKE', group: LOSS, value: (model) => model.qlike, format: (loss) => fixed(loss, 4) },
    {
      label: 'Mean squared error',
      group: LOSS,
      value: (model) => model.meanSquaredError,
      format: (loss) => fixed(loss, 3),
    },
  ];
</script>

<Panel
  title="Volatility forecasts, out of sample"
  subtitle={mark('Each made on the eve of its day. A refit that fails keeps the last parameters')}
  {...status}
>
  <Chart
    label={mark('Volatility forecasts, out of sample')}
    series={forecastLines(result.series, names)}
    x={{ title: 'Date' }}
    y={VOLATILITY_AXIS}
    height={220}
    zoom
  />
  <DataTable label="Forecast record" {columns} {rows} />
</Panel>
