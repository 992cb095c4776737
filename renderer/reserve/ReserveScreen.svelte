<script lang="ts">
  import { Button, EmptyState, Panel, Progress, Screen, Tabs } from '../components/index.ts';
  import { NEW_POLICY } from '../guarantees/policy/fields.ts';
  import { hasReserve } from '../results/reserve-charts.ts';
  import ProblemNotice from '../shell/ProblemNotice.svelte';
  import StudyActions from '../shell/StudyActions.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import Analyses from './analyses/Analyses.svelte';
  import AnalysisFields from './analyses/AnalysisFields.svelte';
  import MarketCost from './analyses/MarketCost.svelte';
  import Assumptions from './assumptions/Assumptions.svelte';
  import CashFlowsView from './detail/CashFlowsView.svelte';
  import SharesView from './detail/SharesView.svelte';
  import TraceView from './detail/TraceView.svelte';
  import Headline from './overview/Headline.svelte';
  import Overview from './overview/Overview.svelte';
  import { type Tab, TABS } from './view.ts';

  const workbench = useWorkbench();
  const { reserve, document } = workbench;
  let tab: Tab = $state('overview');
  let level: number | undefined = $state();
  let tracedPolicy: number | undefined = $state();

  const hasPolicies = $derived(workbench.study.policies !== undefined);
  const result = $derived(hasReserve(reserve.value?.result) ? reserve.value.result : undefined);
  const { stale, busy, progress, problem } = $derived(reserve);
  const study = $derived(reserve.study!);
  const status = $derived({ stale, busy });
  const estimate = $derived(progress?.estimate);
  const figures = $derived(estimate ?? (result && { ...result, paths: result.book.paths }));
  const isOnRequest = $derived(['sensitivities', 'terms', 'uncertainty'].includes(tab));
</script>

{#snippet tabs()}
  <Tabs label="Reserve" options={TABS} value={tab} onchange={(value) => (tab = value)} />
{/snippet}

<Screen title="Reserve" subtitle={workbench.study.name} view={tab} tabs={hasPolicies ? tabs : undefined}>
  {#snippet actions()}<StudyActions />{/snippet}
  {#snippet assumptions()}
    {#if hasPolicies}<AnalysisFields {tab} />{/if}
    <Assumptions />
  {/snippet}

  <ProblemNotice of={reserve} />
  {#if !hasPolicies}
    <Panel title="Reserve">
      <EmptyState title="There is no guarantee to value" icon="guarantees">
        Start from one ten-year guarantee of capital, or bring a file of policies.
        {#snippet actions()}
          <Button variant="primary" icon="add" onclick={() => document.set('policies', [NEW_POLICY])}>
            Add a guarantee
          </Button>
          <Button onclick={() => (workbench.screen = 'guarantees')}>Go to Guarantees</Button>
        {/snippet}
      </EmptyState>
    </Panel>
  {:else}
    {#if tab === 'overview' && figures}
      <Headline {figures} study={study ?? workbench.study} result={estimate ? undefined : result} {status} />
    {/if}
    {#if !result}
      {#if !problem && !isOnRequest}
        <Panel title="Working out the reserve">
          <Progress
            label={progress?.task ?? 'Starting'}
            fraction={progress?.fraction}
            oncancel={() => reserve.cancel()}
          />
        </Panel>
      {/if}
    {:else if tab === 'overview'}
      <Overview {result} {study} {status} />
    {:else if tab === 'shares'}
      <SharesView {result} {status} bind:level ontrace={(policy) => ([tracedPolicy, tab] = [policy, 'trace'])} />
    {:else if tab === 'cash-flows'}
      <CashFlowsView {result} {study} {status} bind:level />
    {:else if tab === 'trace'}
      <TraceView {result} {study} {status} worstPaths={reserve.value!.worstPaths} bind:policy={tracedPolicy} />
    {:else if tab === 'cost'}
      <MarketCost {result} {study} {status} />
    {/if}
    {#if isOnRequest || tab === 'cost'}<Analyses {tab} bind:level />{/if}
  {/if}
</Screen>
