<script lang="ts">
  import type { Snippet } from 'svelte';
  import HelpLink from '../HelpLink.svelte';

  let { title, help, children }: { title: string; help?: string; children: Snippet } = $props();
  const id = $props.id();
</script>

<div class="field-group stack" role="group" aria-labelledby={id}>
  <div class="title">
    <h2 {id} class="eyebrow">{title}</h2>
    {#if help}<HelpLink topic={help} about={title} />{/if}
  </div>
  {@render children()}
</div>

<style>
  .field-group {
    padding: 0.875rem 0;
  }
  .field-group:not(:first-child) {
    border-top: var(--line);
  }
  .title {
    display: flex;
    align-items: center;
    margin-bottom: -0.125rem;
  }
</style>
