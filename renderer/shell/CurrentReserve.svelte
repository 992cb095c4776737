<!-- The booked reserve, in view on every screen. An out-of-date figure is always marked as such. -->
<script lang="ts">
  import { amount, counted, percent } from '../../core/runtime/format.ts';
  import { roughTime } from '../../core/runtime/time-left.ts';
  import { bookedOf, isRiskNeutral, MEASURES } from '../../core/study/reports/measures.ts';
  import { Badge, Button, Figure, lasting, Progress } from '../components/index.ts';
  import { screenOf } from '../state/screens.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { isNote } from '../warnings/homes.ts';

  const workbench = useWorkbench();
  const { reserve } = workbench;
  const { problem, progress } = $derived(reserve);
  const result = $derived(problem ? undefined : reserve.value?.result);
  const estimate = $derived(progress?.estimate);
  const study = $derived(workbench.asBooked((!estimate && result && reserve.study) || workbench.study));
  const { measure, confidence } = $derived(bookedOf(study));
  const shown = $derived((estimate ?? result)?.reserves?.find((each) => each.confidence === confidence));
  // Synthetic prices have a badge of their own.
  const doubts = $derived(result?.warnings.filter((each) => !isNote(each) && each.code !== 'synthetic-data') ?? []);
  const looksStale = lasting(() => reserve.stale);
  const figure = $derived.by(() => {
    const missing = workbench.study.policies ? undefined : 'No guarantee yet';
    if (isRiskNeutral(study)) {
      const cost = estimate ? undefined : result?.book?.riskNeutral?.cost;
      return { label: 'Market-consistent cost', value: amount(cost?.value), note: missing };
    }
    const [quantile, cte] = MEASURES.map((key) => amount(shown?.[key].value, shown?.cte.value));
    return measure === 'cte'
      ? { label: `CTE at ${percent(confidence)}`, value: cte, note: shown ? `Quantile ${quantile}` : missing }
      : { label: `Reserve at ${percent(confidence)}`, value: quantile, note: shown ? `CTE ${cte}` : missing };
  });
</script>

<section class="stack" class:stale={looksStale() && !estimate} aria-label="Current reserve">
  {#if workbench.screen === 'library'}<p class="eyebrow">The open study</p>{/if}
  <Figure primary {...figure} />
  {#if progress}
    {#if estimate}
      <div><Badge tone="info">Early estimate</Badge></div>
    {:else if shown && reserve.stale}
      <div hidden={!looksStale()}><Badge tone="warn">Out of date</Badge></div>
    {/if}
    <Progress
      label={progress.task}
      fraction={progress.fraction}
      secondsLeft={progress.secondsLeft}
      oncancel={() => reserve.cancel()}
    />
  {:else if reserve.awaitedSeconds}
    <div class="note">Takes about {roughTime(reserve.awaitedSeconds)}</div>
    <Button icon="run" onclick={() => reserve.run()}>Run the reserve</Button>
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
  {#if shown && !estimate && doubts.length > 0}
    <Button icon="warning" onclick={() => workbench.show('reserve', 'overview')}>
      {counted(doubts.length, 'warning')}
    </Button>
  {/if}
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
