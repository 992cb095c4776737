<script lang="ts" generics="Value">
  import type { Option, ValueProps } from '../types.ts';
  import Field from './Field.svelte';

  let { value, onchange, options, ...field }: ValueProps<Value> & { options: readonly Option<Value>[] } = $props();
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <fieldset {...wiring} role="radiogroup">
      {#each options as option, index (index)}
        <label class:chosen={option.value === value}>
          <input
            type="radio"
            name={wiring.id}
            checked={option.value === value}
            disabled={option.disabled}
            onchange={() => onchange(option.value)}
          />
          {option.label}
        </label>
      {/each}
    </fieldset>
  {/snippet}
</Field>

<style>
  fieldset {
    display: flex;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  label {
    position: relative;
    display: grid;
    flex: auto;
    place-items: center;
    min-height: var(--control);
    padding: 0 0.5rem;
    border: 1px solid transparent;
    border-radius: var(--radius);
    color: var(--muted);
    font-size: var(--small);
    font-weight: 500;
    text-align: center;
  }
  .chosen {
    border-color: var(--accent);
    background: var(--surface);
    color: var(--accent);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  label:has(:disabled) {
    opacity: 0.5;
  }
  input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    cursor: pointer;
    opacity: 0;
  }
</style>
