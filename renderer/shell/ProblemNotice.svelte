<!-- Why a computation has no result, with a button to go to the field at fault or to run again. -->
<script lang="ts">
  import { roughTime, waysToShorten } from '../../core/runtime/time-left.ts';
  import { Button, Notice } from '../components/index.ts';
  import type { Computation } from '../state/computation.svelte.ts';
  import { screenOf } from '../state/screens.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { of: computation }: { of: Computation<unknown> } = $props();
  const workbench = useWorkbench();
  const problem = $derived(computation.problem);
  const home = $derived(problem?.field ? screenOf(problem.field) : undefined);
</script>

{#if computation.awaitedSeconds}
  <Notice tone="warn">
    <div>
      This run would take about {roughTime(computation.awaitedSeconds)}, so it has not run automatically.
      {computation === workbench.reserve ? waysToShorten(workbench.study.projection) : ''}
    </div>
    {#snippet actions()}<Button variant="primary" onclick={() => computation.run()}>Run it</Button>{/snippet}
  </Notice>
{:else if problem}
  <Notice tone={problem.kind === 'cancelled' ? 'neutral' : 'fail'}>
    <span>{problem.kind === 'cancelled' ? 'The run was cancelled.' : problem.message}</span>
    {#snippet actions()}
      {#if problem.kind !== 'input'}
        <Button onclick={() => computation.run()}>Run again</Button>
      {:else if home && home.value !== workbench.screen}
        <Button onclick={() => (workbench.screen = home.value)}>Go to {home.label}</Button>
      {/if}
    {/snippet}
  </Notice>
{/if}

<style>
  span {
    white-space: pre-line;
  }
</style>
