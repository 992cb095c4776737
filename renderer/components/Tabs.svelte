<script lang="ts" generics="Value extends string">
  import { moveFocus } from './keyboard.ts';
  import type { Option } from './types.ts';

  interface Props {
    label: string;
    options: readonly Option<Value>[];
    value: Value;
    onchange: (value: Value) => void;
  }

  let { label, options, value, onchange }: Props = $props();
</script>

<div
  role="tablist"
  tabindex="-1"
  aria-label={label}
  onkeydown={(event) => moveFocus(event, 'ArrowLeft', 'ArrowRight')?.click()}
>
  {#each options as option (option.value)}
    {@const selected = option.value === value}
    <button
      type="button"
      role="tab"
      aria-selected={selected}
      tabindex={selected ? 0 : -1}
      disabled={option.disabled}
      onclick={() => onchange(option.value)}
    >
      {option.label}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-self: stretch;
    column-gap: 0.25rem;
  }
  button {
    min-height: 2rem;
    padding: 2px 0.5rem 0;
    border-bottom: 2px solid transparent;
    outline-offset: -2px;
    color: var(--muted);
    font-weight: 500;
    white-space: nowrap;
  }
  button:hover:enabled {
    color: var(--text);
  }
  button[aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
  }
</style>
