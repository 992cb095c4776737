<script lang="ts">
  import type { Unit } from '../../../core/products/definition.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { inputText } from '../../../core/study/words/products.ts';
  import { Checkbox, NumberField, SelectField, TextField } from '../../components/index.ts';
  import InputField from '../InputField.svelte';
  import type { DraftInput, Fault, ProductDraft } from './draft.svelte.ts';
  import EntryRow from './EntryRow.svelte';
  import NameFields from './NameFields.svelte';
  import { UNIT_OPTIONS } from './units.ts';

  interface Props {
    draft: ProductDraft;
    input: DraftInput;
    place: number;
    faults: Fault[];
  }

  let { draft, input, place, faults: all }: Props = $props();
  const { id, value, unit } = $derived(input);
  const faults = $derived(
    all.filter(({ field }) => /^(inputs|descriptions)\./.test(field) && field.split('.')[1] === input.name),
  );
  const first = $derived(Number([value].flat()[0]));

  // Changing the unit clears the limits and choices, which were in the old unit.
  function changeUnit(to: Unit): void {
    const converted = to === 'flag' ? first !== 0 : Array.isArray(value) ? value : first;
    draft.change(id, { unit: to, value: converted, min: undefined, max: undefined, choices: undefined });
  }
</script>

{#snippet text(key: 'help' | 'group', label: string)}
  <TextField
    {label}
    value={input[key] ?? ''}
    maxlength={LIMITS.nameLength}
    onchange={(typed) => draft.change(id, { [key]: typed })}
  />
{/snippet}

{#snippet limit(key: 'min' | 'max', label: string)}
  <NumberField
    {label}
    percent={unit === 'percent'}
    placeholder="Any"
    value={input[key]}
    onchange={(number) => draft.change(id, { [key]: number })}
    onclear={() => draft.change(id, { [key]: undefined })}
  />
{/snippet}

<EntryRow {draft} part="inputs" entry={input} {place} text={inputText(value, input)} {faults}>
  <NameFields {draft} entry={input} />
  <div class="columns">
    <SelectField label="Unit" options={UNIT_OPTIONS} value={unit} onchange={changeUnit} />
    {@render text('group', 'Group in the form')}
  </div>
  <InputField
    description={{ ...input, label: unit === 'flag' ? 'Yes' : 'Value', help: undefined }}
    {value}
    error={faults[0]?.reason}
    onchange={(changed) => draft.change(id, { value: changed })}
  />
  {#if unit !== 'flag' && !input.choices}
    <Checkbox
      label="A list, such as by policy year"
      help="A formula reads it with INDEX({input.name}, policyYear)."
      value={Array.isArray(value)}
      onchange={(isList) => draft.change(id, { value: isList ? [first] : first })}
    />
    <div class="columns">{@render limit('min', 'At least')}{@render limit('max', 'At most')}</div>
  {/if}
  {@render text('help', 'Help')}
</EntryRow>
