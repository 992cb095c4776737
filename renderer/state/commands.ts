// What the menus, the shortcuts and the buttons that mirror them do.
import type { Command, OpenedFile } from '../host/index.ts';
import { importScenario } from '../library/scenarios/actions.ts';
import type { ScreenName } from './screens.ts';
import type { Workbench } from './workbench.svelte.ts';

export const TABLE_ENDINGS = ['csv', 'tsv', 'txt', 'rpt', 'xlsx', 'xlsm', 'xls', 'xml', 'htm', 'html'];

/** Saving and exporting are refused while a field holds invalid text, which the result would not reflect. */
function isReadyToKeep(workbench: Workbench): boolean {
  if (workbench.hasInvalidField) workbench.toasts.show('Correct the field marked in red first.');
  return !workbench.hasInvalidField;
}

export async function exportDraft(
  workbench: Workbench,
  title: string,
  make: Parameters<Workbench['exportFile']>[1],
): Promise<void> {
  if (isReadyToKeep(workbench)) await workbench.exportFile(title, make);
}

/** Sends a file to where it belongs, by its ending. */
export async function openAnyFile(workbench: Workbench, file: OpenedFile): Promise<void> {
  const ending = file.name.split('.').at(-1)?.toLowerCase();
  const isExport =
    ending === 'xlsx' &&
    (await workbench.perform('Opening the workbook', () => workbench.service.carriesScenario(file)));
  if (ending === 'hsiscenario' || isExport) return void (await importScenario(workbench, file));
  if (ending === 'sqlite') {
    workbench.backupToRestore = file;
  } else if (ending === 'json') {
    const opened = await workbench.perform('Opening the study', () => workbench.service.openStudyFile(file));
    if (opened) workbench.studyToOpen = opened;
  } else {
    workbench.incomingFile = file;
    if (workbench.screen !== 'guarantees') workbench.screen = 'data';
  }
}

async function backUp(workbench: Workbench): Promise<void> {
  const backup = await workbench.perform('Backing up the library', () => workbench.service.backUpLibrary());
  if (!backup) return;
  await workbench.saveFile(backup);
  if (backup.warning) {
    workbench.failure = { title: 'Checking the library', problem: { kind: 'input', message: backup.warning } };
  }
}

function switchTheme(workbench: Workbench): void {
  const isDark = workbench.theme ? workbench.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  workbench.theme = isDark ? 'light' : 'dark';
}

export async function runCommand(workbench: Workbench, command: Command): Promise<void> {
  const { service, document } = workbench;
  switch (command) {
    case 'new-study':
    case 'about':
      workbench.dialog = command;
      return;
    case 'open-file': {
      const file = await workbench.pickFile('Prices, studies and scenarios', [...TABLE_ENDINGS, 'json', 'hsiscenario']);
      if (file) await openAnyFile(workbench, file);
      return;
    }
    case 'save':
      if (isReadyToKeep(workbench)) workbench.dialog = 'save';
      return;
    case 'export-workbook':
      return exportDraft(workbench, 'Exporting the workbook', (job) => service.exportWorkbook(job, document.draft));
    case 'back-up':
      return backUp(workbench);
    case 'restore':
      workbench.backupToRestore = (await workbench.pickFile('Library backups', ['sqlite'])) ?? undefined;
      return;
    case 'undo':
      return document.undo();
    case 'redo':
      return document.redo();
    case 'theme':
      return switchTheme(workbench);
    case 'help':
      workbench.helpTopic = 'methods/reserves';
      return;
    default:
      workbench.screen = command.slice('go-'.length) as ScreenName;
  }
}
