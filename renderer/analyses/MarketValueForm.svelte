<script lang="ts">
  import { QUOTE_RANGES } from '../../core/analyses/market-value.ts';
  import { percent } from '../../core/runtime/format.ts';
  import type { Quote } from '../../core/simulation/assets/types.ts';
  import { Button, Dialog, FieldGroup, NumberField } from '../components/index.ts';
  import PathsField from '../results/PathsField.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { quotesText, readQuotes, termText } from './quotes.ts';

  const MONTH = 1 / 12;

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const { impliedVolatility: quotes = [], longRunVolatility } = $derived(workbench.settingsOf('marketValue'));
  const implied = $derived(workbench.data.value?.series.find(({ key }) => key === 'implied')?.series);
  const vhsi = $derived(
    implied && { date: implied.dates.at(-1), volatility: Number((implied.values.at(-1)! / 100).toFixed(4)) },
  );
  const isFirstMonth = ({ years }: Quote): boolean => Math.abs(years - MONTH) < 0.001;
  let text: string | undefined = $state();
  const reading = $derived(readQuotes(text ?? ''));

  function use(chosen: Quote[]): void {
    const hasQuotes = chosen.length > 0;
    workbench.configure('marketValue', {
      impliedVolatility: hasQuotes ? chosen : undefined,
      longRunVolatility: hasQuotes ? longRunVolatility : undefined,
    });
  }

  function keep(): void {
    if ('error' in reading) return;
    use(reading.quotes);
    text = undefined;
  }
</script>

<FieldGroup title="Market value" {help}>
  {#if quotes.length > 0 || !workbench.study.projection.file}
    {#each quotes as quote, place (place)}
      <NumberField
        label="Implied volatility, {termText(quote.years)}"
        percent
        {...QUOTE_RANGES.volatility}
        step={0.005}
        value={quote.volatility}
        error={workbench.errorAt(`marketValue.impliedVolatility.${place}`)}
        onchange={(volatility) => use(quotes.with(place, { ...quote, volatility }))}
      />
    {:else}
      <p class="note">Without quotes, the volatility is that of the study’s model.</p>
    {/each}
    <Button icon="edit" onclick={() => (text = quotesText(quotes))}>Type or paste quotes…</Button>
    {#if vhsi && !quotes.some(isFirstMonth)}
      <Button icon="add" onclick={() => use([{ years: MONTH, volatility: vhsi.volatility }, ...quotes])}>
        Use the VHSI for the first month
      </Button>
      <p class="note">It was {percent(vhsi.volatility, 2)} on {vhsi.date}.</p>
    {/if}
  {/if}
  {#if quotes.length > 0}
    <NumberField
      label="Long-run volatility"
      help="Reached ten years after the last quote. If empty, the volatility fitted to the last quote continues."
      percent
      {...QUOTE_RANGES.volatility}
      value={longRunVolatility}
      onchange={(to) => workbench.configure('marketValue', { longRunVolatility: to })}
      onclear={() => workbench.configure('marketValue', { longRunVolatility: undefined })}
    />
  {/if}
  <PathsField of="marketValue" label="Risk-neutral paths" help="If left empty, as many as the reserve starts with." />
</FieldGroup>

{#if text !== undefined}
  <Dialog title="Implied volatilities" onclose={() => (text = undefined)} onsubmit={keep}>
    <label class="stack">
      <span class="note">
        At-the-money-forward quotes: a term and a volatility on each line, such as 6m 22% or 5y 24%. Two columns or two
        rows can be pasted from a spreadsheet.
      </span>
      <textarea rows="9" aria-label="Quotes" spellcheck="false" bind:value={text}></textarea>
    </label>
    {#if 'error' in reading}
      <p class="field-error" role="alert">{reading.error}</p>
    {:else}
      <p class="note">
        Read as: {reading.quotes.map((each) => `${percent(each.volatility)} at ${termText(each.years)}`).join(', ') ||
          'no quotes'}.
      </p>
    {/if}
    {#snippet actions()}
      <Button onclick={() => (text = undefined)}>Cancel</Button>
      <Button variant="primary" type="submit" disabled={'error' in reading}>Use these quotes</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  textarea {
    padding: 0.5rem;
    border: var(--line);
    background: transparent;
    color: inherit;
    font: inherit;
    font-variant-numeric: tabular-nums;
    resize: vertical;
  }
</style>
