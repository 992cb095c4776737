<script lang="ts">
  import type { Snippet } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import Badge from '../Badge.svelte';
  import Button from '../Button.svelte';
  import { providePanelTools, type Tool } from '../context.ts';
  import HelpLink from '../HelpLink.svelte';
  import type { IconName } from '../icons.ts';
  import { lasting } from '../lasting.svelte.ts';

  interface Props {
    title: string;
    subtitle?: string;
    help?: string;
    half?: boolean;
    /** The contents no longer match the inputs, and cannot be copied or saved. */
    stale?: boolean;
    busy?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, subtitle, help, half, stale = false, busy = false, actions, children }: Props = $props();
  const id = $props.id();
  const tools = new SvelteMap<IconName, Tool>();
  const looksStale = lasting(() => stale);
  const looksBusy = lasting(() => busy);
  providePanelTools({
    tools,
    get stale() {
      return stale;
    },
  });
</script>

<section
  class="panel"
  class:half
  class:stale={looksStale()}
  class:busy={looksBusy()}
  aria-labelledby={id}
  aria-busy={busy}
>
  <div class="head">
    <div class="titles">
      <div class="title">
        <h2 {id}>{title}</h2>
        {#if help}<HelpLink topic={help} about={title} />{/if}
        {#if looksStale()}<span class="mark"><Badge tone="warn">{busy ? 'Updating' : 'Out of date'}</Badge></span>{/if}
      </div>
      {#if subtitle}<p class="note">{subtitle}</p>{/if}
    </div>
    <div class="actions row">
      {@render actions?.()}
      {#each tools as [icon, tool] (icon)}
        <Button {icon} label={tool.label} disabled={stale} onclick={tool.run} />
      {/each}
    </div>
  </div>
  <div class="body stack">{@render children()}</div>
</section>

<style>
  .panel {
    position: relative;
    min-width: 0;
    padding: 0.75rem 0.875rem;
    border: var(--line);
    border-radius: 0.375rem;
    background: var(--surface);
  }
  .head {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-start;
    gap: 0.5rem;
    margin-bottom: 0.625rem;
  }
  .titles {
    flex: 1 1 12rem;
    min-width: 0;
  }
  .title {
    display: flex;
    align-items: center;
  }
  .mark {
    display: flex;
    margin: -0.25rem 0.375rem;
  }
  .actions {
    margin: -0.25rem -0.375rem -0.375rem 0;
  }
  .busy::before {
    position: absolute;
    inset: -1px 0.25rem auto;
    height: 2px;
    background: var(--accent);
    content: '';
  }
  .stale .body {
    filter: grayscale(1);
  }
  .stale .body :global(canvas) {
    opacity: 0.5;
  }
</style>
