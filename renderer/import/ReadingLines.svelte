<!-- How a file was understood, in words that the user can check against it. -->
<script lang="ts">
  import type { ReadingLine } from '../../core/import/reading.ts';

  /** `narrow` puts each label over its value, for a side panel. */
  let { lines, narrow = false }: { lines: readonly ReadingLine[]; narrow?: boolean } = $props();
</script>

<dl class:narrow aria-label="How the file was read">
  {#each lines as { label, value }, index (index)}
    <dt>{label}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    align-content: start;
    gap: 0.25rem 1rem;
    font-variant-numeric: tabular-nums;
  }
  dt {
    color: var(--muted);
  }
  dd {
    overflow-wrap: anywhere;
  }
  .narrow {
    grid-template-columns: 1fr;
    gap: 0;
    font-size: 0.75rem;
  }
  .narrow dd + dt {
    margin-top: 0.375rem;
  }
</style>
