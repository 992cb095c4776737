<script lang="ts">
  import { counted } from '../../core/runtime/format.ts';
  import type { Warning } from '../../core/runtime/problems.ts';
  import Notice from './Notice.svelte';

  let { warnings }: { warnings: readonly Warning[] } = $props();
  const messages = $derived([...new Set(warnings.map((warning) => warning.message))]);
</script>

{#if messages.length === 1}
  <Notice tone="warn"><span>{messages[0]}</span></Notice>
{:else if messages.length > 1}
  <Notice tone="warn" title={counted(messages.length, 'warning')}>
    <ul>
      {#each messages as message (message)}<li>{message}</li>{/each}
    </ul>
  </Notice>
{/if}

<style>
  span,
  li {
    white-space: pre-line;
  }
  ul {
    display: grid;
    gap: 0.125rem;
    margin: 0.125rem 0 0;
    padding-left: 1rem;
  }
</style>
