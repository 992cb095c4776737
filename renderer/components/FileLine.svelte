<!-- A file or a model of the study, with what can be done to it. -->
<script lang="ts">
  import MenuButton from './MenuButton.svelte';
  import type { MenuItem } from './types.ts';

  let { name, note, items }: { name: string; note?: string; items?: MenuItem[] } = $props();
</script>

<div class="line">
  <div>
    <strong>{name}</strong>
    {#if note}<p class="note">{note}</p>{/if}
  </div>
  {#if items}<MenuButton label="Change {name}" icon="more" iconOnly {items} />{/if}
</div>

<style>
  .line {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0.5rem;
    padding: 0.375rem 0.375rem 0.375rem 0.625rem;
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 500;
  }
</style>
