import type { Preferences } from '../../core/service/api.ts';
import type { Workbench } from './workbench.svelte.ts';

const KEEP_AFTER_MS = 250;

/** Call as the shell initialises. It stores unsaved work and preferences in the library as they change. */
export function keepWorkspace(workbench: Workbench): void {
  const { service, document, startup } = workbench;
  let kept = startup.work;
  let keptPreferences = JSON.stringify({ theme: workbench.theme, screen: workbench.screen });

  function keepWork(): void {
    kept = document.work;
    void workbench.keepWork();
  }

  /** If this fails, or the library had a problem, the work is stored again to find out whether it can be kept now. */
  async function keepPreferences(preferences: Preferences): Promise<void> {
    const [{ status }] = await Promise.allSettled([service.keepPreferences(preferences)]);
    if (status === 'rejected' || workbench.libraryProblem) keepWork();
  }

  $effect(() => {
    if (document.work === kept) return undefined;
    const timer = setTimeout(keepWork, KEEP_AFTER_MS);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    const preferences = { theme: workbench.theme, screen: workbench.screen };
    if (JSON.stringify(preferences) !== keptPreferences) void keepPreferences(preferences);
    keptPreferences = JSON.stringify(preferences);
  });

  addEventListener('pagehide', () => document.work !== kept && keepWork());
  workbench.host.onConnection((state) => state === 'restored' && keepWork());
}
