<script lang="ts">
  import { amount, percent } from '../../../core/runtime/format.ts';
  import { LIMITATIONS } from '../../../core/study/words/limitations.ts';
  import { Chart } from '../../charts/index.ts';
  import { EmptyState, Notice, Panel, WarningList } from '../../components/index.ts';
  import { curveChart, lossChart, unbinnedText } from '../../results/reserve-charts.ts';
  import type { ViewProps } from '../view.ts';
  import FanPanel from './FanPanel.svelte';
  import LevelsTable from './LevelsTable.svelte';

  let { result, study, status }: ViewProps = $props();
  const { histogram, curve, riskNeutral } = $derived(result.book);
  const { quantile, confidence } = $derived(result.reserves[0]);
  const losses = $derived(lossChart(result, study));
  const reserves = $derived(curveChart(result));
</script>

<WarningList warnings={result.warnings} />
{#if riskNeutral}
  <Notice>
    These paths are risk-neutral: they price the guarantee, and their tail is no forecast. Its cost is
    {amount(riskNeutral.cost.value)}; see Market cost.
  </Notice>
{:else if quantile.value === 0}
  <Notice>
    The quantile reserve is 0 because at least {percent(confidence)} of paths give no loss. The CTE also weighs the paths
    beyond those.
  </Notice>
{/if}
<FanPanel {result} {study} {status} />
<Panel
  title="Loss distribution"
  subtitle={unbinnedText(histogram)}
  help="methods/reserves#the-loss-on-a-path"
  half
  {...status}
>
  {#if histogram.shares.length > 0}
    <Chart {...losses} height={215} />
  {:else}
    <EmptyState title="No path gives a loss">The guarantee never pays, and it earns no fee.</EmptyState>
  {/if}
</Panel>
<Panel title="Reserve against confidence" subtitle="As far into the tail as the paths allow" half {...status}>
  {#if curve.some(({ cte }) => cte > 0)}
    <Chart {...reserves} height={190} />
  {:else}
    <EmptyState title="No reserve is needed">It is 0 at every confidence level that these paths support.</EmptyState>
  {/if}
</Panel>
<LevelsTable {result} {study} {status} />
<Panel title="Limitations">
  <div class="muted">
    {#each LIMITATIONS as limitation (limitation)}<p>{limitation}</p>{/each}
  </div>
</Panel>
