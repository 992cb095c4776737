<script lang="ts" generics="Value">
  import type { FieldProps, Option } from '../types.ts';
  import Checkbox from './Checkbox.svelte';
  import Field from './Field.svelte';

  interface Props extends FieldProps {
    value: readonly Value[];
    onchange: (value: Value[]) => void;
    options: readonly Option<Value>[];
  }

  let { value, onchange, options, ...field }: Props = $props();

  function toggle(toggled: Value, on: boolean): void {
    onchange(options.map((option) => option.value).filter((each) => (each === toggled ? on : value.includes(each))));
  }
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <fieldset {...wiring}>
      {#each options as option, index (index)}
        <Checkbox
          label={option.label}
          disabled={option.disabled}
          value={value.includes(option.value)}
          onchange={(on) => toggle(option.value, on)}
        />
      {/each}
    </fieldset>
  {/snippet}
</Field>
