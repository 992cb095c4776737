<script lang="ts">
  import { type Snippet, untrack } from 'svelte';

  interface Props {
    title: string;
    subtitle?: string;
    tabs?: Snippet;
    actions?: Snippet;
    assumptions?: Snippet;
    /** The results scroll back to the top when this changes; pass the current tab. */
    view?: string;
    /** The tab has fields of its own at the top of the assumptions, so those scroll back to the top too. */
    hasOwnFields?: boolean;
    children: Snippet;
  }

  let { title, subtitle, tabs, actions, assumptions, view, hasOwnFields, children }: Props = $props();
  let results: HTMLElement;
  let fields: HTMLElement | undefined = $state();
  const currentView = $derived(view);

  // A new screen is at the top already, and scrolling it would force a layout of its own.
  let isNew = true;
  $effect(() => {
    if (currentView && !isNew) {
      results.scrollTop = 0;
      untrack(() => hasOwnFields && fields?.scrollTo(0, 0));
    }
    isNew = false;
  });
</script>

<div class="screen">
  <div class="head">
    <h1>{title}</h1>
    <p class="muted" title={subtitle}>{subtitle}</p>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </div>
  {#if tabs}<div class="tabs">{@render tabs()}</div>{/if}
  <div class="body">
    {#if assumptions}<section bind:this={fields} class="assumptions" aria-label="Assumptions">
        {@render assumptions()}
      </section>{/if}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the results must scroll by keyboard) -->
    <section bind:this={results} class="results" aria-label="Results" tabindex="0">
      <div class="grid">{@render children()}</div>
    </section>
  </div>
</div>

<style>
  .screen {
    display: flex;
    flex-direction: column;
    height: 100%;
    background: var(--surface);
  }
  .head {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.75rem;
    height: 3rem;
    padding: 0 1rem;
  }
  h1 {
    font-size: 1rem;
    font-weight: 600;
    letter-spacing: -0.01em;
    white-space: nowrap;
  }
  .head p {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .tabs {
    margin-top: -0.375rem;
    padding: 0 0.5rem;
  }
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
    border-top: var(--line);
  }
  section {
    position: relative;
    overflow: hidden auto;
    outline-offset: -2px;
  }
  .assumptions {
    flex: none;
    width: clamp(17.5rem, 20vw, 19.5rem);
    padding: 0 1rem 1rem;
    border-right: var(--line);
  }
  .assumptions > :global(:not(.field-group, .fold)) {
    margin-block: 0.75rem;
  }
  .results {
    flex: 1;
    background: var(--page);
    container: results / inline-size;
    scrollbar-gutter: stable;
  }
  .grid {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 0.75rem;
    padding: 0.75rem;
  }
  .grid > :global(*) {
    grid-column: 1 / -1;
  }
  @container results (min-width: 48rem) {
    .grid > :global(.half) {
      grid-column: auto;
    }
  }
</style>
