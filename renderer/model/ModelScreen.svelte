<script lang="ts">
  import { analysesOn } from '../../core/analyses/list.ts';
  import AnalysisFields from '../analyses/AnalysisFields.svelte';
  import AnalysisPanels from '../analyses/AnalysisPanels.svelte';
  import { tabsOf } from '../analyses/tabs.ts';
  import { Button, EmptyState, Notice, Panel, Progress, Screen, Tabs } from '../components/index.ts';
  import { markFor } from '../results/marks.ts';
  import ProblemNotice from '../shell/ProblemNotice.svelte';
  import StudyActions from '../shell/StudyActions.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import ModelAssumptions from './assumptions/ModelAssumptions.svelte';
  import FitView from './fit/FitView.svelte';
  import ForecastView from './fit/ForecastView.svelte';
  import ResidualView from './fit/ResidualView.svelte';
  import CorrelationView from './indices/CorrelationView.svelte';
  import CovarianceFields from './indices/CovarianceFields.svelte';
  import type { ShownFit } from './shown.ts';

  const TABS = [
    { value: 'fit', label: 'Fit' },
    { value: 'forecast', label: 'Forecast' },
    { value: 'residuals', label: 'Residuals' },
    ...tabsOf('model'),
    { value: 'correlations', label: 'Correlations' },
  ] as const;
  type Tab = (typeof TABS)[number]['value'];

  const workbench = useWorkbench();
  const { model: fitting, data } = workbench;
  const { study } = $derived(workbench);
  const hasModel = $derived(Boolean(study.data ?? study.model.parameters));
  fitting.follow(() => hasModel);
  data.follow(() => study.data !== undefined);

  /** Opens on the tab of the field that has a problem, if any. */
  function firstTab(): Tab {
    if (['covariance', 'window', 'lambda'].some((key) => workbench.errorAt(`indices.${key}`))) return 'correlations';
    return analysesOn('model').find((name) => workbench.errorAt(name)) ?? 'fit';
  }

  let wanted: Tab = $state(firstTab());
  const options = $derived(TABS.filter(({ value }) => value !== 'correlations' || study.indices));
  const tab = $derived(options.find(({ value }) => value === wanted)?.value ?? 'fit');
  const analysis = $derived(analysesOn('model').find((name) => name === tab));
  const shown: ShownFit | undefined = $derived(
    fitting.value &&
      fitting.study && {
        view: fitting.value,
        model: fitting.study.model,
        status: { stale: fitting.stale, busy: fitting.busy },
        mark: markFor(fitting.study, data.value),
      },
  );
  // A model can be fitted and yet be refused for the reserve, as one without a long-run variance is.
  const blocksReserve = $derived(/^(model|indices\.covariance)/.test(workbench.reserve.problem?.field ?? ''));
</script>

<Screen title="Model" subtitle={study.name} view={tab}>
  {#snippet tabs()}<Tabs label="Model" {options} value={tab} onchange={(value) => (wanted = value)} />{/snippet}
  {#snippet actions()}<StudyActions />{/snippet}
  {#snippet assumptions()}
    {#if analysis && !workbench.obstacleTo(analysis)}
      <AnalysisFields name={analysis} />
    {:else}
      {#if tab === 'correlations' && study.indices}<CovarianceFields indices={study.indices} />{/if}
      <ModelAssumptions />
    {/if}
  {/snippet}

  {#if study.projection.file}
    <Notice>The reserve comes from the paths in {study.projection.file}, and no model here changes it.</Notice>
  {/if}
  {#if analysis}
    {#key analysis}<AnalysisPanels name={analysis} />{/key}
  {:else if !hasModel}
    <Panel title="Fit">
      <EmptyState icon="model" title="No model yet">
        Load prices to fit a model to. Or choose a preset on the left, or type parameters of your own.
        {#snippet actions()}<Button onclick={() => (workbench.screen = 'data')}>Go to Data</Button>{/snippet}
      </EmptyState>
    </Panel>
  {:else}
    <ProblemNotice of={fitting.problem || !blocksReserve || fitting.stale ? fitting : workbench.reserve} />
    {#if !shown}
      {#if !fitting.problem}<Progress label="Fitting the model" />{/if}
    {:else if tab === 'fit'}
      <FitView {...shown} />
    {:else if tab === 'forecast'}
      <ForecastView {...shown} />
    {:else if tab === 'residuals'}
      <ResidualView {...shown} />
    {:else if shown.view.covariance}
      <CorrelationView {...shown} covariance={shown.view.covariance} />
    {:else if !fitting.problem}
      <Progress label="Fitting the correlations" />
    {/if}
  {/if}
</Screen>
