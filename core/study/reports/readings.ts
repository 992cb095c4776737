import type { FileReading } from '../../import/reading.ts';
import { facts, section } from '../../report/blocks.ts';
import type { Report } from '../../report/types.ts';

/** How each file was understood. */
export function readingsReport(readings: FileReading[] = []): Report {
  return readings.flatMap(({ title, file, lines }) =>
    section(
      `${title}: how ${file.split(/[\\/]/).at(-1)} was read`,
      facts(lines.map(({ label, value }) => ({ label, text: value }))),
    ),
  );
}
