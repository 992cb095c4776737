<script lang="ts">
  let { items }: { items: readonly { label: string; value: string; note?: string }[] } = $props();
</script>

<dl>
  {#each items as { label, value, note }, index (index)}
    <div>
      <dt>{label}</dt>
      <dd>
        {value}{#if note}<p class="note">{note}</p>{/if}
      </dd>
    </div>
  {/each}
</dl>

<style>
  div {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 1rem;
    padding: 0.35rem 0;
  }
  div + div {
    border-top: 1px solid var(--grid);
  }
  dt {
    flex: none;
    max-width: 60%;
    color: var(--muted);
  }
  dd {
    font-variant-numeric: tabular-nums;
    text-align: right;
    overflow-wrap: anywhere;
  }
</style>
