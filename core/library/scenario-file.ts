// A scenario as one file, for a colleague: gzipped JSON that holds the study, the result and every input.
import { gunzipSync, gzipSync } from 'node:zlib';
import * as z from 'zod';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { contentOf, fileNamesOf, hashOf, type StudyFiles } from '../study/inputs.ts';
import { parseStudy } from '../study/parse.ts';
import type { StudyResult } from '../study/result.ts';
import type { NewScenario } from './scenarios.ts';
import type { Scenario } from './types.ts';

export const SCENARIO_FILE_ENDING = 'hsiscenario';

const FORMAT = 'hsi-reserve-scenario';
const VERSION = 1;

const envelopeSchema = z.object({
  format: z.literal(FORMAT),
  version: z.number(),
  checksum: z.unknown(),
  scenario: z.unknown(),
});

const scenarioSchema = z.object({
  name: z.string(),
  notes: z.string(),
  tags: z.array(z.string()),
  savedAt: z.iso.datetime(),
  locked: z.boolean(),
  study: z.unknown(),
  result: z.custom<StudyResult>((value) => Array.isArray((value as StudyResult | null)?.warnings)),
  inputs: z.array(z.object({ name: z.string(), base64: z.string() })),
});

export function writeScenarioFile(
  { name, notes, tags, savedAt, locked, study, result }: Omit<Scenario, 'id' | 'headline'>,
  files: StudyFiles,
): Uint8Array {
  const inputs = [...files].map(([name, { bytes }]) => ({ name, base64: Buffer.from(bytes).toString('base64') }));
  const scenario = { name, notes, tags, savedAt, locked, study, result, inputs };
  return gzipSync(
    JSON.stringify({ format: FORMAT, version: VERSION, checksum: hashOf(JSON.stringify(scenario)), scenario }),
  );
}

export function readScenarioFile(fileName: string, bytes: Uint8Array): NewScenario {
  const damaged = new InputError(`${fileName} is damaged, or is not an HSI Reserve scenario file. Ask for a new copy.`);
  let envelope: z.infer<typeof envelopeSchema>;
  let isWhole: boolean;
  try {
    const text = gunzipSync(bytes, { maxOutputLength: LIMITS.unzippedBytes }).toString();
    envelope = envelopeSchema.parse(JSON.parse(text));
    isWhole = hashOf(JSON.stringify(envelope.scenario)) === envelope.checksum;
  } catch {
    throw damaged;
  }
  if (envelope.version > VERSION) {
    throw new InputError(`${fileName} was written by a newer HSI Reserve. Update HSI Reserve to open it.`);
  }
  const parsed = scenarioSchema.safeParse(envelope.scenario);
  if (!isWhole || !parsed.success) throw damaged;

  const { inputs, ...scenario } = parsed.data;
  const study = parseStudy(scenario.study);
  const files = new Map(inputs.map(({ name, base64 }) => [name, contentOf(Buffer.from(base64, 'base64'))]));
  if (fileNamesOf(study).some((name) => !files.has(name))) throw damaged;
  return { ...scenario, study, files };
}
