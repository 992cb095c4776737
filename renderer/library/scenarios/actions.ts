// What can be done with a saved scenario.
import type { ScenarioEntry } from '../../../core/library/types.ts';
import { counted } from '../../../core/runtime/format.ts';
import { LIMITS } from '../../../core/runtime/limits.ts';
import type { OpenedScenario } from '../../../core/service/api.ts';
import type { MenuItem } from '../../components/index.ts';
import type { OpenedFile } from '../../host/index.ts';
import type { Workbench } from '../../state/workbench.svelte.ts';
import { type LibraryState, useLibrary } from '../state.svelte.ts';

const COPY_ENDING = ' (copy)';

export async function deleteScenarios(library: LibraryState, entries: ScenarioEntry[]): Promise<void> {
  const { service, toasts } = library.workbench;
  const deleted: ScenarioEntry[] = [];
  await library.change('Deleting', async () => {
    for (const entry of entries) {
      await service.deleteScenario(entry.id);
      deleted.push(entry);
    }
  });
  if (deleted.length === 0) return;
  const isDeleted = (id: number | undefined): boolean => deleted.some((entry) => entry.id === id);
  library.selectedIds = library.selectedIds.filter((id) => !isDeleted(id));
  if (isDeleted(library.shownId)) library.shownId = undefined;
  toasts.show(`Deleted ${deleted.length === 1 ? `"${deleted[0].name}"` : counted(deleted.length, 'scenario')}.`, {
    label: 'Undo',
    run: () => library.change('Undoing', () => Promise.all(deleted.map(({ id }) => service.undeleteScenario(id)))),
  });
}

async function verify(library: LibraryState, entry: ScenarioEntry): Promise<void> {
  const { workbench } = library;
  library.verified = undefined;
  const verification = await workbench.perform('Verifying the scenario', (job) =>
    workbench.service.verifyScenario(job, entry.id),
  );
  if (!verification) return;
  library.verified = { entry, verification };
  library.shownId = entry.id;
}

export async function importScenario(workbench: Workbench, file: OpenedFile): Promise<ScenarioEntry | undefined> {
  const entry = await workbench.perform('Importing the scenario', () => workbench.service.importScenarioFile(file));
  if (!entry) return undefined;
  Object.assign(useLibrary(workbench), { tab: 'scenarios', shownId: undefined });
  workbench.libraryRevision++;
  workbench.screen = 'library';
  workbench.toasts.show(`Imported "${entry.name}" as scenario ${entry.id}.`);
  return entry;
}

export async function pickAndImport(workbench: Workbench): Promise<ScenarioEntry | undefined> {
  const file = await workbench.pickFile('Exported workbooks and scenario files', ['xlsx', 'hsiscenario']);
  return file ? importScenario(workbench, file) : undefined;
}

/** Imports an export of the user's choice, and reruns it. False where none was imported. */
export async function checkExport(workbench: Workbench): Promise<boolean> {
  const entry = await pickAndImport(workbench);
  if (entry) await verify(useLibrary(workbench), entry);
  return entry !== undefined;
}

/**
 * Opening a scenario reruns it. If this version would give other figures, the saved figures and the cause are shown
 * first. Opening it from there drops its saved analyses, which would not match the new reserve.
 */
async function open(library: LibraryState, entry: ScenarioEntry, copyName?: string): Promise<void> {
  const { workbench } = library;
  const { service } = workbench;
  const outcome = await workbench.perform('Opening the scenario', (job) =>
    Promise.all([service.openScenario(entry.id), service.repeatScenario(job, entry.id)]),
  );
  if (!outcome) return;
  const [opened, repetition] = outcome;
  const isSuperseded = repetition !== null && !repetition.repeats;
  if (isSuperseded && !(library.shownId === entry.id && library.verified?.entry.id === entry.id)) {
    const message = `${repetition.message} The saved figures are below. Open it again to work on it in this version.`;
    library.verified = { entry, verification: { ...repetition, message, differences: [] } };
    library.shownId = entry.id;
    return;
  }
  const draft = copyName ? { ...opened.draft, study: { ...opened.draft.study, name: copyName } } : opened.draft;
  workbench.open({ draft, scenarioId: entry.id }, isSuperseded ? {} : opened.analyses);
  workbench.screen = 'reserve';
}

type ActionName =
  'open' | 'duplicate' | 'roll' | 'relabel' | 'lock' | 'verify' | 'workbook' | 'report' | 'file' | 'delete';

export function actionsOf(library: LibraryState, entry: ScenarioEntry): Record<ActionName, MenuItem> {
  const { workbench } = library;
  const { service } = workbench;
  const { id, name, locked } = entry;
  const copyName = name.slice(0, LIMITS.nameLength - COPY_ENDING.length).toWellFormed() + COPY_ENDING;
  const load = (): Promise<OpenedScenario | undefined> =>
    workbench.perform('Opening the scenario', () => service.openScenario(id));
  const disabled = !entry.headline.reserve;
  return {
    open: { label: 'Open', icon: 'open', onselect: () => open(library, entry) },
    duplicate: { label: 'Duplicate and change', icon: 'copy', onselect: () => open(library, entry, copyName) },
    roll: { label: 'Roll forward…', icon: 'redo', disabled, onselect: async () => (library.rolling = await load()) },
    relabel: {
      label: 'Edit name, notes and tags…',
      icon: 'edit',
      disabled: locked,
      onselect: () => (library.relabelling = entry),
    },
    lock: {
      label: locked ? 'Unlock' : 'Lock as final',
      icon: 'lock',
      onselect: () => library.change(locked ? 'Unlocking' : 'Locking', () => service.lockScenario(id, !locked)),
    },
    verify: { label: 'Verify', icon: 'check', onselect: () => verify(library, entry) },
    workbook: {
      label: 'Export workbook',
      icon: 'download',
      onselect: () => workbench.exportFile('Exporting the workbook', (job) => service.exportScenarioWorkbook(job, id)),
    },
    report: {
      label: 'Report for signing…',
      icon: 'download',
      disabled,
      onselect: () =>
        load().then((opened) => (library.signing = opened && { ids: [id], study: opened.scenario.study })),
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
      onselect: () => deleteScenarios(library, [entry]),
    },
  };
}
