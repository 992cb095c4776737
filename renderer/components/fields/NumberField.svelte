<script lang="ts">
  import type { FieldProps } from '../types.ts';
  import { formatNumber, parseNumber, stepNumber, type NumberRules, type Parsed } from './number-text.ts';
  import ParsedField from './ParsedField.svelte';

  interface Props extends FieldProps, NumberRules {
    value: number | null | undefined;
    onchange: (value: number) => void;
    /** Makes the field optional, and is called when it is emptied. */
    onclear?: () => void;
    unit?: string;
    step?: number;
    placeholder?: string;
  }

  let { value, onchange, onclear, unit, step, percent, integer, min, max, above, below, grouping, ...field }: Props =
    $props();
  const rules = $derived({ percent, integer, min, max, above, below, grouping });
  const shownUnit = $derived(value === 1 ? unit?.replace(/^(day|month|year)s$/, '$1') : unit);

  function parse(text: string): Parsed<number | undefined> {
    return onclear && text.trim() === '' ? { value: undefined } : parseNumber(text, rules);
  }
</script>

<ParsedField
  {...field}
  inline
  value={value ?? undefined}
  unit={shownUnit ?? (percent ? '%' : undefined)}
  {parse}
  format={(number) => formatNumber(number, rules)}
  stepped={(steps) => stepNumber(value ?? 0, steps * (step ?? (percent ? 0.001 : 1)), rules)}
  onchange={(number) => (number === undefined ? onclear?.() : onchange(number))}
/>
