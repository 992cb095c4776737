<!-- A product's inputs in their groups. The constants of dynamic lapse are seldom changed, so they fold away. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ProductDefinition } from '../../core/products/definition.ts';
  import { describedInput, DYNAMIC_LAPSE } from '../../core/study/words/products.ts';
  import { Fold } from '../components/index.ts';

  interface Props {
    product: ProductDefinition;
    /** Folds no group away, for use inside another fold. */
    unfolded?: boolean;
    field: Snippet<[name: string]>;
  }

  let { product, unfolded = false, field }: Props = $props();
  const groups = $derived(
    Map.groupBy(Object.keys(product.inputs), (name) => describedInput(product, name).group ?? ''),
  );
</script>

{#snippet fields(title: string, names: string[])}
  {#if title === DYNAMIC_LAPSE}<p class="note">These count only where the basis has dynamic lapses.</p>{/if}
  <div class="fields" role="group" aria-label={title || 'Inputs'}>
    {#each names as name (name)}{@render field(name)}{/each}
  </div>
{/snippet}

{#each groups as [title, names] (title)}
  {#if title === DYNAMIC_LAPSE && !unfolded}
    <Fold {title}>{@render fields(title, names)}</Fold>
  {:else}
    {#if title}<h3 class="eyebrow">{title}</h3>{/if}
    {@render fields(title, names)}
  {/if}
{/each}

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr));
    align-items: start;
    gap: 0.75rem 2rem;
  }
</style>
