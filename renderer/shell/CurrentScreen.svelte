<script lang="ts">
  import type { Component } from 'svelte';
  import ReserveScreen from '../reserve/ReserveScreen.svelte';
  import type { ScreenName } from '../state/screens.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  /** Once the first reserve is in, its charts get this long before the other screens are loaded. */
  const AFTER_RESERVE_MS = 300;

  const workbench = useWorkbench();
  let views: Partial<Record<ScreenName, Component>> = $state.raw({ reserve: ReserveScreen });
  const View = $derived(views[workbench.screen]);

  async function loadOthers(): Promise<void> {
    try {
      const others = await import('./other-screens.ts');
      views = { reserve: ReserveScreen, ...others } satisfies Record<ScreenName, Component>;
    } catch {
      if (View) return;
      workbench.screen = 'reserve';
      workbench.showFailure('Opening the screen', new Error('Its code could not be loaded. Start HSI Reserve again.'));
    }
  }

  $effect(() => {
    if (!View) void loadOthers();
  });

  $effect(() => {
    if (views.library || workbench.reserve.busy) return undefined;
    const timer = setTimeout(loadOthers, AFTER_RESERVE_MS);
    return () => clearTimeout(timer);
  });
</script>

{#if View}<View />{/if}
