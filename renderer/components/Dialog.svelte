<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { providePanelTools } from './context.ts';

  interface Props {
    title: string;
    /** The dialog is open while it is mounted: remove it here. */
    onclose: () => void;
    /** Called by Enter in a field, or by a button of type "submit". */
    onsubmit?: () => void;
    size?: 'small' | 'medium' | 'large';
    actions?: Snippet;
    children: Snippet;
  }

  let { title, onclose, onsubmit, size = 'small', actions, children }: Props = $props();
  const id = $props.id();
  providePanelTools(undefined);

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('.body :is(input, select, textarea):enabled')?.focus();
    return () => queueMicrotask(() => opener?.focus());
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<dialog class={size} aria-labelledby={id} onclose={() => onclose()} {@attach show}>
  <form novalidate onsubmit={submit}>
    <div class="head">
      <h2 {id}>{title}</h2>
      <Button icon="close" label="Close" onclick={() => onclose()} />
    </div>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (long text must scroll by keyboard) -->
    <div class="body stack" tabindex={size === 'small' ? undefined : 0}>{@render children()}</div>
    {#if actions}<div class="foot row">{@render actions()}</div>{/if}
  </form>
</dialog>

<style>
  dialog {
    width: 28rem;
    padding: 0;
    border: 1px solid var(--edge);
    border-radius: 0.5rem;
    background: var(--surface);
    color: var(--text);
  }
  .medium {
    width: 44rem;
  }
  .large {
    width: 64rem;
  }
  dialog::backdrop {
    background: rgb(8 11 16 / 55%);
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 4rem);
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0.625rem 0.625rem 0.625rem 1rem;
    border-bottom: var(--line);
  }
  h2 {
    font-size: 0.9375rem;
    overflow-wrap: anywhere;
  }
  .body {
    position: relative;
    padding: 1rem;
    overflow: auto;
    outline-offset: -2px;
  }
  .body > :global(*) {
    flex-shrink: 0;
  }
  .foot {
    justify-content: flex-end;
    padding: 0.625rem 1rem;
    border-top: var(--line);
  }
</style>
