import { appendPrices } from '../import/series/append.ts';
import type { ReadOptions, SeriesKind, SeriesReading } from '../import/types.ts';
import type { Dataset } from '../library/types.ts';
import { loadSeries } from '../study/data/sources.ts';
import { isSynthetic } from '../study/data/synthetic.ts';
import { InputError } from '../runtime/problems.ts';
import type { DatasetApi, HeldFile } from './api.ts';
import type { Context } from './context.ts';

export function datasetApi(context: Context): DatasetApi {
  function read(file: HeldFile, options: ReadOptions, kind: SeriesKind): Promise<SeriesReading> {
    const files = new Map([[file.name, context.content(file)]]);
    return loadSeries({ engine: context.engine, files }, { ...options, file: file.name }, kind);
  }

  async function saveDataset(name: string, file: HeldFile, options: ReadOptions, kind: SeriesKind): Promise<Dataset> {
    const { rows, first, last, frequency } = (await read(file, options, kind)).quality;
    const reference = { ...options, file: file.name };
    const description = { kind, reference, rows, frequency, firstDate: first.date, lastDate: last.date };
    return context.library.datasets.save(name, context.content(file), description);
  }

  return {
    listDatasets: async () => context.library.datasets.list(),

    saveDataset,

    async appendToDataset(id, file, options) {
      const { name, kind, hash, reference } = context.library.datasets.get(id);
      const older = { name: reference.file, hash };
      if ([older, file].some((part) => isSynthetic(context.content(part).bytes))) {
        throw new InputError('The synthetic history cannot be joined to other prices: the result would pass for real.');
      }
      const { bytes, added, warnings } = appendPrices(
        await read(older, reference, kind),
        await read(file, options, kind),
      );
      return {
        dataset: await saveDataset(name, context.hold({ name: `${name}.csv`, bytes }), {}, kind),
        added,
        warnings,
      };
    },

    deleteDataset: async (id) => context.library.datasets.delete(id),
  };
}
