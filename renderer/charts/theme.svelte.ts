import { createSubscriber } from 'svelte/reactivity';
import type { Colour } from './types.ts';

export interface Theme {
  colour(colour: Colour | 'surface' | 'grid' | 'edge', opacity?: number): string;
  font: { family: string; size: number };
}

const PALETTE_SIZE = 8;
let cached: Theme | undefined;

const subscribe = createSubscriber((update) => {
  function changed(): void {
    cached = undefined;
    update();
  }
  const listening = new AbortController();
  const { signal } = listening;
  const override = new MutationObserver(changed);
  override.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', changed, { signal });
  document.fonts.addEventListener('loadingdone', changed, { signal });
  addEventListener('resize', () => cached?.font.size !== fontSize() && changed(), { signal });
  return () => {
    listening.abort();
    override.disconnect();
    cached = undefined;
  };
});

function fontSize(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) * 0.6875;
}

export function colourToken(colour: Parameters<Theme['colour']>[0]): string {
  return typeof colour === 'number' ? `var(--series-${colour % PALETTE_SIZE})` : `var(--${colour})`;
}

/** A canvas cannot read a custom property, so an element resolves it. */
function channels(token: string): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = token;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color.slice('rgb('.length, -1);
}

/** The style sheet's colours and font as a canvas needs them. Reactive: an effect that reads it follows the theme. */
export function currentTheme(): Theme {
  subscribe();
  const resolved: Record<string, string> = {};
  return (cached ??= {
    colour: (colour, opacity = 1) => `rgba(${(resolved[colour] ??= channels(colourToken(colour)))}, ${opacity})`,
    font: { family: getComputedStyle(document.body).fontFamily, size: fontSize() },
  });
}
