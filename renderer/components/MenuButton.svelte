<script lang="ts">
  import Button from './Button.svelte';
  import Icon from './Icon.svelte';
  import { moveFocus } from './keyboard.ts';
  import type { IconName } from './icons.ts';
  import type { MenuItem } from './types.ts';

  interface Props {
    label: string;
    items: readonly MenuItem[];
    icon?: IconName;
    iconOnly?: boolean;
    disabled?: boolean;
  }

  let { label, items, icon, iconOnly = false, disabled }: Props = $props();
  const id = $props.id();
  let menu: HTMLElement;
  let open = $state(false);
  // A table has a menu in every row, so the items are built only when one is first opened.
  let wasOpened = $state(false);
  const trigger = $derived({ popovertarget: id, disabled, 'aria-haspopup': 'menu' as const, 'aria-expanded': open });

  function toggled(event: ToggleEvent): void {
    open = event.newState === 'open';
    if (open) menu.querySelector<HTMLElement>('button:enabled')?.focus();
  }

  function keyPressed(event: KeyboardEvent): void {
    if (event.key === 'Tab') menu.hidePopover();
    else moveFocus(event, 'ArrowUp', 'ArrowDown');
  }

  function choose(item: MenuItem): void {
    menu.hidePopover();
    item.onselect();
  }
</script>

<span class="anchor" style:anchor-name="--{id}">
  {#if iconOnly}
    <Button icon={icon ?? 'more'} {label} {...trigger} />
  {:else}
    <Button {icon} {...trigger}>{label}<Icon name="down" /></Button>
  {/if}
</span>
<div
  bind:this={menu}
  {id}
  popover="auto"
  role="menu"
  tabindex="-1"
  aria-label={label}
  style:position-anchor="--{id}"
  onbeforetoggle={() => (wasOpened = true)}
  ontoggle={toggled}
  onkeydown={keyPressed}
>
  {#each wasOpened ? items : [] as item, index (index)}
    <button
      type="button"
      role="menuitem"
      tabindex="-1"
      class:danger={item.danger}
      disabled={item.disabled}
      onclick={() => choose(item)}
    >
      {#if item.icon}<Icon name={item.icon} />{/if}{item.label}
    </button>
  {/each}
</div>

<style>
  .anchor {
    display: inline-flex;
  }
  div {
    min-width: 11rem;
    max-height: 70vh;
    padding: 0.25rem;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text);
  }
  @supports (position-area: bottom) {
    div {
      inset: auto;
      margin: 0.25rem 0;
      position-area: bottom span-left;
      position-try-fallbacks:
        flip-block,
        flip-inline,
        flip-block flip-inline;
    }
  }
  button {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    width: 100%;
    height: var(--control);
    padding: 0 0.5rem;
    border-radius: var(--radius);
    outline-offset: -2px;
    white-space: nowrap;
  }
  button:hover:enabled {
    background: var(--sunken);
  }
  .danger {
    color: var(--fail);
  }
</style>
