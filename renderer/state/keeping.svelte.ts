import { problemOf } from './jobs.ts';
import type { Workbench } from './workbench.svelte.ts';

const KEEP_AFTER_MS = 250;

/** Call this as the shell starts. It stores unsaved work and preferences in the library as they change. */
export function keepWorkspace(workbench: Workbench): void {
  const { service, document, startup } = workbench;
  let kept = startup.work;
  let keptPreferences = JSON.stringify({ theme: workbench.theme, screen: workbench.screen });

  const store = (storing: Promise<void>): Promise<void> =>
    storing.then(
      () => void (workbench.libraryProblem = null),
      (error: unknown) => {
        // A lost service is told of elsewhere, and the work is kept again once it is back.
        if (problemOf(error).kind === 'input') workbench.libraryProblem = problemOf(error);
      },
    );

  function keepWork(): void {
    kept = document.work;
    void store(service.keepWork(kept));
  }

  $effect(() => {
    if (document.work === kept) return undefined;
    const timer = setTimeout(keepWork, KEEP_AFTER_MS);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    const preferences = { theme: workbench.theme, screen: workbench.screen };
    if (JSON.stringify(preferences) !== keptPreferences) void store(service.keepPreferences(preferences));
    keptPreferences = JSON.stringify(preferences);
  });

  addEventListener('pagehide', () => document.work !== kept && keepWork());
  workbench.host.onConnection((state) => state === 'restored' && keepWork());
}
