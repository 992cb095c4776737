// The names by which a policy's weights refer to what its fund holds.
import type { BaseStudy } from '../schema/base.ts';

/** A path file needs a name of its own only where a fund can hold something else. */
export function importedIndexName({ projection, assets, data }: BaseStudy): string {
  return projection.indexName ?? (projection.files || assets?.length ? (data?.name ?? 'HSI') : 'Imported paths');
}

/** The first index, then the further indices or path files, then the assets. */
export function holdingNames(study: BaseStudy): string[] {
  const { data, indices, projection, assets = [] } = study;
  const projected = projection.file
    ? [importedIndexName(study), ...Object.keys(projection.files ?? {})]
    : [data?.name ?? 'HSI', ...(indices?.others ?? []).map(({ name }) => name)];
  return [...new Set([...projected, ...assets.map(({ name }) => name)])];
}
