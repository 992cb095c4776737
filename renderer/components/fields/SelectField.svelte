<script lang="ts" generics="Value">
  import type { FieldProps, Option } from '../types.ts';
  import Field from './Field.svelte';

  interface Props extends FieldProps {
    value: Value | undefined;
    onchange: (value: Value) => void;
    options: readonly Option<Value>[];
    placeholder?: string;
    inline?: boolean;
  }

  let { value, onchange, options, placeholder = 'Choose…', ...field }: Props = $props();
  const chosen = $derived(options.findIndex((option) => option.value === value));

  function choose(select: HTMLSelectElement): void {
    const option = options[Number(select.value)];
    if (option) onchange(option.value);
    // The parent may have refused the change, so the control is set back to the current value.
    select.value = String(chosen);
  }
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <div class="control">
      <select {...wiring} value={String(chosen)} onchange={(event) => choose(event.currentTarget)}>
        {#if chosen < 0}<option value="-1" disabled>{placeholder}</option>{/if}
        {#each options as option, index (index)}
          <option value={String(index)} disabled={option.disabled}>{option.label}</option>
        {/each}
      </select>
    </div>
  {/snippet}
</Field>
