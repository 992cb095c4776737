<script lang="ts">
  import Icon from '../Icon.svelte';
  import type { FieldProps } from '../types.ts';
  import Field from './Field.svelte';

  interface Props extends FieldProps {
    value: readonly string[];
    onchange: (tags: string[]) => void;
  }

  let { value, onchange, ...field }: Props = $props();
  let text = $state('');

  function add(): void {
    const typed = text
      .split(/[,，]/)
      .map((tag) => tag.trim())
      .filter(Boolean);
    text = '';
    if (typed.length > 0) onchange([...new Set([...value, ...typed])]);
  }

  function keyPressed(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === ',' || (event.key === 'Enter' && text)) {
      event.preventDefault();
      add();
    } else if (event.key === 'Backspace' && !text && value.length > 0) onchange(value.slice(0, -1));
  }
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <div class="control">
      {#each value as tag (tag)}
        <button
          type="button"
          aria-label="Remove the tag {tag}"
          disabled={field.disabled}
          onclick={() => onchange(value.filter((other) => other !== tag))}
        >
          {tag}
          <Icon name="close" />
        </button>
      {/each}
      <input
        {...wiring}
        placeholder="Add a tag"
        autocomplete="off"
        bind:value={text}
        onkeydown={keyPressed}
        onblur={add}
      />
    </div>
  {/snippet}
</Field>

<style>
  .control {
    flex-wrap: wrap;
  }
  .control input {
    min-width: 6rem;
  }
  button {
    margin: 0.125rem 0 0.125rem 0.1875rem;
    padding: 0.125rem 0.25rem 0.125rem 0.4rem;
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: var(--small);
    overflow-wrap: anywhere;
  }
</style>
