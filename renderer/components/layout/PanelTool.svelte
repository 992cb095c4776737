<!--
  A chart's or table's button. It goes in the panel's header, or stays inline if the header already has one like it.
-->
<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../Button.svelte';
  import { usePanelTools } from '../context.ts';
  import type { IconName } from '../icons.ts';

  let { icon, label, onclick }: { icon: IconName; label: string; onclick: () => void } = $props();
  const panel = usePanelTools();
  let inHeader = $state(panel !== undefined);

  onMount(() => {
    inHeader = panel !== undefined && !panel.tools.has(icon);
    if (!inHeader) return;
    const place = icon;
    panel?.tools.set(place, {
      get label() {
        return label;
      },
      run: () => onclick(),
    });
    return () => panel?.tools.delete(place);
  });
</script>

{#if !inHeader}<Button {icon} {label} class="push" disabled={panel?.stale} {onclick} />{/if}
