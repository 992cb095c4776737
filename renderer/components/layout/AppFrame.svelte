<script lang="ts" generics="Value extends string">
  import type { Snippet } from 'svelte';
  import Icon from '../Icon.svelte';
  import type { IconName } from '../icons.ts';

  interface Props {
    name: string;
    screens: readonly { value: Value; label: string; icon: IconName }[];
    value: Value;
    onchange: (value: Value) => void;
    /** What stays in view on every screen. */
    summary?: Snippet;
    tools?: Snippet;
    children: Snippet;
  }

  let { name, screens, value, onchange, summary, tools, children }: Props = $props();
</script>

<div class="frame">
  <header>
    <p class="name">{name}</p>
    <nav aria-label="Screens">
      {#each screens as screen (screen.value)}
        <button
          type="button"
          aria-current={screen.value === value ? 'page' : undefined}
          onclick={() => onchange(screen.value)}
        >
          <Icon name={screen.icon} />{screen.label}
        </button>
      {/each}
    </nav>
    {#if summary}<div class="summary stack">{@render summary()}</div>{/if}
    {#if tools}<div class="tools row">{@render tools()}</div>{/if}
  </header>
  <main>{@render children()}</main>
</div>

<style>
  .frame {
    display: grid;
    grid-template: 100vh / clamp(10.5rem, 12vw, 12.5rem) minmax(0, 1fr);
  }
  header {
    display: flex;
    flex-direction: column;
    overflow: hidden auto;
    border-right: var(--line);
  }
  .name {
    padding: 0 1rem;
    font-size: 0.875rem;
    font-weight: 650;
    letter-spacing: -0.01em;
    line-height: 3rem;
  }
  nav {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 0.125rem;
    padding: 0.25rem 0.5rem;
  }
  button {
    display: flex;
    align-items: center;
    gap: 0.625rem;
    height: 2rem;
    padding: 0 0.5rem;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 500;
  }
  button:hover {
    color: var(--text);
  }
  button[aria-current] {
    background: color-mix(in srgb, var(--accent) 11%, transparent);
    color: var(--accent);
    font-weight: 600;
  }
  .summary {
    --figure-size: 1.125rem;
    gap: 0.5rem;
    padding: 0.875rem 0.5rem 0.875rem 1rem;
    border-top: var(--line);
  }
  .tools {
    gap: 0.125rem;
    padding: 0.375rem 0.5rem;
    border-top: var(--line);
  }
</style>
