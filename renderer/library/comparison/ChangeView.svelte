<script lang="ts">
  import type { Comparison } from '../../../core/study/scenarios/compare.ts';
  import { EmptyState } from '../../components/index.ts';
  import Cautions from './Cautions.svelte';
  import ChangeSteps from './ChangeSteps.svelte';
  import ExportButtons from './ExportButtons.svelte';
  import ScenarioChoice from './ScenarioChoice.svelte';

  let { comparison }: { comparison: Comparison } = $props();

  const scenarios = $derived(comparison.scenarios.filter(({ result }) => result.reserves));

  let ids = $derived(scenarios.slice(0, 2).map(({ id }) => id));
  const pair = $derived(ids.map((id) => scenarios.find((scenario) => scenario.id === id)!));
  let wanted: Record<string, unknown> = $state.raw({});

  /** Choosing the scenario that is already at the other end swaps the two. */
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
    <ScenarioChoice label="From" {scenarios} value={ids[0]} onchange={(id) => choose(0, id)} />
    <ScenarioChoice label="To" {scenarios} value={ids[1]} onchange={(id) => choose(1, id)} />
    <ExportButtons scenarios={pair} />
  </div>
  <Cautions scenarios={pair} />
  {#key pair}<ChangeSteps {pair} bind:wanted />{/key}
{/if}
