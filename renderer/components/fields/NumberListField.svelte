<script lang="ts">
  import type { FieldProps } from '../types.ts';
  import { formatNumberList, parseNumberList, type NumberRules } from './number-text.ts';
  import ParsedField from './ParsedField.svelte';

  interface Props extends FieldProps, Omit<NumberRules, 'grouping'> {
    value: readonly number[];
    onchange: (value: number[]) => void;
    optional?: boolean;
    maxCount?: number;
    /** Allows the same number twice, as in a list of rates by year. */
    repeats?: boolean;
    unit?: string;
    placeholder?: string;
  }

  let { value, unit, percent, integer, min, max, above, below, optional, maxCount, repeats, ...field }: Props =
    $props();
  const rules = $derived({ percent, integer, min, max, above, below, optional, maxCount, repeats });
</script>

<ParsedField
  {...field}
  value={[...value]}
  unit={unit ?? (percent ? '%' : undefined)}
  parse={(text) => parseNumberList(text, rules)}
  format={(numbers) => formatNumberList(numbers, rules)}
/>
