<script lang="ts">
  import type { Snippet } from 'svelte';
  import EmptyState from './EmptyState.svelte';

  interface Props {
    title: string;
    hint?: string;
    onfiles: (files: File[]) => void;
    /** Cells pasted anywhere outside a field while the zone is on screen. */
    ontext?: (text: string) => void;
    /** The button that opens a file dialog, which is the keyboard's way in. */
    actions: Snippet;
  }

  let { title, hint, onfiles, ontext, actions }: Props = $props();
  let zone: HTMLElement;
  let hovering = $state(false);

  function draggedOver(event: DragEvent): void {
    event.preventDefault();
    hovering = true;
  }

  function dropped(event: DragEvent): void {
    event.preventDefault();
    event.stopPropagation();
    hovering = false;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) onfiles(files);
  }

  function pasted(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain');
    const inField = event.target instanceof Element && event.target.closest('input, textarea');
    const behindDialog = document.querySelector('dialog:modal')?.contains(zone) === false;
    if (!text || !ontext || inField || behindDialog || event.defaultPrevented) return;
    event.preventDefault();
    ontext(text);
  }
</script>

<svelte:document onpaste={pasted} />

<div
  bind:this={zone}
  role="group"
  aria-label={title}
  class:hovering
  ondragover={draggedOver}
  ondragleave={() => (hovering = false)}
  ondrop={dropped}
>
  <EmptyState icon="upload" {title} {actions}>{hint}</EmptyState>
</div>

<style>
  div {
    --empty-padding: 1.25rem;
    border: 1px dashed var(--edge);
    border-radius: var(--radius);
  }
  .hovering {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
</style>
