<!--
  An analysis that runs on request: its report, or why there is none (cannot run, not run yet, running or failed).
-->
<script lang="ts" generics="Name extends AnalysisName">
  import { type AnalysisName, type AnalysisResults, analysisOf } from '../../core/analyses/list.ts';
  import type { Section } from '../../core/report/types.ts';
  import type { Warning } from '../../core/runtime/problems.ts';
  import { Button, EmptyState, Notice, Panel, Progress, WarningList } from '../components/index.ts';
  import { markFor } from '../results/marks.ts';
  import ReportView from '../results/ReportView.svelte';
  import ProblemNotice from '../shell/ProblemNotice.svelte';
  import { screenOf } from '../state/screens.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { FORMS } from './forms.ts';

  let { name }: { name: Name } = $props();
  const workbench = useWorkbench();
  workbench.data.follow(() => workbench.study.data !== undefined);
  const { title, about, action, help, report } = $derived(analysisOf(name));
  const { SectionAction, RowAction } = $derived(FORMS[name]);
  const computation = $derived(workbench.analyses[name]);
  const isInStudy = $derived(workbench.study[name] !== undefined);
  const obstacle = $derived(workbench.obstacleTo(name));
  const { stale, busy, progress } = $derived(computation);
  const status = $derived({ stale, busy });
  const result = $derived(isInStudy ? (computation.value as AnalysisResults[Name] | undefined) : undefined);
</script>

{#snippet runButton(label: string)}
  <Button variant="primary" icon="run" disabled={workbench.hasInvalidField} onclick={() => workbench.runAnalysis(name)}>
    {label}
  </Button>
{/snippet}
{#snippet removeButton()}
  {#if isInStudy}
    <Button variant="quiet" onclick={() => workbench.removeAnalysis(name)}>Leave out of the study</Button>
  {/if}
{/snippet}
{#snippet sectionActions({ id }: Section)}
  {#if id && SectionAction}<SectionAction result={result!} {status} sectionId={id} />{/if}
{/snippet}
{#snippet rowActions(sectionId: string, place: number)}
  {#if RowAction}<RowAction result={result!} {status} {sectionId} {place} />{/if}
{/snippet}

{#if obstacle}
  {@const screen = screenOf(obstacle.field === name ? 'projection' : obstacle.field)}
  <Panel {title} {help}>
    <EmptyState title={obstacle.message}>
      {about}
      {#snippet actions()}
        {#if screen.value !== workbench.screen}
          <Button onclick={() => (workbench.screen = screen.value)}>Go to {screen.label}</Button>
        {/if}
        {@render removeButton()}
      {/snippet}
    </EmptyState>
  </Panel>
{:else}
  {#if computation.problem?.kind !== 'cancelled'}<ProblemNotice of={computation} />{/if}
  {#if busy}
    <Panel {title} {help}>
      <Progress
        label={progress?.task ?? 'Starting'}
        fraction={progress?.fraction}
        secondsLeft={progress?.secondsLeft}
        oncancel={() => computation.cancel()}
      />
    </Panel>
  {:else if result === undefined}
    <Panel {title} {help}>
      <EmptyState title="Not run yet">
        {about}
        {#snippet actions()}{@render runButton(action)}{@render removeButton()}{/snippet}
      </EmptyState>
    </Panel>
  {:else if stale}
    <Notice tone="warn">
      {title}: the study has changed since this was run.
      {#snippet actions()}{@render removeButton()}{@render runButton('Run again')}{/snippet}
    </Notice>
  {/if}
  {#if result !== undefined}
    {@const study = workbench.asBooked(computation.study!)}
    <WarningList warnings={(result as { warnings?: Warning[] }).warnings ?? []} />
    <ReportView
      report={(view) => report(result, study, view)}
      {status}
      mark={markFor(study, workbench.data.value)}
      bind:wanted={workbench.shownOptions}
      {sectionActions}
      rowActions={RowAction && rowActions}
    />
    {#if !stale && !busy}
      <div class="row note">{title}: saved and exported with the study. {@render removeButton()}</div>
    {/if}
  {/if}
{/if}
