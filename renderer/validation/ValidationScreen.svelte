<script lang="ts">
  import { ANALYSIS_NAMES, modelName } from '../../core/study/words/model.ts';
  import { Button, EmptyState, FieldGroup, Notice, Panel, Screen, Tabs } from '../components/index.ts';
  import { markFor } from '../results/marks.ts';
  import Analysis from '../shell/Analysis.svelte';
  import StudyActions from '../shell/StudyActions.svelte';
  import { SCREENS } from '../state/screens.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import BacktestFields from './backtest/BacktestFields.svelte';
  import BacktestView from './backtest/BacktestView.svelte';
  import CalibrationFields from './calibration/CalibrationFields.svelte';
  import CalibrationView from './calibration/CalibrationView.svelte';
  import HindsightFields from './hindsight/HindsightFields.svelte';
  import HindsightView from './hindsight/HindsightView.svelte';
  import { obstacleTo, type TestName, TESTS } from './tests.ts';
  import ValueAtRiskFields from './value-at-risk/ValueAtRiskFields.svelte';
  import ValueAtRiskView from './value-at-risk/ValueAtRiskView.svelte';

  const TABS = (Object.keys(TESTS) as TestName[]).map((value) => ({ value, label: ANALYSIS_NAMES[value] }));
  const FIELDS = {
    hindsight: HindsightFields,
    backtest: BacktestFields,
    calibration: CalibrationFields,
    valueAtRisk: ValueAtRiskFields,
  };

  const workbench = useWorkbench();
  const { data, reserve } = workbench;
  data.follow(() => workbench.study.data !== undefined);

  // Whoever comes here after a problem lands beside its field.
  let tab: TestName = $state(TABS.find(({ value }) => workbench.errorAt(value))?.value ?? 'hindsight');
  const Fields = $derived(FIELDS[tab]);
  const obstacle = $derived(obstacleTo(tab, workbench.study, data.value?.summary.frequency));
  const shortHistory = $derived(
    reserve.problem ? undefined : reserve.value?.result.warnings.find(({ code }) => code === 'short-history'),
  );
</script>

{#snippet assumptions()}
  <Fields />
  <FieldGroup title="Model under test">
    <p>{modelName(workbench.study.model)}</p>
    <Button onclick={() => (workbench.screen = 'model')}>Change the model</Button>
  </FieldGroup>
{/snippet}

<Screen title="Validation" subtitle={workbench.study.name} view={tab} assumptions={obstacle ? undefined : assumptions}>
  {#snippet tabs()}<Tabs label="Validation" options={TABS} value={tab} onchange={(value) => (tab = value)} />{/snippet}
  {#snippet actions()}<StudyActions />{/snippet}

  {#if shortHistory}
    <Notice tone="warn">
      <div class="stack">
        <p>{shortHistory.message}</p>
        <div class="row">
          <Button onclick={() => (workbench.screen = 'reserve')}>Parameter uncertainty, under Reserve</Button>
          {#if tab !== 'calibration'}<Button onclick={() => (tab = 'calibration')}>Go to Calibration</Button>{/if}
        </div>
      </div>
    </Notice>
  {/if}
  {#if obstacle}
    <Panel title={ANALYSIS_NAMES[tab]} help={TESTS[tab].help}>
      <EmptyState icon="validation" title={obstacle.title}>
        {TESTS[tab].about}
        {#snippet actions()}
          <Button onclick={() => (workbench.screen = obstacle.screen)}>
            Go to {SCREENS.find(({ value }) => value === obstacle.screen)?.label}
          </Button>
          {#if workbench.study[tab]}
            <Button variant="quiet" onclick={() => workbench.removeAnalysis(tab)}>Leave out of the study</Button>
          {/if}
        {/snippet}
      </EmptyState>
    </Panel>
  {:else if tab === 'hindsight'}
    <Analysis name="hindsight" {...TESTS.hindsight}>
      {#snippet children(result, status, study)}
        <HindsightView {result} {status} {study} mark={markFor(study, data.value)} />
      {/snippet}
    </Analysis>
  {:else if tab === 'backtest'}
    <Analysis name="backtest" {...TESTS.backtest}>
      {#snippet children(result, status, study)}
        <BacktestView {result} {status} {study} mark={markFor(study, data.value)} />
      {/snippet}
    </Analysis>
  {:else if tab === 'calibration'}
    <Analysis name="calibration" {...TESTS.calibration}>
      {#snippet children(result, status, study)}
        <CalibrationView {result} {status} {study} mark={markFor(study, data.value)} />
      {/snippet}
    </Analysis>
  {:else}
    <Analysis name="valueAtRisk" {...TESTS.valueAtRisk}>
      {#snippet children(result, status, study)}
        <ValueAtRiskView {result} {status} {study} mark={markFor(study, data.value)} />
      {/snippet}
    </Analysis>
  {/if}
</Screen>
