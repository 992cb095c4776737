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

<div class="starts">
  {#each STARTS as start (start.label)}
    <div class="start">
      <button type="button" onclick={() => choose(start)}><Icon name={start.icon} />{start.label}</button>
      <p class="note">{start.about}</p>
    </div>
  {/each}
</div>

<style>
  .starts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr));
    gap: 0.5rem;
  }
  .start {
    position: relative;
    padding: 0.375rem 0.625rem;
    border: var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .start:hover {
    border-color: var(--accent);
  }
  button {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    color: var(--accent);
    font-weight: 600;
  }
  /* The whole card takes the click. */
  button::after {
    position: absolute;
    inset: 0;
    content: '';
  }
</style>
