import type { FileReading } from '../../import/reading.ts';
import type { SeriesKind } from '../../import/types.ts';
import { InputError } from '../../runtime/problems.ts';
import { fileAccounts } from '../basis/view.ts';
import { readBook } from '../book/load.ts';
import type { Run } from '../engine.ts';
import { measureSource } from '../model/samples.ts';
import type { SeriesReference } from '../schema/base.ts';
import { loadSeries } from './sources.ts';
import { seriesLines } from '../words/files.ts';

type SeriesSource = [field: string, title: string, kind: SeriesKind, reference: SeriesReference];

const MEASURE_TITLES = { implied: 'Implied volatility', realized: 'Realized variance' };

/** The series that the fit uses. */
function seriesSources({ study }: Run): SeriesSource[] {
  const { data, indices, model } = study;
  if (!data) return [];
  const kind = model.regressor?.kind;
  const measure = (kind === 'implied' || kind === 'realized') && { kind, ...measureSource(study, kind) };
  return [
    ['data', `Prices of ${data.name}`, 'prices', data],
    ...(indices?.others ?? []).map((other, at): SeriesSource => [
      `indices.others.${at}`,
      `Prices of ${other.name}`,
      'prices',
      other,
    ]),
    ...(measure && measure.reference
      ? [[measure.section, MEASURE_TITLES[measure.kind], kind, measure.reference] as SeriesSource]
      : []),
    ...(model.explanatory ?? []).map((series, at): SeriesSource => [
      `model.explanatory.${at}`,
      'Explanatory series',
      'explanatory',
      series,
    ]),
  ];
}

async function seriesReadings(run: Run): Promise<FileReading[]> {
  const readings: FileReading[] = [];
  for (const [field, title, kind, reference] of seriesSources(run)) {
    try {
      readings.push({ field, title, file: reference.file, lines: seriesLines(await loadSeries(run, reference, kind)) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return readings;
}

/**
 * How each of the study's files was interpreted. An unreadable file is left out, and fails only a run that needs it.
 */
export async function readingsOf(run: Run): Promise<FileReading[]> {
  const book = run.study.policies && (await readBook(run)).reading;
  const tables = (await fileAccounts(run)).flatMap(({ warnings, problem, ...reading }) => (problem ? [] : [reading]));
  return [...(await seriesReadings(run)), ...(book ? [book] : []), ...tables];
}
