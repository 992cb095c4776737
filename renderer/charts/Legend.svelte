<script lang="ts">
  import { colourToken } from './theme.svelte.ts';
  import type { LegendEntry } from './view.ts';

  let { entries, hidden = $bindable() }: { entries: readonly LegendEntry[]; hidden: string[] } = $props();

  function toggle(label: string): void {
    hidden = hidden.includes(label) ? hidden.filter((other) => other !== label) : [...hidden, label];
  }
</script>

{#each entries as { label, colour, shape, opacity } (label)}
  <button
    type="button"
    class="note"
    aria-pressed={!hidden.includes(label)}
    title="Show or hide"
    onclick={() => toggle(label)}
  >
    <span class={shape} style:color={colourToken(colour)} style:opacity></span>{label}
  </button>
{/each}

<style>
  button {
    display: inline-flex;
    align-items: center;
    gap: 0.375rem;
    min-height: 1.5rem;
    text-align: left;
  }
  button[aria-pressed='false'] {
    text-decoration: line-through;
  }
  span {
    flex: none;
    width: 0.875rem;
  }
  .line {
    border-top: 2px solid;
  }
  .dashed {
    border-top: 2px dashed;
  }
  .area {
    height: 0.625rem;
    border-radius: 2px;
    background: currentColor;
  }
  .point {
    width: 0.4rem;
    height: 0.4rem;
    border-radius: 50%;
    background: currentColor;
  }
</style>
