<script lang="ts">
  import type { Comparison } from '../../../core/study/compare.ts';
  import { Button, EmptyState, Segmented, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import Cautions from './Cautions.svelte';
  import ChangeSteps from './ChangeSteps.svelte';
  import { type Measure, MEASURES } from './charts.ts';
  import { choicesOf, exportComparison } from './controls.ts';

  let { comparison }: { comparison: Comparison } = $props();
  const workbench = useWorkbench();
  const scenarios = $derived(comparison.scenarios.filter(({ result }) => result.reserves));
  const options = $derived(choicesOf(scenarios));
  let ids = $derived(scenarios.slice(0, 2).map(({ id }) => id));
  const pair = $derived(ids.map((id) => scenarios.find((scenario) => scenario.id === id)!));
  let measure: Measure = $state('quantile');

  /** Choosing the scenario at the other end turns the pair round. */
  function choose(end: number, id: number): void {
    ids = ids[1 - end] === id ? ids.toReversed() : ids.with(end, id);
  }
</script>

{#if scenarios.length < 2}
  <EmptyState title="Two reserves are needed" icon="compare">
    Fewer than two of the ticked scenarios have policies, so there is no change in reserve to explain.
  </EmptyState>
{:else}
  <div class="row">
    <SelectField inline label="From" {options} value={ids[0]} onchange={(id) => choose(0, id)} />
    <SelectField inline label="To" {options} value={ids[1]} onchange={(id) => choose(1, id)} />
    <Segmented hideLabel label="Measure" options={MEASURES} value={measure} onchange={(chosen) => (measure = chosen)} />
    <span class="push"></span>
    <Button icon="download" onclick={() => exportComparison(workbench, ids)}>Export workbook</Button>
  </div>
  <Cautions scenarios={pair} />
  {#key pair}<ChangeSteps {pair} {measure} />{/key}
{/if}
