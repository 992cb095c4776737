<script lang="ts">
  import Button from './Button.svelte';
  import type { Toast, ToastQueue } from './toasts.svelte.ts';

  let { queue }: { queue: ToastQueue } = $props();

  /** A toast leaves by itself, but not from under the pointer or the focus. */
  function expire(element: HTMLElement, toast: Toast): () => void {
    const timer = setInterval(
      () => {
        if (!element.matches(':hover, :focus-within')) queue.dismiss(toast);
      },
      toast.action ? 15_000 : 5_000,
    );
    return () => clearInterval(timer);
  }

  function act(toast: Toast): void {
    toast.action?.run();
    queue.dismiss(toast);
  }
</script>

<div class="toasts" role="status" aria-atomic="false">
  {#each queue.shown as toast (toast)}
    <div class="toast" {@attach (element) => expire(element, toast)}>
      <span>{toast.message}</span>
      {#if toast.action}<Button variant="quiet" onclick={() => act(toast)}>{toast.action.label}</Button>{/if}
      <Button icon="close" label="Dismiss" onclick={() => queue.dismiss(toast)} />
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    right: 1.25rem;
    bottom: 1.25rem;
    z-index: 10;
    display: grid;
    justify-items: end;
    gap: 0.5rem;
  }
  .toast {
    display: flex;
    align-items: center;
    gap: 0.25rem;
    max-width: 30rem;
    padding: 0.375rem 0.375rem 0.375rem 0.875rem;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
</style>
