<!-- Explains that a daily model cannot be fitted to prices that are not daily, and offers the alternatives. -->
<script lang="ts">
  import type { DataView } from '../../../core/study/data/views.ts';
  import { Button, Notice } from '../../components/index.ts';
  import { isMonthly } from '../../model/choices.ts';
  import { changedModel } from '../../model/edits.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  let { view }: { view: DataView } = $props();
  const workbench = useWorkbench();
  const { frequency, firstDate, lastDate } = $derived(view.summary);
  const { dailyFrom } = $derived(view.quality);
  const laterStart = $derived(dailyFrom && dailyFrom > firstDate && dailyFrom < lastDate ? dailyFrom : undefined);

  const isSuited = $derived(isMonthly(workbench.study.model, frequency));
  const title = $derived(
    frequency !== 'mixed'
      ? `These prices are ${frequency}`
      : laterStart
        ? `These prices are daily only from ${laterStart}`
        : 'These prices are not daily throughout',
  );

  function useTwoRegimes(): void {
    workbench.document.update((study) => ({
      ...study,
      model: changedModel(study.model, { variance: 'rsln' }),
      projection: { ...study.projection, shocks: 'parametric' },
    }));
  }
</script>

{#if isSuited}
  <Notice {title}>
    The model works on month ends, so it can use them. The statistics here are of the returns as they come.
  </Notice>
{:else}
  <Notice tone="warn" {title}>
    <div class="stack">
      <p>
        The study’s model needs daily returns, so there is no reserve yet.
        {laterStart ? 'Start later' : 'Import daily prices'}, or use the two-regime model, which works on month ends.
      </p>
      <div class="row">
        {#if laterStart}
          <Button onclick={() => workbench.document.set('data.from', laterStart)}>Start on {laterStart}</Button>
        {/if}
        <Button onclick={useTwoRegimes}>Use the two-regime model</Button>
      </div>
    </div>
  </Notice>
{/if}
