<script lang="ts">
  import { fixed, pValue, whole } from '../../../core/runtime/format.ts';
  import { capitalised, DISTRIBUTION_NAMES } from '../../../core/study/words/model.ts';
  import { Correlogram, QqChart } from '../../charts/index.ts';
  import { type Column, DataTable, Panel } from '../../components/index.ts';
  import NeedsPrices from '../NeedsPrices.svelte';
  import type { ShownFit } from '../shown.ts';

  interface Row {
    name: string;
    test: { statistic: number; pValue: number; reading: string; lags?: number } | null;
  }

  let { view, model, status, mark }: ShownFit = $props();
  const { residuals } = $derived(view.diagnostics);
  const shape = $derived(DISTRIBUTION_NAMES[model.distribution]);
  const columns: Column<Row>[] = [
    { label: 'Test', value: ({ name }) => name },
    { label: 'Lags', value: ({ test }) => test?.lags, format: (lags) => whole(lags) },
    { label: 'Statistic', value: ({ test }) => test?.statistic, format: (statistic) => fixed(statistic) },
    { label: 'p-value', value: ({ test }) => test?.pValue, format: (p) => pValue(p) },
    { label: 'Reading, at the 5% level', value: ({ test }) => test?.reading ?? 'Too few returns.', wrap: true },
  ];
</script>

{#if !residuals}
  <NeedsPrices title="Residuals" about="Residuals are what the model leaves unexplained in the returns." />
{:else}
  {@const { qq } = residuals}
  {#if qq}
    <Panel
      title="QQ plot"
      subtitle={mark(`Standardised residuals lie on the line if the shocks are ${shape}`)}
      {...status}
    >
      <QqChart
        label={mark('QQ plot of the standardised residuals')}
        theoretical={qq.map(({ theoretical }) => theoretical)}
        sample={qq.map(({ observed }) => observed)}
        xTitle="{capitalised(shape)} quantile"
        yTitle="Standardised residual"
        height={240}
      />
    </Panel>
  {/if}
  {#each [{ of: 'residuals', plot: residuals.correlogram }, { of: 'squared residuals', plot: residuals.correlogramOfSquares }] as { of, plot } (of)}
    {#if plot}
      <Panel half title="Correlogram of {of}" subtitle={mark('Bars within the band are noise')} {...status}>
        <Correlogram
          label={mark(`Correlogram of the ${of}`)}
          correlations={plot.autocorrelations}
          bound={plot.band}
          height={150}
        />
      </Panel>
    {/if}
  {/each}
  <Panel title="Tests of the standardised residuals" {...status}>
    <DataTable
      label="Residual tests"
      {columns}
      rows={[
        { name: 'Ljung-Box', test: residuals.ljungBox },
        { name: 'Ljung-Box on squares', test: residuals.ljungBoxSquares },
        { name: 'ARCH-LM', test: residuals.archLm },
        { name: 'Jarque-Bera', test: residuals.jarqueBera },
      ]}
    />
  </Panel>
{/if}
