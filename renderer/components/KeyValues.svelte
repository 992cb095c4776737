<script lang="ts">
  import HelpLink from './HelpLink.svelte';

  let { items }: { items: readonly { label: string; value: string; note?: string; help?: string }[] } = $props();
</script>

<dl>
  {#each items as { label, value, note, help }, index (index)}
    <div>
      <dt>
        {label}{#if help}<HelpLink topic={help} about={label} />{/if}
      </dt>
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
    display: flex;
    flex: none;
    align-items: center;
    max-width: 60%;
    color: var(--muted);
  }
  dd {
    font-variant-numeric: tabular-nums;
    text-align: right;
    overflow-wrap: anywhere;
  }
</style>
