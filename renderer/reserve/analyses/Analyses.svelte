<!-- The tabs whose work is done on request. -->
<script lang="ts">
  import type { Study } from '../../../core/study/schema.ts';
  import { EmptyState, Panel } from '../../components/index.ts';
  import type { Measure } from '../../results/choices.ts';
  import { chartLabel } from '../../results/reserve-charts.ts';
  import Analysis from '../../shell/Analysis.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { Tab } from '../view.ts';
  import FairFeeView from './FairFeeView.svelte';
  import GridView from './GridView.svelte';
  import SensitivitiesView from './SensitivitiesView.svelte';
  import UncertaintyView from './UncertaintyView.svelte';

  let { tab, level = $bindable() }: { tab: Tab; level: number | undefined } = $props();
  const workbench = useWorkbench();
  const { reserve } = workbench;
  const { file, drift } = $derived(workbench.study.projection);
  let measure: Measure = $state('quantile');

  /** An analysis does not say whether its prices were synthetic; the reserve on the same file does. */
  function labeller({ data }: Study): (title: string) => string {
    const result = reserve.value?.result;
    return (title) => (result && result.data?.file === data?.file ? chartLabel(title, result) : title);
  }
</script>

{#if tab === 'sensitivities'}
  <Analysis
    name="sensitivities"
    about="Moves the index level, volatility, drift, discount rate, lapses and mortality down and up, one at a time, on the same random numbers."
    action="Run the sensitivities"
    help="methods/reserves#sensitivities-and-the-grid"
  >
    {#snippet children(sensitivities, status, study)}
      <SensitivitiesView {sensitivities} {status} labelled={labeller(study)} bind:level bind:measure />
    {/snippet}
  </Analysis>
{:else if tab === 'terms'}
  <Analysis
    name="reserveGrid"
    about="Gives every policy each term in turn, for a grid of the reserve by term and confidence."
    action="Work out the grid"
    help="methods/reserves#sensitivities-and-the-grid"
  >
    {#snippet children(grid, status, study)}<GridView
        {grid}
        {status}
        labelled={labeller(study)}
        bind:measure
      />{/snippet}
  </Analysis>
{:else if tab === 'uncertainty' && file && !workbench.study.parameterUncertainty}
  <Panel title="Parameter uncertainty">
    <EmptyState title="Imported paths have no parameters">Use the model’s paths to measure this.</EmptyState>
  </Panel>
{:else if tab === 'uncertainty'}
  <Analysis
    name="parameterUncertainty"
    about="The parameters and the drift are only estimates. This draws them from their sampling distribution, and shows how far the reserve moves."
    action="Draw the parameters"
    help="methods/reserves#parameter-uncertainty"
  >
    {#snippet children(uncertainty, status, study)}
      <UncertaintyView {uncertainty} {status} labelled={labeller(study)} />
    {/snippet}
  </Analysis>
{:else if !file || drift === 'risk-neutral' || workbench.study.fairFee}
  <Analysis
    name="fairFee"
    about="Finds the one annual fee, for all policies, whose income covers the claims. It is always solved on risk-neutral paths, whatever the study’s drift."
    action="Solve for the fee"
    help="methods/reserves#risk-neutral-value"
  >
    {#snippet children(solution, status)}<FairFeeView {solution} {status} />{/snippet}
  </Analysis>
{/if}
