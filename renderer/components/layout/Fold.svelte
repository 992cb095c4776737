<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from '../Icon.svelte';

  interface Props {
    title: string;
    /** A summary of the settings inside, shown while folded. */
    summary?: string;
    open?: boolean;
    children: Snippet;
  }

  let { title, summary, open = $bindable(false), children }: Props = $props();
</script>

<details class="fold" bind:open>
  <summary>
    <Icon name={open ? 'down' : 'right'} />
    <span class="title">{title}</span>
    {#if !open}<span class="note push">{summary}</span>{/if}
    <span class="problem">Needs attention</span>
  </summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  details {
    border-top: var(--line);
  }
  summary {
    display: flex;
    align-items: center;
    gap: 0.25rem;
    height: 2.25rem;
    cursor: pointer;
    white-space: nowrap;
  }
  .title {
    margin-right: 0.5rem;
    font-weight: 500;
  }
  .note {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .problem {
    display: none;
    color: var(--fail);
    font-size: var(--small);
  }
  details:not([open]):has(:global(.field-error)) .problem {
    display: inline;
  }
  .stack {
    padding: 0.125rem 0 0.875rem;
  }
</style>
