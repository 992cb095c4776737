<!-- An analysis that runs on request: its invitation, progress, problem and out-of-date states. The children show its result. -->
<script lang="ts" generics="Name extends AnalysisName">
  import type { Snippet } from 'svelte';
  import type { AnalysisResults } from '../../core/study/result.ts';
  import type { AnalysisName, Study } from '../../core/study/schema.ts';
  import { ANALYSIS_NAMES } from '../../core/study/words/model.ts';
  import { Button, EmptyState, Notice, Panel, type PanelState, Progress } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import ProblemNotice from './ProblemNotice.svelte';

  interface Props {
    name: Name;
    /** A sentence on what the analysis tells, shown before its first run. */
    about: string;
    /** The button's words, such as "Run the backtest". */
    action: string;
    help?: string;
    /** Spread `state` into each panel. `study` is the one that gave the result. */
    children: Snippet<[result: AnalysisResults[Name], state: PanelState, study: Study]>;
  }

  let { name, about, action, help, children }: Props = $props();
  const workbench = useWorkbench();
  const computation = $derived(workbench.analyses[name]);
  const isInStudy = $derived(workbench.study[name] !== undefined);
  const { stale, busy, progress } = $derived(computation);
  const result = $derived(isInStudy ? (computation.value as AnalysisResults[Name] | undefined) : undefined);
  const title = $derived(ANALYSIS_NAMES[name]);
</script>

{#snippet runButton(label: string)}
  <Button variant="primary" icon="run" disabled={workbench.hasInvalidField} onclick={() => workbench.runAnalysis(name)}>
    {label}
  </Button>
{/snippet}
{#snippet removeButton()}
  <Button variant="quiet" onclick={() => workbench.removeAnalysis(name)}>Leave out of the study</Button>
{/snippet}

{#if computation.problem?.kind !== 'cancelled'}<ProblemNotice of={computation} />{/if}
{#if busy}
  <Panel {title} {help}>
    <Progress
      label={progress?.task ?? 'Starting'}
      fraction={progress?.fraction}
      oncancel={() => computation.cancel()}
    />
  </Panel>
{:else if result === undefined}
  <Panel {title} {help}>
    <EmptyState title="Not run yet">
      {about}
      {#snippet actions()}
        {@render runButton(action)}
        {#if isInStudy}{@render removeButton()}{/if}
      {/snippet}
    </EmptyState>
  </Panel>
{:else if stale}
  <Notice tone="warn">
    {title}: the study has changed since this was run.
    {#snippet actions()}{@render removeButton()}{@render runButton('Run again')}{/snippet}
  </Notice>
{/if}
{#if result !== undefined}
  {@render children(result, { stale, busy }, computation.study!)}
  {#if !stale && !busy}
    <div class="row note">{title}: saved and exported with the study. {@render removeButton()}</div>
  {/if}
{/if}
