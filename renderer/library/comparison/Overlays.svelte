<script lang="ts">
  import type { Compared } from '../../../core/study/compare.ts';
  import { Chart } from '../../charts/index.ts';
  import { Checkbox, type Option, Panel, Segmented } from '../../components/index.ts';
  import type { Measure } from '../../results/choices.ts';
  import { coincidingText, curvesChart, type FanPart, fansChart, lossesChart, SHORT_MEASURES } from './charts.ts';

  /** More fans than this hide one another, and their legends need the full width. */
  const MOST_FANS = 3;
  const FAN_PARTS: Option<FanPart>[] = [
    { value: 'bands', label: 'Fans' },
    { value: 0.01, label: '1%' },
    { value: 0.05, label: '5%' },
    { value: 0.5, label: 'Median' },
  ];

  let { scenarios }: { scenarios: Compared[] } = $props();
  let measure: Measure = $state('quantile');
  let withProfits = $state(false);
  const half = $derived(scenarios.length <= MOST_FANS);
  const height = $derived(half ? 240 : 300);
  const hasProfits = $derived(scenarios.some(({ result }) => (result.book?.histogram.edges[0] ?? 0) < 0));
  let part: FanPart = $derived(half ? 'bands' : 0.05);
  const partText = $derived(
    part === 'bands'
      ? 'Each median, between its 5% and 95% points.'
      : `The level that ${part === 0.5 ? 'half' : `${100 * part}%`} of paths fall below.`,
  );
</script>

<Panel
  title="Reserve against confidence"
  subtitle="Click a name to hide its line. {coincidingText(scenarios, 'curve')}"
  help="methods/reserves#tail-measures"
>
  {#snippet actions()}
    <Segmented
      hideLabel
      label="Measure"
      options={SHORT_MEASURES}
      value={measure}
      onchange={(chosen) => (measure = chosen)}
    />
  {/snippet}
  <Chart {height} {...curvesChart(scenarios, measure)} />
</Panel>
<Panel
  {half}
  title="Loss distributions"
  subtitle="The share of paths that lose more than each amount. {coincidingText(scenarios, 'histogram')}"
  help="methods/reserves#the-loss-on-a-path"
>
  {#snippet actions()}
    {#if hasProfits}<Checkbox label="Show profits" value={withProfits} onchange={(on) => (withProfits = on)} />{/if}
  {/snippet}
  <Chart {height} {...lossesChart(scenarios, withProfits && hasProfits)} />
</Panel>
<Panel {half} title="Index projections" subtitle="{partText} {coincidingText(scenarios, 'fan')}">
  {#snippet actions()}
    <Segmented hideLabel label="Percentiles" options={FAN_PARTS} value={part} onchange={(chosen) => (part = chosen)} />
  {/snippet}
  <Chart {height} {...fansChart(scenarios, part)} />
</Panel>
