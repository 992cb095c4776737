// A path file for each asset.
import * as z from 'zod';
import { label, section } from './fields.ts';
import { MOST_ASSETS } from './markets.ts';
import { fileName, pathFileKeys } from './sources.ts';

const USUAL_INDEX = 'HSI';

const assetFile = z.preprocess(
  (value) => (typeof value === 'string' ? { file: value } : value),
  section({ ...pathFileKeys, file: fileName }),
);

/** Accepts a list of sections that each have a `name`, in place of a record by name. */
function byName(value: unknown): unknown {
  const isNamed = (entry: { name?: unknown } | null): boolean => typeof entry?.name === 'string';
  if (!Array.isArray(value) || !value.every(isNamed) || new Set(value.map(({ name }) => name)).size < value.length)
    return value;
  return Object.fromEntries(value.map(({ name, ...reference }) => [name, reference]));
}

export const assetFileKeys = {
  files: z
    .preprocess(
      byName,
      z
        .record(label, assetFile, 'Give each asset its file, such as { "HSI": "hsi.csv", "Bonds": "bonds.csv" }.')
        .refine((files) => Object.keys(files).length <= MOST_ASSETS, `Give at most ${MOST_ASSETS} files.`),
    )
    .optional(),
  /** The name by which policies' weights refer to the paths in `file`. */
  indexName: label.optional(),
};

type WithFiles = { file?: string; indexName?: string; files?: Record<string, { file: string }> };

/** Where only `files` is given, the first index's entry becomes `file`, so that one key tells whether paths are imported. */
export function withFirstFile<Projection extends WithFiles>(projection: Projection): Projection {
  const names = Object.keys(projection.files ?? {});
  if (projection.file || names.length === 0) return projection;
  const indexName = [projection.indexName, USUAL_INDEX].find((name) => names.includes(name!)) ?? names[0];
  const { [indexName]: first, ...files } = projection.files!;
  return { ...projection, ...first, indexName, files };
}
