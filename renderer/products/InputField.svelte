<!-- One of a product's inputs, as the field that its unit calls for. -->
<script lang="ts">
  import type { InputDescription, InputValue } from '../../core/products/definition.ts';
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { inputText } from '../../core/study/words/products.ts';
  import { Checkbox, NumberField, NumberListField, SelectField } from '../components/index.ts';

  interface Props {
    description: InputDescription & { label: string };
    value: InputValue | undefined;
    /** The value that applies while the field is empty. If it is given, emptying the field yields `undefined`. */
    usual?: InputValue;
    error?: string;
    onchange: (value: InputValue | undefined) => void;
  }

  let { description, value, usual, error, onchange }: Props = $props();
  const { label, help, unit, min, max, choices } = $derived(description);
  const shown = $derived((value ?? usual)!);
  const isOptional = $derived(usual !== undefined);
  const rules = $derived({
    min,
    max,
    percent: unit === 'percent',
    unit: unit === 'years' || unit === 'months' ? unit : undefined,
    placeholder: isOptional
      ? inputText(usual!, { unit: unit === 'percent' ? unit : 'number' }).replaceAll('%', '')
      : undefined,
  });
  const choose = (chosen: number | boolean): void =>
    onchange(isOptional && Number(chosen) === Number(usual) ? undefined : chosen);
</script>

{#if Array.isArray(usual ?? value)}
  <NumberListField
    {label}
    help="{help ?? ''} Separate with commas; the last continues."
    {error}
    {...rules}
    repeats
    optional={isOptional}
    maxCount={LIMITS.termMonths}
    value={[value ?? []].flat().map(Number)}
    onchange={(list) => onchange(list.length > 0 ? list : undefined)}
  />
{:else if choices}
  {@const options = Object.entries(choices).map(([key, text]) => ({ value: Number(key), label: text }))}
  <SelectField {label} {help} {error} inline {options} value={Number(shown)} onchange={choose} />
{:else if unit === 'flag'}
  <Checkbox {label} {help} {error} value={Boolean(shown)} onchange={choose} />
{:else}
  <NumberField
    {label}
    {help}
    {error}
    {...rules}
    value={value === undefined ? undefined : Number(value)}
    {onchange}
    onclear={isOptional ? () => onchange(undefined) : undefined}
  />
{/if}
