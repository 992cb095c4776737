<script lang="ts">
  import { Progress, Screen, Tabs } from '../components/index.ts';
  import { PendingQuestion } from '../import/index.ts';
  import ProblemNotice from '../shell/ProblemNotice.svelte';
  import StudyActions from '../shell/StudyActions.svelte';
  import { indexNames } from '../state/sources.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import IndexFields from './indices/IndexFields.svelte';
  import IndicesView from './indices/IndicesView.svelte';
  import { Intake } from './intake.svelte.ts';
  import PeriodFields from './prices/PeriodFields.svelte';
  import PricesView from './prices/PricesView.svelte';
  import DropFields from './quality/DropFields.svelte';
  import QualityView from './quality/QualityView.svelte';
  import IntakeDialogs from './sources/IntakeDialogs.svelte';
  import SourceFields from './sources/SourceFields.svelte';
  import SyntheticNotice from './sources/SyntheticNotice.svelte';
  import WithoutPrices from './sources/WithoutPrices.svelte';
  import StatisticsView from './statistics/StatisticsView.svelte';
  import MeasureFields from './volatility/MeasureFields.svelte';
  import VolatilityView from './volatility/VolatilityView.svelte';

  const TABS = [
    { value: 'prices', label: 'Prices' },
    { value: 'quality', label: 'Quality' },
    { value: 'volatility', label: 'Volatility' },
    { value: 'statistics', label: 'Statistics' },
    { value: 'indices', label: 'Indices' },
  ] as const;
  type Tab = (typeof TABS)[number]['value'];

  const workbench = useWorkbench();
  const intake = new Intake(workbench);
  const { data } = workbench;
  const source = $derived(workbench.study.data);
  data.follow(() => source !== undefined);

  /** Opens on the tab of the field that has a problem, if any. */
  function firstTab(): Tab {
    if (workbench.errorAt('measures')) return 'volatility';
    return workbench.errorAt('indices.others') ? 'indices' : 'prices';
  }

  let tab: Tab = $state(firstTab());
  workbench.onTabWanted(TABS, (wanted) => (tab = wanted));
  let chosenPlace = $state(0);
  const place = $derived(chosenPlace < indexNames(workbench.study).length ? chosenPlace : 0);
  const view = $derived(data.value);
</script>

{#snippet tabs()}
  <Tabs label="Data" options={TABS} value={tab} onchange={(value) => (tab = value)} />
{/snippet}

<Screen title="Data" subtitle={workbench.study.name} view={tab} tabs={source && tabs}>
  {#snippet actions()}<StudyActions />{/snippet}
  {#snippet assumptions()}
    {#if !source || tab === 'prices' || tab === 'statistics'}
      <SourceFields {intake} />
      <PeriodFields />
    {:else if tab === 'quality'}
      <DropFields {place} onplace={(value) => (chosenPlace = value)} />
    {:else if tab === 'volatility'}
      <MeasureFields {intake} />
    {:else}
      <IndexFields {intake} />
    {/if}
  {/snippet}

  {#if !source}
    <WithoutPrices {intake} />
  {:else}
    {#if data.problem?.question}<PendingQuestion problem={data.problem} />{:else}<ProblemNotice of={data} />{/if}
    {#if view}
      {#if view.summary.synthetic && !data.problem}<SyntheticNotice {intake} />{/if}
      {#if tab === 'prices'}
        <PricesView {view} {intake} onreport={() => ([tab, chosenPlace] = ['quality', 0])} />
      {:else if tab === 'quality'}
        <QualityView {view} {place} />
      {:else if tab === 'volatility'}
        <VolatilityView {view} />
      {:else if tab === 'statistics'}
        <StatisticsView {view} />
      {:else}
        <IndicesView {view} {intake} />
      {/if}
    {:else if !data.problem}
      <Progress label="Reading the prices" />
    {/if}
  {/if}
</Screen>
<IntakeDialogs {intake} expectsPrices={!source || (tab !== 'volatility' && tab !== 'indices')} />
