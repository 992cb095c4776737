// The commands that look after the library, and move scenarios in and out of it.
import { policyTemplateCsv } from '../../import/policies/template.ts';
import { backUpLibrary, restoreLibrary } from '../../library/backup.ts';
import { libraryPath } from '../../library/location.ts';
import { checkOutputs } from '../../library/outputs.ts';
import { writeScenarioFile } from '../../library/scenario-file.ts';
import { readScenario } from '../../library/scenario-workbook.ts';
import { DAYS_KEPT_AFTER_DELETION } from '../../library/scenarios.ts';
import type { ScenarioLabels } from '../../library/types.ts';
import { writeFileAtomically } from '../../runtime/files.ts';
import { readInputFile } from '../../runtime/input-files.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { printable } from '../reports/text.ts';
import { type OutputOptions, print, withLibrary } from '../terminal.ts';

const say = (message: string): void => print({}, null, () => message);

export async function labelCommand(
  id: number,
  { lock, unlock, ...labels }: Partial<ScenarioLabels> & { lock?: boolean; unlock?: boolean },
): Promise<void> {
  await withLibrary(({ scenarios }) => {
    if (unlock) scenarios.setLocked(id, false);
    if (Object.keys(labels).length > 0) scenarios.relabel(id, labels);
    if (lock) scenarios.setLocked(id, true);
    say(`Scenario ${id} is ${scenarios.open(id).locked ? 'locked as final' : 'up to date'}.`);
  });
}

export async function deleteCommand(id: number, { undo }: { undo?: boolean }): Promise<void> {
  await withLibrary(({ scenarios }) => (undo ? scenarios.undelete(id) : scenarios.delete(id)));
  say(
    undo
      ? `Scenario ${id} is back.`
      : `Deleted scenario ${id}. For ${DAYS_KEPT_AFTER_DELETION} days, this brings it back: hsi-reserve delete ${id} --undo`,
  );
}

export async function exportCommand(id: number, file: string): Promise<void> {
  await checkOutputs([{ path: file, kind: 'scenario' }]);
  const { files, ...scenario } = await withLibrary(({ scenarios }) => scenarios.openWithFiles(id));
  await writeFileAtomically(file, writeScenarioFile(scenario, files));
  say(`Wrote scenario ${id}, with its inputs, to ${file}.`);
}

export async function importCommand(file: string, options: OutputOptions): Promise<void> {
  const scenario = await readScenario(file, await readInputFile(file));
  const entry = await withLibrary(({ scenarios }) => scenarios.save(scenario));
  print(options, entry, () => `Imported as scenario ${entry.id}.`);
}

export async function backUpCommand(file: string): Promise<void> {
  await checkOutputs([{ path: file, kind: 'backup' }]);
  const { bytes, warning } = await withLibrary(({ database }) => backUpLibrary(database));
  await writeFileAtomically(file, bytes);
  say(`Backed up the library to ${file}.`);
  if (warning) process.stderr.write(`${printable(warning)}\n`);
}

export async function restoreCommand(file: string, options: { allowDamaged?: boolean }): Promise<void> {
  const previous = await restoreLibrary(
    libraryPath(),
    {
      name: file,
      bytes: await readInputFile(file, LIMITS.backupBytes),
    },
    options,
  );
  say(`Restored the library from ${file}.${previous ? ` The one that it replaced is kept as ${previous}.` : ''}`);
}

export async function templateCommand(file: string): Promise<void> {
  await checkOutputs([{ path: file, kind: 'template' }]);
  await writeFileAtomically(file, policyTemplateCsv());
  say(`Wrote a policy file to fill in: ${file}.`);
}
