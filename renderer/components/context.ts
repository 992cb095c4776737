import { createContext, getContext, setContext } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';
import type { IconName } from './icons.ts';

/** What the components need from the application round them. */
export interface AppActions {
  openHelp(topic: string): void;
  saveFile(name: string, bytes: Uint8Array): void | Promise<unknown>;
  notify(message: string): void;
}

export const [useAppActions, provideAppActions] = createContext<AppActions>();

const INVALID_FIELDS = Symbol('invalid fields');

/** Collects the descendant fields whose text is invalid. A field reports only to its nearest tracker. */
export function trackInvalidFields(): ReadonlySet<string> {
  return setContext(INVALID_FIELDS, new SvelteSet<string>());
}

export function useInvalidFields(): Set<string> | undefined {
  return getContext(INVALID_FIELDS);
}

export interface Tool {
  label: string;
  run(): void;
}

/** A panel shows its table's or chart's tool in its own header. */
export interface PanelTools {
  tools: Map<IconName, Tool>;
  readonly stale: boolean;
}

const PANEL_TOOLS = Symbol('panel tools');

export function providePanelTools(panel: PanelTools | undefined): void {
  setContext(PANEL_TOOLS, panel);
}

export function usePanelTools(): PanelTools | undefined {
  return getContext(PANEL_TOOLS);
}
