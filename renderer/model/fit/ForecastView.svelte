<script lang="ts">
  import { percent } from '../../../core/runtime/format.ts';
  import { modelName } from '../../../core/study/words/model.ts';
  import { Chart } from '../../charts/index.ts';
  import { Panel } from '../../components/index.ts';
  import type { ShownFit } from '../shown.ts';
  import { VOLATILITY_AXIS } from './charts.ts';
  import ForecastPanel from './ForecastPanel.svelte';
  import OutlookPanel from './OutlookPanel.svelte';

  const shown: ShownFit = $props();
  const { view, model, status, mark } = $derived(shown);
  const { newsImpact } = $derived(view.diagnostics);
</script>

<OutlookPanel />
<ForecastPanel {...shown} />
{#if newsImpact}
  <Panel
    title="News impact curve"
    subtitle={mark('Tomorrow’s volatility after a move today, from the usual level')}
    {...status}
  >
    <Chart
      label={mark(`News impact curve, ${modelName(model)}`)}
      series={[
        {
          label: 'Tomorrow’s volatility',
          x: newsImpact.map(({ shock }) => shock / 100),
          y: newsImpact.map(({ annualVolatility }) => annualVolatility),
        },
      ]}
      x={{ title: 'Today’s unexpected return', format: (move) => percent(move), detail: (move) => percent(move, 2) }}
      y={VOLATILITY_AXIS}
      height={220}
    />
  </Panel>
{/if}
