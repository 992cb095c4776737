<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons.ts';
  import type { Tone } from './types.ts';

  let { tone = 'neutral', icon, children }: { tone?: Tone; icon?: IconName; children: Snippet } = $props();
  const SIGNS: Partial<Record<Tone, IconName>> = { pass: 'check', warn: 'warning', fail: 'close' };
  const sign = $derived(icon ?? SIGNS[tone]);
</script>

<span class={['badge', `tone-${tone}`]}>
  {#if sign}<Icon name={sign} />{/if}{@render children()}
</span>

<style>
  .badge {
    display: inline-flex;
    align-items: center;
    gap: 0.25rem;
    width: fit-content;
    padding: 0.1rem 0.4rem;
    border-radius: var(--radius);
    background: var(--tone-wash);
    color: var(--tone);
    font-size: 0.6875rem;
    font-weight: 550;
    white-space: nowrap;
  }
</style>
