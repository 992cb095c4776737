<script lang="ts">
  import { whole } from '../../../core/runtime/format.ts';
  import { Button, Checkbox, DateField, FieldGroup, SelectField } from '../../components/index.ts';
  import { indexNames, sectionOfIndex } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { dropsOf, setDateDropped } from './drops.ts';

  let { place, onplace }: { place: number; onplace: (place: number) => void } = $props();
  const workbench = useWorkbench();
  const names = $derived(indexNames(workbench.study));
  const section = $derived(`${sectionOfIndex(place)}.drop`);
  const drops = $derived(dropsOf(workbench.study, place));
  const index = $derived(place === 0 ? workbench.data.value : workbench.data.value?.otherIndices[place - 1]);
  const repeats = $derived(index ? index.quality.carriedForward.weekends + index.quality.carriedForward.weekdays : 0);
  let date: string | undefined = $state();
  const isUsed = $derived(date !== undefined && index?.prices.dates.includes(date));

  const inFile = (count?: number): string => (index ? `The file has ${count ? whole(count) : 'none'}.` : '');

  function dropDate(event: SubmitEvent): void {
    event.preventDefault();
    if (!date || !isUsed || workbench.hasInvalidField) return;
    setDateDropped(workbench.document, place, date, true);
    date = undefined;
  }
</script>

{#if names.length > 1}
  <SelectField
    label="Index"
    options={names.map((label, value) => ({ label, value }))}
    value={place}
    onchange={onplace}
  />
{/if}
<FieldGroup title="Rows to drop" help="data-files#the-quality-report">
  <Checkbox
    label="Carried-forward prices"
    value={drops.carriedForward ?? index?.quality.calendarDays ?? false}
    help="Prices repeated over holidays understate volatility. {inFile(repeats)}"
    {...workbench.field(`${section}.carriedForward`)}
  />
  <Checkbox
    label="All spikes"
    value={drops.spikes ?? false}
    help="Jumps that are undone the next day, unlike a crash. {inFile(index?.quality.spikes.count)}"
    {...workbench.field(`${section}.spikes`)}
  />
</FieldGroup>
<FieldGroup title="Single dates">
  <form class="stack" onsubmit={dropDate}>
    <DateField
      label="Date to drop"
      value={date}
      onchange={(value) => (date = value)}
      onclear={() => (date = undefined)}
      error={date && !isUsed ? 'No price is in use on that date.' : workbench.errorAt(`${section}.dates`)}
      help="The study records each choice. The file is never changed."
    />
    <Button type="submit" disabled={!isUsed}>Drop this date</Button>
  </form>
  {#each new Set(drops.dates) as dropped (dropped)}
    <div class="row">
      {dropped}
      <span class="push">
        <Button
          variant="quiet"
          aria-label="Restore {dropped}"
          onclick={() => setDateDropped(workbench.document, place, dropped, false)}
        >
          Restore
        </Button>
      </span>
    </div>
  {/each}
</FieldGroup>
