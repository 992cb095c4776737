<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import type { Tone } from './types.ts';

  interface Props {
    tone?: Tone;
    title?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  let { tone = 'info', title, actions, children }: Props = $props();
  const SIGNS = { neutral: 'info', info: 'info', pass: 'validation', warn: 'warning', fail: 'error' } as const;
</script>

<div class={['notice', `tone-${tone}`]} role={tone === 'fail' ? 'alert' : 'status'}>
  <span class="sign"><Icon name={SIGNS[tone]} /></span>
  <div class="message">
    {#if title}<strong>{title}</strong>{/if}
    {@render children?.()}
  </div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    align-items: baseline;
    gap: 0.5rem;
    padding: 0.5rem 0.75rem;
    border: 1px solid color-mix(in srgb, var(--tone) 22%, transparent);
    border-radius: var(--radius);
    background: var(--tone-wash);
  }
  .sign {
    color: var(--tone);
  }
  .message {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  strong {
    display: block;
    font-weight: 600;
  }
</style>
