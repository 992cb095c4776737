<!-- Compares the ticked scenarios, or says how to tick them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import type { Comparison } from '../../../core/study/scenarios/compare.ts';
  import { Button, EmptyState } from '../../components/index.ts';
  import Loaded from '../Loaded.svelte';
  import { Loader } from '../loader.svelte.ts';
  import { useLibrary } from '../state.svelte.ts';
  import { identityOf } from '../words.ts';

  let { children }: { children: Snippet<[Comparison]> } = $props();
  const library = useLibrary();
  const loader = new Loader(() => library.workbench.service.compareScenarios(library.selected.map(({ id }) => id)));
  const wanted = $derived(library.canCompare && identityOf(library.selected));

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
      <Button variant="primary" onclick={() => (library.tab = 'scenarios')}>Choose scenarios</Button>
    {/snippet}
  </EmptyState>
{/if}
