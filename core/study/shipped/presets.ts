import { readFile } from 'node:fs/promises';
import type { IsoDate } from '../../market/types.ts';
import { packageFile } from '../../runtime/locations.ts';
import { modelSchema, type Study, type StudyModel } from '../schema.ts';

/** A model fitted to the real Hang Seng Index, for a study without a price file. */
export interface Preset {
  id: string;
  name: string;
  from: IsoDate;
  to: IsoDate;
  model: StudyModel;
  /** Merge this into the study's own: the period's historical drift, as a stated one, and its last index level. */
  projection: Required<Pick<Study['projection'], 'drift' | 'indexLevel'>>;
}

export async function loadPresets(): Promise<Preset[]> {
  const presets = JSON.parse(await readFile(packageFile('resources', 'presets.json'), 'utf8')) as Preset[];
  return presets.map((preset) => ({ ...preset, model: modelSchema.parse(preset.model) }));
}
