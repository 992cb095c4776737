// What can be done with a saved scenario.
import type { ScenarioEntry } from '../../../core/library/types.ts';
import { counted } from '../../../core/runtime/format.ts';
import { LIMITS } from '../../../core/runtime/limits.ts';
import type { MenuItem } from '../../components/index.ts';
import { openScenario } from '../../state/commands.ts';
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

type ActionName = 'open' | 'duplicate' | 'relabel' | 'lock' | 'verify' | 'workbook' | 'file' | 'delete';

export function actionsOf(shelf: Shelf, entry: ScenarioEntry): Record<ActionName, MenuItem> {
  const { workbench } = shelf;
  const { service } = workbench;
  const { id, name, locked } = entry;
  const copyName = name.slice(0, LIMITS.nameLength - COPY_ENDING.length).toWellFormed() + COPY_ENDING;
  return {
    open: { label: 'Open', icon: 'open', onselect: () => openScenario(workbench, id) },
    duplicate: { label: 'Duplicate and change', icon: 'copy', onselect: () => openScenario(workbench, id, copyName) },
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
