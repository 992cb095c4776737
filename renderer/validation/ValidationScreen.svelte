<script lang="ts">
  import { analysesOn } from '../../core/analyses/list.ts';
  import { modelName } from '../../core/study/words/model.ts';
  import AnalysisFields from '../analyses/AnalysisFields.svelte';
  import AnalysisPanels from '../analyses/AnalysisPanels.svelte';
  import { tabsOf } from '../analyses/tabs.ts';
  import { Button, FieldGroup, Screen, Tabs } from '../components/index.ts';
  import StudyActions from '../shell/StudyActions.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  const TESTS = analysesOn('validation');

  const workbench = useWorkbench();

  // Opens on the tab of the test that has a problem, if any.
  let tab = $state(TESTS.find((name) => workbench.errorAt(name)) ?? TESTS[0]);
</script>

{#snippet assumptions()}
  <AnalysisFields name={tab} />
  {#if tab === 'forecastContest'}
    <p class="note">The contest has a fixed list of forecasters, whatever the study’s model.</p>
  {:else}
    <FieldGroup title="Model under test">
      <p>{modelName(workbench.study.model)}</p>
      <Button onclick={() => (workbench.screen = 'model')}>Change the model</Button>
    </FieldGroup>
  {/if}
{/snippet}

<Screen
  title="Validation"
  subtitle={workbench.study.name}
  view={tab}
  assumptions={workbench.obstacleTo(tab) ? undefined : assumptions}
>
  {#snippet tabs()}
    <Tabs label="Validation" options={tabsOf('validation')} value={tab} onchange={(value) => (tab = value)} />
  {/snippet}
  {#snippet actions()}<StudyActions />{/snippet}

  {#key tab}<AnalysisPanels name={tab} />{/key}
</Screen>
