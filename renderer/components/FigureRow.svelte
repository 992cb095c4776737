<script lang="ts">
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();
</script>

<div class="clip"><div class="figures">{@render children()}</div></div>

<style>
  /* Clipping hides the dividing line to the left of the first figure in each row. */
  .clip {
    overflow-x: clip;
  }
  .figures {
    display: flex;
    flex-wrap: wrap;
    row-gap: 0.75rem;
    margin-left: calc(-0.875rem - 1px);
  }
  .figures > :global(*) {
    flex: 1 1 auto;
    min-width: 7rem;
    padding: 0 0.625rem 0 0.875rem;
    border-left: var(--line);
  }
</style>
