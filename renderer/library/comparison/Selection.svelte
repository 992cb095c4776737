<!-- Compares the ticked scenarios, or says how to tick them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import type { Comparison } from '../../../core/study/compare.ts';
  import { Button, EmptyState } from '../../components/index.ts';
  import Loaded from '../Loaded.svelte';
  import { Loader } from '../loader.svelte.ts';
  import { useShelf } from '../shelf.svelte.ts';
  import { identityOf } from '../words.ts';

  let { children }: { children: Snippet<[Comparison]> } = $props();
  const shelf = useShelf();
  const loader = new Loader(() => shelf.workbench.service.compareScenarios(shelf.selected.map(({ id }) => id)));
  const wanted = $derived(shelf.canCompare && identityOf(shelf.selected));

  $effect(() => {
    if (wanted) void loader.load();
  });
</script>

{#if wanted}
  <Loaded {loader} label="Comparing" {children} />
{:else}
  <EmptyState title="Tick 2 to {LIMITS.comparedScenarios} scenarios" icon="compare">
    The first that you tick is the base, and the others are measured from it.
    {#snippet actions()}
      <Button variant="primary" onclick={() => (shelf.tab = 'scenarios')}>Choose scenarios</Button>
    {/snippet}
  </EmptyState>
{/if}
