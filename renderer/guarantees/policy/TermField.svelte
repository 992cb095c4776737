<!-- A term, in the unit of the user's choice. The policy holds it in months or in trading days. -->
<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import type { StudyPolicy } from '../../../core/study/schema.ts';
  import { described } from '../../../core/study/words/policy.ts';
  import { formatNumber, type Parsed, parseNumber } from '../../components/fields/number-text.ts';
  import ParsedField from '../../components/fields/ParsedField.svelte';
  import { DateField, NumberField, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  type Term = Pick<StudyPolicy, 'termMonths' | 'termDays' | 'maturityDate' | 'forLife'>;
  type Unit = (typeof UNITS)[number]['value'];

  const UNITS = [
    { value: 'years', label: 'years' },
    { value: 'months', label: 'months' },
    { value: 'days', label: 'trading days' },
    { value: 'date', label: 'to a date' },
    { value: 'life', label: 'for life' },
  ] as const;
  const HELP = described('termMonths').help;
  const USUAL_MONTHS = 120;
  /** Years are shown to two decimals, which is within this many months of the term. */
  const ROUNDING_MONTHS = 0.061;

  let { value, error, onchange }: { value: Term; error?: string; onchange: (term: Term) => void } = $props();
  const workbench = useWorkbench();
  const daysPerMonth = $derived(workbench.study.projection.tradingDaysPerYear / 12);
  const clamped = (count: number, most: number): number => Math.min(Math.max(Math.round(count), 1), most);
  const months = $derived(
    value.termMonths ?? (value.termDays ? clamped(value.termDays / daysPerMonth, LIMITS.termMonths) : USUAL_MONTHS),
  );
  let chosen: 'years' | 'months' | 'date' | undefined = $state();
  const unit: Unit = $derived(
    value.maturityDate || chosen === 'date'
      ? 'date'
      : value.forLife
        ? 'life'
        : value.termDays
          ? 'days'
          : (chosen ?? (months % 12 === 0 ? 'years' : 'months')),
  );

  function parseYears(text: string): Parsed<number> {
    const parsed = parseNumber(text, { above: 0, max: LIMITS.termMonths / 12 });
    if ('problem' in parsed) return parsed;
    const wholeMonths = Math.round(12 * parsed.value);
    return wholeMonths > 0 && Math.abs(12 * parsed.value - wholeMonths) < ROUNDING_MONTHS
      ? { value: wholeMonths }
      : { problem: 'Enter years that come to whole months, or change the unit.' };
  }

  function change(count: number, to: Unit = unit): void {
    chosen = to === 'years' || to === 'months' ? to : undefined;
    onchange(to === 'days' ? { termDays: count } : { termMonths: count });
  }

  // Choosing "to a date" leaves the term unchanged until a date is typed.
  function changeUnit(to: Unit): void {
    if (to === 'life') {
      chosen = undefined;
      onchange({ forLife: true });
    } else if (to === 'days') change(clamped(months * daysPerMonth, LIMITS.termDays), to);
    else if (to === 'date' || value.termMonths) chosen = to;
    else change(months, to);
  }
</script>

<div class="term" class:dated={unit === 'date'}>
  {#if unit === 'date'}
    <DateField
      label="Term"
      help={value.maturityDate ? 'The maturity date.' : `Type the maturity date. Until then the term is as it was.`}
      value={value.maturityDate}
      {error}
      onchange={(maturityDate) => {
        chosen = undefined;
        onchange({ maturityDate });
      }}
    />
  {:else if unit === 'life'}
    <div>
      <p>Term</p>
      <p class={error ? 'field-error' : 'note'}>{error ?? described('forLife').help}</p>
    </div>
  {:else if unit === 'years'}
    <ParsedField
      label="Term"
      help={HELP}
      inline
      value={months}
      {error}
      parse={parseYears}
      format={(count) => formatNumber(Number((count / 12).toFixed(2)), {})}
      stepped={(steps) => clamped(months + 12 * steps, LIMITS.termMonths)}
      onchange={change}
    />
  {:else}
    {@const max = unit === 'days' ? LIMITS.termDays : LIMITS.termMonths}
    <NumberField
      label="Term"
      help={HELP}
      value={value.termDays ?? months}
      integer
      min={1}
      {max}
      {error}
      onchange={change}
    />
  {/if}
  <SelectField label="Unit of the term" hideLabel options={UNITS} value={unit} onchange={changeUnit} />
</div>

<style>
  .term {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 7.25rem;
    align-items: start;
    gap: 0.375rem;
  }
  .term :global(.field.inline > label) {
    flex-basis: 2rem;
  }
  .term :global(.field.inline > .input) {
    flex-basis: 5rem;
  }
  .dated {
    grid-template-columns: minmax(0, 1fr) 6rem;
  }
  .dated :global(.field.inline > .input) {
    flex-basis: 6.5rem;
  }
  .term :global(.field.inline > .notes) {
    flex: 0 0 calc(100% + 7.625rem);
  }
</style>
