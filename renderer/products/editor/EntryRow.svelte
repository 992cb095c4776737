<!-- A column or an input: one line while it is closed, and its fields when it is open. -->
<script lang="ts">
  import { type Snippet, tick } from 'svelte';
  import { Badge, Button } from '../../components/index.ts';
  import type { Fault, ProductDraft } from './draft.svelte.ts';

  interface Props {
    draft: ProductDraft;
    part: 'columns' | 'inputs';
    entry: { id: number; name: string };
    place: number;
    /** Its formula or its value. */
    text: string;
    badge?: string;
    faults: Fault[];
    children: Snippet;
  }

  let { draft, part, entry, place, text, badge, faults, children }: Props = $props();
  const { id, name } = $derived(entry);
  const isOpen = $derived(draft.selected === id);
  let row: HTMLElement;

  // The browser drops the focus from an element that moves, is disabled or is removed, so these two give it back.
  async function move(button: HTMLButtonElement, by: 1 | -1): Promise<void> {
    draft.move(part, place, by);
    await tick();
    (button.disabled ? row.querySelector('button') : button)?.focus();
    row.scrollIntoView({ block: 'nearest' });
  }

  function remove(): void {
    (row.nextElementSibling ?? row.previousElementSibling)?.querySelector('button')?.focus();
    draft.remove(part, place);
  }
</script>

<li bind:this={row} class:open={isOpen}>
  <div class="head">
    <button type="button" aria-expanded={isOpen} onclick={() => (draft.selected = isOpen ? undefined : id)}>
      <code class="name">{name}</code>
      {#if !isOpen}<code class="text">{text}</code>{/if}
      {#if badge}<Badge>{badge}</Badge>{/if}
    </button>
    {#if isOpen}
      <Button icon="up" label="Move up" disabled={place === 0} onclick={(event) => move(event.currentTarget, -1)} />
      <Button
        icon="down"
        label="Move down"
        disabled={place === draft[part].length - 1}
        onclick={(event) => move(event.currentTarget, 1)}
      />
      <Button icon="delete" label="Remove {name}" onclick={remove} />
    {/if}
  </div>
  {#if isOpen}
    <div class="stack" {@attach (fields) => fields.parentElement!.scrollIntoView({ block: 'nearest' })}>
      {@render children()}
    </div>
  {:else}
    {#each faults as { reason }, index (index)}<p class="field-error">{reason}</p>{/each}
  {/if}
</li>

<style>
  li {
    padding: 0 0.5rem;
    border-bottom: 1px solid var(--grid);
  }
  li:hover,
  .open {
    background: var(--sunken);
  }
  .head,
  button {
    display: flex;
    align-items: center;
  }
  button {
    flex: 1;
    gap: 0.5rem;
    min-width: 0;
    height: 1.875rem;
    outline-offset: -2px;
    text-align: left;
    white-space: nowrap;
  }
  code {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .name {
    flex: none;
    min-width: 8.5rem;
    max-width: 60%;
    font-weight: 600;
  }
  .text {
    flex: 1;
    color: var(--muted);
  }
  .stack {
    gap: 0.5rem;
    padding-bottom: 0.75rem;
  }
  .field-error {
    padding-bottom: 0.375rem;
  }
</style>
