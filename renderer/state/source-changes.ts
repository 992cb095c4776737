import { inWords } from '../../core/runtime/format.ts';
import type { Preset } from '../../core/study/shipped/presets.ts';
import type { StudyDocument } from './document.svelte.ts';
import { clearedBetween, withPreset } from './prices.ts';
import type { Workbench } from './workbench.svelte.ts';

/** Changes the prices, and shows a toast that lists what else was cleared and offers Undo. */
export function changePrices(workbench: Workbench, message: string, change: (document: StudyDocument) => void): void {
  const { document } = workbench;
  const before = document.work;
  change(document);
  const cleared = clearedBetween(before.draft.study, document.study);
  const more = cleared.length > 0 ? ` Cleared ${inWords(cleared)}.` : '';
  workbench.offerUndo(message + more);
}

export function usePreset(workbench: Workbench, preset: Preset): void {
  changePrices(workbench, `Now using ${preset.name}.`, (document) =>
    document.update((study) => withPreset(study, preset)),
  );
}
