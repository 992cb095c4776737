<script lang="ts">
  import { onMount } from 'svelte';
  import { useAppActions } from '../components/context.ts';
  import PanelTool from '../components/layout/PanelTool.svelte';
  import { afterPaint } from '../components/painting.ts';
  import { plot } from './datasets.ts';
  import type { Drawing } from './drawing.ts';
  import Legend from './Legend.svelte';
  import { chartPicture } from './picture.ts';
  import { currentTheme } from './theme.svelte.ts';
  import type { ChartSpec, Range } from './types.ts';
  import { fullRange, legendEntries, moveView } from './view.ts';

  interface Props extends ChartSpec {
    /** In pixels at the ordinary text size. */
    height?: number;
  }

  let { label, series, x, y, markers, horizontal, zoom, height = 240 }: Props = $props();
  const KEY_MOVES: Record<string, [scale: number, shift: number]> = {
    '+': [0.5, 0],
    '=': [0.5, 0],
    '-': [2, 0],
    '0': [Infinity, 0],
    ArrowLeft: [1, -0.25],
    ArrowRight: [1, 0.25],
  };
  const app = useAppActions();
  let canvas: HTMLCanvasElement;
  let drawing: Drawing | undefined = $state.raw();
  let hidden: string[] = $state.raw([]);

  const plotted = $derived(plot(series));
  const entries = $derived(legendEntries(plotted));
  const legend = $derived(entries.length > 1 ? entries : []);
  const shown = (each: { label: string }): boolean => legend.length === 0 || !hidden.includes(each.label);
  const full = $derived(fullRange(plotted, { x, markers }));
  let chosen: { view?: Range; of: Range } | undefined = $state.raw();
  // The zoom is kept when the values change, and reset when the full range of x changes.
  const zoomed = $derived(chosen?.of.min === full.min && chosen.of.max === full.max ? chosen.view : undefined);
  const description = $derived(
    [
      label,
      `${y.title} by ${x.title || 'category'}`,
      ...(markers ?? []).map((marker) => marker.label),
      zoom && 'Plus and minus zoom, and the arrow keys move',
    ]
      .filter(Boolean)
      .join('. '),
  );

  function zoomTo(view: Range, scale = 1, shift = 0): void {
    chosen = { view: moveView(view, full, scale, shift), of: full };
  }

  function keyPressed(event: KeyboardEvent): void {
    const move = KEY_MOVES[event.key];
    if (!zoom || !move || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    zoomTo(zoomed ?? full, ...move);
  }

  function savePicture(): void {
    drawing?.snapshot(async (source) => {
      const bytes = await chartPicture(source, label, legend.filter(shown), currentTheme());
      await app.saveFile(
        `${label
          .replace(/[\s\\/:*?"<>|]+/g, ' ')
          .trim()
          .slice(0, 100)}.png`,
        bytes,
      );
    });
  }

  // Loading Chart.js and a first drawing are slow, so the figures around the chart are painted before either.
  onMount(() => {
    let isMounted = true;
    async function draw(): Promise<void> {
      const loaded = await import('./drawing.ts');
      await afterPaint();
      if (isMounted) drawing = new loaded.Drawing(canvas, zoomTo);
    }
    void draw();
    return () => {
      isMounted = false;
      drawing?.destroy();
    };
  });

  $effect(() => {
    const spec = { label, series, x, y, markers, horizontal, zoom };
    drawing?.show({ spec, visible: plotted.filter(shown), range: zoomed ?? full, theme: currentTheme() });
  });
</script>

<figure>
  <div class="bar">
    <Legend entries={legend} bind:hidden />
    {#if zoomed}
      <button type="button" class="push note reset" onclick={() => (chosen = undefined)}>Reset zoom</button>
    {:else if zoom}
      <span class="push note hint">Drag to zoom</span>
    {/if}
    <PanelTool icon="picture" label="Save as picture: {label}" onclick={savePicture} />
  </div>
  <div class="plot" class:zoom style:height="{height / 16}rem">
    <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role (a canvas has no role of its own) -->
    <canvas
      bind:this={canvas}
      role="img"
      aria-label={description}
      tabindex={zoom ? 0 : undefined}
      onkeydown={keyPressed}
      ondblclick={() => (chosen = undefined)}
    ></canvas>
  </div>
</figure>

<style>
  figure {
    min-width: 0;
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: 0.875rem;
    margin: -0.25rem 0 0.25rem;
  }
  .reset,
  .hint {
    width: 5.5rem;
    line-height: 1.5rem;
    text-align: right;
  }
  .reset {
    color: var(--accent);
    font-weight: 500;
  }
  figure:not(:hover) .hint {
    visibility: hidden;
  }
  .plot {
    position: relative;
  }
  canvas {
    position: absolute;
  }
  .zoom {
    cursor: crosshair;
  }
</style>
