<!-- A term, in the unit of the user's choice. The policy holds it in months or in trading days. -->
<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import type { StudyPolicy } from '../../../core/study/schema.ts';
  import { formatNumber, type Parsed, parseNumber } from '../../components/fields/number-text.ts';
  import ParsedField from '../../components/fields/ParsedField.svelte';
  import { NumberField, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  type Term = Pick<StudyPolicy, 'termMonths' | 'termDays'>;
  type Unit = (typeof UNITS)[number]['value'];

  const UNITS = [
    { value: 'years', label: 'years' },
    { value: 'months', label: 'months' },
    { value: 'days', label: 'trading days' },
  ] as const;
  const HELP = 'From today to maturity.';
  /** Years are shown to two decimals, which is within this many months of the term. */
  const ROUNDING_MONTHS = 0.061;

  let { value, error, onchange }: { value: Term; error?: string; onchange: (term: Term) => void } = $props();
  const workbench = useWorkbench();
  const daysPerMonth = $derived(workbench.study.projection.tradingDaysPerYear / 12);
  const clamped = (count: number, most: number): number => Math.min(Math.max(Math.round(count), 1), most);
  const months = $derived(value.termMonths ?? clamped((value.termDays ?? 0) / daysPerMonth, LIMITS.termMonths));
  let chosen: 'years' | 'months' | undefined = $state();
  const unit: Unit = $derived(value.termDays ? 'days' : (chosen ?? (months % 12 === 0 ? 'years' : 'months')));

  function parseYears(text: string): Parsed<number> {
    const parsed = parseNumber(text, { above: 0, max: LIMITS.termMonths / 12 });
    if ('problem' in parsed) return parsed;
    const wholeMonths = Math.round(12 * parsed.value);
    return wholeMonths > 0 && Math.abs(12 * parsed.value - wholeMonths) < ROUNDING_MONTHS
      ? { value: wholeMonths }
      : { problem: 'Enter years that come to whole months, or change the unit.' };
  }

  function change(count: number, to: Unit = unit): void {
    if (to !== 'days') chosen = to;
    onchange(to === 'days' ? { termMonths: undefined, termDays: count } : { termMonths: count, termDays: undefined });
  }

  function changeUnit(to: Unit): void {
    if (to === 'days') change(clamped(months * daysPerMonth, LIMITS.termDays), to);
    else if (unit === 'days') change(months, to);
    else chosen = to;
  }
</script>

<div class="term">
  {#if unit === 'years'}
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
  .term :global(.field.inline > .notes) {
    flex: 0 0 calc(100% + 7.625rem);
  }
</style>
