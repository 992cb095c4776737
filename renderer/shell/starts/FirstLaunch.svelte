<!-- Offered above the example's figures until the user starts something, or closes it. -->
<script lang="ts">
  import { Button } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import StartChoices from './StartChoices.svelte';

  const workbench = useWorkbench();
</script>

{#if workbench.offersStarts}
  <section aria-label="Ways to start">
    <p class="row">
      <span><strong>What would you like to value or check?</strong> The study below is an example.</span>
      <span class="push"></span>
      <Button icon="close" label="Hide the ways to start" onclick={() => (workbench.offersStarts = false)} />
    </p>
    <StartChoices />
  </section>
{/if}

<style>
  section {
    grid-column: 1 / -1;
    padding: 0.125rem 0.5rem 0.5rem;
    border-radius: var(--radius);
    background: var(--accent-wash);
  }
  p {
    padding-left: 0.25rem;
  }
  strong {
    font-weight: 600;
  }
</style>
