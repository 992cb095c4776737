<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons.ts';

  interface Props {
    title: string;
    icon?: IconName;
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, icon, actions, children }: Props = $props();
</script>

<div class="empty">
  {#if icon}<span class="sign"><Icon name={icon} /></span>{/if}
  <strong>{title}</strong>
  {#if children}<p class="muted">{@render children()}</p>{/if}
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .empty {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 0.375rem;
    padding: var(--empty-padding, 2.5rem) 1rem;
    text-align: center;
  }
  .sign {
    color: var(--edge);
    font-size: 1.5rem;
  }
  strong {
    font-size: 0.875rem;
    font-weight: 600;
  }
  p {
    max-width: 28rem;
  }
  .row {
    margin-top: 0.5rem;
  }
</style>
