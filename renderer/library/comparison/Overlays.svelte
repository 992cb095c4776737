<script lang="ts">
  import type { Compared } from '../../../core/study/compare.ts';
  import { Chart } from '../../charts/index.ts';
  import { type Option, Panel, Segmented } from '../../components/index.ts';
  import {
    coincidingText,
    curvesChart,
    type FanPart,
    fansChart,
    lossesChart,
    type Measure,
    MEASURES,
  } from './charts.ts';

  /** More bands than this hide one another. */
  const MOST_BANDS = 3;
  const FAN_PARTS: Option<FanPart>[] = [
    { value: 'bands', label: 'Fans' },
    { value: 0.01, label: '1%' },
    { value: 0.05, label: '5%' },
    { value: 0.5, label: 'Median' },
  ];

  let { scenarios }: { scenarios: Compared[] } = $props();
  let measure: Measure = $state('quantile');
  let part: FanPart = $derived(scenarios.length > MOST_BANDS ? 0.05 : 'bands');
  const partText = $derived(
    part === 'bands'
      ? 'Each median, in its band from 5% to 95%.'
      : `The level that ${part === 0.5 ? 'half' : `${100 * part}%`} of paths fall below.`,
  );
</script>

<Panel
  title="Reserve against confidence"
  subtitle="Click a name to hide its line. {coincidingText(scenarios, 'curve')}"
  help="methods/reserves#tail-measures"
>
  {#snippet actions()}
    <Segmented hideLabel label="Measure" options={MEASURES} value={measure} onchange={(chosen) => (measure = chosen)} />
  {/snippet}
  <Chart {...curvesChart(scenarios, measure)} />
</Panel>
<Panel
  half
  title="Loss distributions"
  subtitle="The share of paths that lose more than each amount. {coincidingText(scenarios, 'histogram')}"
  help="methods/reserves#the-loss-on-a-path"
>
  <Chart {...lossesChart(scenarios)} />
</Panel>
<Panel half title="Index projections" subtitle="{partText} {coincidingText(scenarios, 'fan')}">
  {#snippet actions()}
    <Segmented hideLabel label="Percentiles" options={FAN_PARTS} value={part} onchange={(chosen) => (part = chosen)} />
  {/snippet}
  <Chart {...fansChart(scenarios, part)} />
</Panel>
