<script lang="ts">
  import { fixed, percent, term } from '../../../core/runtime/format.ts';
  import { modelName } from '../../../core/study/words/model.ts';
  import { Chart } from '../../charts/index.ts';
  import { type Column, DataTable, Panel } from '../../components/index.ts';
  import type { ShownFit } from '../shown.ts';
  import { forecastLines, VOLATILITY_AXIS } from './charts.ts';

  const MONTHS = [1, 3, 6, 12, 24];

  let { view, model, status, mark }: ShownFit = $props();
  const { forecast } = $derived(view);
  const longRun = $derived(view.diagnostics.longRunVolatility);
  const horizons = $derived([
    ...(forecast.step === 'day' ? [{ label: '1 day', step: 0 }] : []),
    ...MONTHS.map((months) => ({ label: term(months), step: Math.round(months / 12 / forecast.years[0]) - 1 })),
  ]);
  const rows = $derived([
    { name: `Forecast for that ${forecast.step}`, values: forecast.volatility },
    { name: 'Term structure', values: forecast.termStructure },
  ]);
  const columns: Column<(typeof rows)[number]>[] = $derived([
    { label: 'Volatility a year', value: ({ name }) => name },
    ...horizons.map(({ label, step }) => ({
      label,
      value: ({ values }: (typeof rows)[number]) => values[step],
      format: (volatility: number) => percent(volatility, 2),
    })),
  ]);
</script>

<Panel
  title="Volatility forecast"
  subtitle={mark('The model’s own, before any volatility scale')}
  help="methods/models#persistence-and-forecasts"
  {...status}
>
  <Chart
    label={mark(`Volatility forecast, ${modelName(model)}`)}
    series={forecastLines(forecast)}
    x={{ title: 'Months ahead', min: 0, detail: (months) => fixed(months, 1) }}
    y={{ ...VOLATILITY_AXIS, min: 0 }}
    markers={longRun === null ? [] : [{ label: `Long run ${percent(longRun, 1)}`, y: longRun, colour: 'muted' }]}
    height={220}
  />
  <DataTable label="Volatility forecast" {columns} {rows} />
</Panel>
