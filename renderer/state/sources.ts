// Where the prices, measures and indices of a study come from.
import type { Preset } from '../../core/study/shipped/presets.ts';
import type { Study } from '../../core/study/schema.ts';

export type FileMeasure = 'implied' | 'realized';

type MeasureReference = NonNullable<NonNullable<Study['measures']>[FileMeasure]>;

/** The preset whose parameters the study holds. */
export function presetOf({ model }: Study, presets: Preset[]): Preset | undefined {
  return presets.find((preset) => {
    const parameters = Object.entries(preset.model.parameters ?? {});
    return model.source === preset.model.source && parameters.every(([key, x]) => model.parameters?.[key] === x);
  });
}

/** The preset whose historical growth the study holds as its stated drift. */
export function presetOfDrift({ projection }: Study, presets: Preset[]): Preset | undefined {
  return presets.find((preset) => JSON.stringify(preset.projection.drift) === JSON.stringify(projection.drift));
}

/** A regressor's own file comes before the one under `measures`, as it does in a run. */
export function measureOf(
  study: Study,
  kind: FileMeasure,
): { section: string; reference: MeasureReference } | undefined {
  const { regressor } = study.model;
  if (regressor?.kind === kind && regressor.file) {
    return { section: 'model.regressor', reference: { ...regressor, file: regressor.file } };
  }
  const reference = study.measures?.[kind];
  return reference && { section: `measures.${kind}`, reference };
}

export function indexNames({ data, indices }: Study): string[] {
  return data ? [data.name, ...(indices?.others ?? []).map(({ name }) => name)] : [];
}

/** Indices are numbered from 0, the study's own first. */
export function sectionOfIndex(place: number): string {
  return place === 0 ? 'data' : `indices.others.${place - 1}`;
}
