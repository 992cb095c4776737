<script lang="ts">
  import Icon from '../../components/Icon.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { type Start, STARTS } from './starts.ts';

  const workbench = useWorkbench();

  async function choose(start: Start): Promise<void> {
    workbench.dialog = undefined;
    if (await start.begin(workbench)) workbench.offersStarts = false;
  }
</script>

<div>
  {#each STARTS as start (start.label)}
    <button type="button" aria-label={start.label} onclick={() => choose(start)}>
      <strong><Icon name={start.icon} />{start.label}</strong>
      <span class="note">{start.about}</span>
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr));
    gap: 0.5rem;
  }
  button {
    display: grid;
    align-content: start;
    padding: 0.375rem 0.625rem;
    border: var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    text-align: left;
  }
  button:hover {
    border-color: var(--accent);
  }
  strong {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    color: var(--accent);
    font-weight: 600;
  }
</style>
