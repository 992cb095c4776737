<script lang="ts">
  import { counted, fixed, percent } from '../../../core/runtime/format.ts';
  import { modelName } from '../../../core/study/words/model.ts';
  import { Chart } from '../../charts/index.ts';
  import { Figure, FigureRow, KeyValues, Panel } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import ScreenWarnings from '../../warnings/ScreenWarnings.svelte';
  import type { ShownFit } from '../shown.ts';
  import { VOLATILITY_AXIS, volatilityLines } from './charts.ts';
  import ForecastPanel from './ForecastPanel.svelte';
  import ParameterPanel from './ParameterPanel.svelte';
  import { likelihoodItems, longRunItems } from './properties.ts';
  import RegimePanel from './RegimePanel.svelte';

  const shown: ShownFit = $props();
  const { view, model, status, mark } = $derived(shown);
  const { fit, fitted, diagnostics, forecast } = $derived(view);
  const workbench = useWorkbench();
  const isOnLoadedPrices = $derived(
    JSON.stringify(workbench.data.study?.data) === JSON.stringify(workbench.model.study?.data),
  );
  const basis = $derived(
    fitted
      ? mark(
          `${fit.estimated.length > 0 ? 'Fitted to' : 'Given, and run over'} ` +
            `${counted(fit.observations, `${forecast.step === 'day' ? 'daily' : 'monthly'} return`)}, ` +
            `${fitted.dates[0]} to ${fitted.dates.at(-1)}`,
        )
      : (model.source ?? 'Your own parameters, with no source recorded'),
  );
</script>

<ScreenWarnings warnings={view.warnings} />
<Panel
  title={(view.covariance ? `${view.covariance.indices[0]}: ` : '') + modelName(model)}
  subtitle={basis}
  help="methods/models#persistence-and-forecasts"
  {...status}
>
  <FigureRow>
    <Figure primary label="Volatility, next {forecast.step}" value={percent(forecast.volatility[0], 1)} unit="a year" />
    {#if diagnostics.longRunVolatility === null}
      <Figure label="Long-run volatility" value="None" />
    {:else}
      <Figure label="Long-run volatility" value={percent(diagnostics.longRunVolatility, 1)} unit="a year" />
    {/if}
    {#if diagnostics.persistence !== null}
      <Figure label="Persistence" value={fixed(diagnostics.persistence, 4)} />
      {#if diagnostics.halfLifeDays === null}
        <Figure label="Half-life of a shock" value="None" />
      {:else}
        <Figure label="Half-life of a shock" value={fixed(diagnostics.halfLifeDays, 1)} unit="trading days" />
      {/if}
    {/if}
  </FigureRow>
</Panel>
{#if fitted}
  <Panel
    title="Fitted volatility"
    subtitle={mark('The model’s volatility beside the measured one, on a log scale')}
    {...status}
  >
    <Chart
      label={mark(`Fitted volatility, ${modelName(model)}`)}
      series={volatilityLines(fitted, model, isOnLoadedPrices ? workbench.data.value : undefined)}
      x={{ title: 'Date' }}
      y={{ ...VOLATILITY_AXIS, log: true }}
      height={250}
      zoom
    />
  </Panel>
{:else}
  <ForecastPanel {...shown} />
{/if}
{#if diagnostics.regimeSwitching}<RegimePanel {...shown} switching={diagnostics.regimeSwitching} />{/if}
<ParameterPanel {...shown} />
{#if fitted}
  <Panel half title="Likelihood" help="methods/models#convergence" {...status}>
    <KeyValues items={likelihoodItems(fit)} />
  </Panel>
{/if}
<Panel half={fitted !== null} title="The long run" help="methods/models#persistence-and-forecasts" {...status}>
  <KeyValues items={longRunItems(diagnostics)} />
</Panel>
