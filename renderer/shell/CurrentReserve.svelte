<!-- The reserve at the first confidence level, in view on every screen. An out-of-date figure is never shown bare. -->
<script lang="ts">
  import { amount, percent } from '../../core/runtime/format.ts';
  import { Badge, Button, Figure, lasting, Progress } from '../components/index.ts';
  import { screenOf } from '../state/screens.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  const workbench = useWorkbench();
  const { reserve } = workbench;
  const { problem, progress } = $derived(reserve);
  const result = $derived(problem ? undefined : reserve.value?.result);
  const estimate = $derived(progress?.estimate?.reserves[0]);
  const shown = $derived(estimate ?? result?.reserves?.[0]);
  const looksStale = lasting(() => reserve.stale);
  const note = $derived(
    shown ? `CTE ${amount(shown.cte.value)}` : workbench.study.policies ? undefined : 'No guarantee yet',
  );
</script>

<section class="stack" class:stale={looksStale() && !estimate} aria-label="Current reserve">
  <Figure
    primary
    label="Reserve at {percent(shown?.confidence ?? workbench.study.confidence[0])}"
    value={amount(shown?.quantile.value, shown?.cte.value)}
    {note}
  />
  {#if progress}
    {#if estimate}
      <div><Badge tone="info">Early estimate</Badge></div>
    {:else if shown && reserve.stale}
      <div hidden={!looksStale()}><Badge tone="warn">Out of date</Badge></div>
    {/if}
    <Progress label={progress.task} fraction={progress.fraction} oncancel={() => reserve.cancel()} />
  {:else if problem?.kind === 'input'}
    <Button icon="warning" onclick={() => (workbench.screen = screenOf(problem.field ?? '').value)}>
      See the problem
    </Button>
  {:else if problem}
    <Button icon="run" onclick={() => reserve.run()}>Run again</Button>
  {:else if shown && reserve.stale}
    <div hidden={!looksStale()}><Badge tone="warn">Out of date</Badge></div>
  {/if}
  {#if estimate ? progress?.synthetic : result?.data?.synthetic}<div>
      <Badge tone="warn">Synthetic prices</Badge>
    </div>{/if}
  {#if workbench.libraryProblem}
    <Button icon="warning" onclick={() => (workbench.screen = 'library')}>Work not kept</Button>
  {/if}
</section>

<style>
  section {
    gap: 0.5rem;
  }
  .stale > :global(:first-child) {
    filter: grayscale(1);
  }
</style>
