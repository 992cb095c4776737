// What can be done with a saved scenario.
import type { ScenarioEntry } from '../../../core/library/types.ts';
import { counted } from '../../../core/runtime/format.ts';
import { LIMITS } from '../../../core/runtime/limits.ts';
import type { OpenedScenario } from '../../../core/service/api.ts';
import type { MenuItem } from '../../components/index.ts';
import type { Shelf } from '../shelf.svelte.ts';

const COPY_ENDING = ' (copy)';

export async function deleteScenarios(shelf: Shelf, entries: ScenarioEntry[]): Promise<void> {
  const { service, toasts } = shelf.workbench;
  const deleted: ScenarioEntry[] = [];
  await shelf.change('Deleting', async () => {
    for (const entry of entries) {
      await service.deleteScenario(entry.id);
      deleted.push(entry);
    }
  });
  if (deleted.length === 0) return;
  const isDeleted = (id: number | undefined): boolean => deleted.some((entry) => entry.id === id);
  shelf.selectedIds = shelf.selectedIds.filter((id) => !isDeleted(id));
  if (isDeleted(shelf.shownId)) shelf.shownId = undefined;
  toasts.show(`Deleted ${deleted.length === 1 ? `"${deleted[0].name}"` : counted(deleted.length, 'scenario')}.`, {
    label: 'Undo',
    run: () => shelf.change('Undoing', () => Promise.all(deleted.map(({ id }) => service.undeleteScenario(id)))),
  });
}

async function verify(shelf: Shelf, entry: ScenarioEntry): Promise<void> {
  const { workbench } = shelf;
  shelf.verified = undefined;
  const verification = await workbench.perform('Verifying the scenario', (job) =>
    workbench.service.verifyScenario(job, entry.id),
  );
  if (!verification) return;
  shelf.verified = { entry, verification };
  shelf.shownId = entry.id;
}

/**
 * The screens rerun an open study. A scenario that this version would value otherwise is first shown with its saved
 * figures and the cause. It opens from there, without saved analyses that would not match the new reserve.
 */
async function open(shelf: Shelf, entry: ScenarioEntry, copyName?: string): Promise<void> {
  const { workbench } = shelf;
  const { service } = workbench;
  const outcome = await workbench.perform('Opening the scenario', (job) =>
    Promise.all([service.openScenario(entry.id), service.repeatScenario(job, entry.id)]),
  );
  if (!outcome) return;
  const [opened, repetition] = outcome;
  const isSuperseded = repetition !== null && !repetition.repeats;
  if (isSuperseded && !(shelf.shownId === entry.id && shelf.verified?.entry.id === entry.id)) {
    const message = `${repetition.message} The saved figures are below. Open it again to work on it in this version.`;
    shelf.verified = { entry, verification: { ...repetition, message, differences: [] } };
    shelf.shownId = entry.id;
    return;
  }
  const draft = copyName ? { ...opened.draft, study: { ...opened.draft.study, name: copyName } } : opened.draft;
  workbench.open({ draft, scenarioId: entry.id }, isSuperseded ? {} : opened.analyses);
  workbench.screen = 'reserve';
}

type ActionName =
  'open' | 'duplicate' | 'roll' | 'relabel' | 'lock' | 'verify' | 'workbook' | 'report' | 'file' | 'delete';

export function actionsOf(shelf: Shelf, entry: ScenarioEntry): Record<ActionName, MenuItem> {
  const { workbench } = shelf;
  const { service } = workbench;
  const { id, name, locked } = entry;
  const copyName = name.slice(0, LIMITS.nameLength - COPY_ENDING.length).toWellFormed() + COPY_ENDING;
  const load = (): Promise<OpenedScenario | undefined> =>
    workbench.perform('Opening the scenario', () => service.openScenario(id));
  const disabled = !entry.headline.reserve;
  return {
    open: { label: 'Open', icon: 'open', onselect: () => open(shelf, entry) },
    duplicate: { label: 'Duplicate and change', icon: 'copy', onselect: () => open(shelf, entry, copyName) },
    roll: { label: 'Roll forward…', icon: 'redo', disabled, onselect: async () => (shelf.rolling = await load()) },
    relabel: {
      label: 'Edit name, notes and tags…',
      icon: 'edit',
      disabled: locked,
      onselect: () => (shelf.relabelling = entry),
    },
    lock: {
      label: locked ? 'Unlock' : 'Lock as final',
      icon: 'lock',
      onselect: () => shelf.change(locked ? 'Unlocking' : 'Locking', () => service.lockScenario(id, !locked)),
    },
    verify: { label: 'Verify', icon: 'check', onselect: () => verify(shelf, entry) },
    workbook: {
      label: 'Export workbook',
      icon: 'download',
      onselect: () => workbench.exportFile('Exporting the workbook', (job) => service.exportScenarioWorkbook(job, id)),
    },
    report: {
      label: 'Report for signing…',
      icon: 'download',
      disabled,
      onselect: () => load().then((opened) => (shelf.signing = opened && { ids: [id], study: opened.scenario.study })),
    },
    file: {
      label: 'Export scenario file',
      icon: 'download',
      onselect: () => workbench.exportFile('Exporting the scenario', () => service.exportScenarioFile(id)),
    },
    delete: {
      label: 'Delete',
      icon: 'delete',
      danger: true,
      disabled: locked,
      onselect: () => deleteScenarios(shelf, [entry]),
    },
  };
}
