<script lang="ts">
  import { dateAndCurrency } from '../../core/study/reports/measures.ts';
  import { hasReserve, headline } from '../../core/study/reports/reserve.ts';
  import AnalysisFields from '../analyses/AnalysisFields.svelte';
  import AnalysisPanels from '../analyses/AnalysisPanels.svelte';
  import { FORMS } from '../analyses/forms.ts';
  import { Badge, Button, EmptyState, Panel, Progress, Screen, Tabs } from '../components/index.ts';
  import { afterPaint } from '../components/painting.ts';
  import { NEW_POLICY } from '../guarantees/policy/fields.ts';
  import ReportView from '../results/ReportView.svelte';
  import ProblemNotice from '../shell/ProblemNotice.svelte';
  import FirstLaunch from '../shell/starts/FirstLaunch.svelte';
  import StudyActions from '../shell/StudyActions.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import Certainty from './analyses/Certainty.svelte';
  import MarketCost from './analyses/MarketCost.svelte';
  import Assumptions from './assumptions/Assumptions.svelte';
  import CashFlowsView from './detail/CashFlowsView.svelte';
  import SharesView from './detail/SharesView.svelte';
  import TraceView from './detail/TraceView.svelte';
  import Overview from './overview/Overview.svelte';
  import { analysesAt, type Page, TABS } from './view.ts';

  const PAGES = TABS.flatMap(({ pages }) => pages);

  const workbench = useWorkbench();
  const { reserve, document } = workbench;
  // Opens on the tab of the analysis that has a problem, if any.
  const troubled = PAGES.find(({ value }) => analysesAt(value).some((name) => workbench.errorAt(name)));
  let page: Page = $state(troubled?.value ?? 'overview');
  workbench.onTabWanted(PAGES, (wanted) => (page = wanted));
  const tab = $derived(TABS.find(({ pages }) => pages.some(({ value }) => value === page))!);
  let level: number | undefined = $state();
  let tracedPolicy: number | undefined = $state();

  const hasPolicies = $derived(workbench.study.policies !== undefined);
  const result = $derived(hasReserve(reserve.value?.result) ? reserve.value.result : undefined);
  const { stale, busy, progress, problem } = $derived(reserve);
  const study = $derived(workbench.asBooked(reserve.study ?? workbench.study));
  const status = $derived({ stale, busy });
  const estimate = $derived(progress?.estimate);
  const analyses = $derived(analysesAt(page));
  // The market value gives the fair fee too, and "Not run yet" below that figure would contradict it.
  const hasFee = $derived(!workbench.study.fairFee && Boolean(workbench.currentResult('marketValue')?.fairFee));
  const panels = $derived(analyses.filter((name) => name !== 'fairFee' || !hasFee));
  const hasOwnFields = $derived(analyses.some((name) => FORMS[name].Fields));
  const subtitle = $derived(
    [workbench.study.name, dateAndCurrency(result ?? workbench.study)].filter(Boolean).join(' · '),
  );

  // The first figures are painted before the rest of the overview is built.
  let hasPaintedFigures = $state(reserve.value !== undefined);
  $effect(() => {
    if (result && !hasPaintedFigures) void afterPaint().then(() => (hasPaintedFigures = true));
  });
</script>

{#snippet tabs()}
  <Tabs
    label="Reserve"
    options={TABS.map(({ label, pages }) => ({ label, value: pages[0].value }))}
    value={tab.pages[0].value}
    onchange={(value) => (page = value)}
  />
{/snippet}

<Screen title="Reserve" {subtitle} view={page} {hasOwnFields} tabs={hasPolicies ? tabs : undefined}>
  {#snippet actions()}<StudyActions />{/snippet}
  {#snippet assumptions()}
    {#each analyses as name (name)}<AnalysisFields {name} />{/each}
    <Assumptions />
  {/snippet}

  {#if page === 'overview'}<FirstLaunch />{/if}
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
    {#if tab.pages.length > 1}
      <div class="pages">
        <Tabs label={tab.label} options={tab.pages} value={page} onchange={(value) => (page = value)} />
      </div>
    {/if}
    {#if page === 'overview' && (estimate ?? result)}
      <ReportView
        report={estimate ? headline(estimate, workbench.study) : headline(result!, study)}
        status={{ stale: stale && !estimate, busy }}
      >
        {#snippet sectionActions()}
          {#if estimate}<Badge tone="info">Early estimate: more paths are arriving</Badge>{/if}
        {/snippet}
      </ReportView>
    {/if}
    {#if !result}
      {#if !problem && analyses.length === 0}
        <Panel title="Working out the reserve">
          <Progress
            label={progress?.task ?? 'Starting'}
            fraction={progress?.fraction}
            secondsLeft={progress?.secondsLeft}
            oncancel={() => reserve.cancel()}
          />
        </Panel>
      {/if}
    {:else if page === 'overview'}
      {#if hasPaintedFigures}<Overview {result} {study} {status} />{/if}
    {:else if page === 'shares'}
      <SharesView {result} {status} bind:level ontrace={(policy) => ([tracedPolicy, page] = [policy, 'trace'])} />
    {:else if page === 'cash-flows'}
      <CashFlowsView {result} {study} {status} bind:level />
    {:else if page === 'trace'}
      <TraceView {result} {study} {status} worstPaths={reserve.value!.worstPaths} bind:policy={tracedPolicy} />
    {:else if page === 'uncertainty'}
      <Certainty {result} {study} {status} />
    {:else if page === 'cost'}
      <MarketCost {result} {study} {status} />
    {/if}
    {#each panels as name (name)}<AnalysisPanels {name} />{/each}
  {/if}
</Screen>

<style>
  .pages {
    grid-column: 1 / -1;
    margin-top: -0.5rem;
    border-bottom: var(--line);
  }
</style>
