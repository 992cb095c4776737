// Reads the files that a study names, and attributes each error to the section that named the file.
import { readSeries } from '../../import/series/series.ts';
import type { InputFile, ReadOptions, SeriesKind, SeriesReading } from '../../import/types.ts';
import { readyMeasure } from '../../market/measures.ts';
import { type Measure, realizedVariance } from '../../market/realized.ts';
import { pickRows } from '../../market/series.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import type { Run } from '../engine.ts';
import { inputFile } from '../inputs.ts';
import type { BaseStudy } from '../schema/base.ts';
import { readOptionsOf, type Reference, studyKeyOf } from '../words/read-options.ts';

type FileReference = Reference & { file: string };
export type MeasureReference = NonNullable<NonNullable<BaseStudy['measures']>['implied']>;

export interface LoadedMeasure {
  measure: Measure;
  warnings: Warning[];
}

/** Runs the work, and prefixes the `field` of any InputError with `section`. */
export async function placedAt<Value>(section: string, work: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message, field, correction } = error;
    const question = error.question && { ...error.question, option: studyKeyOf(error.question.option) };
    const key = question?.option ?? field?.split('.').at(-1) ?? 'file';
    throw new InputError(message, { field: `${section}.${key}`, question, correction });
  }
}

/** Each file is read once for each way of reading it. `purpose` tells one reader from another. */
export function readOnce<Value>(
  run: Pick<Run, 'engine' | 'files'>,
  reference: FileReference,
  purpose: string,
  read: (file: InputFile, options: ReadOptions) => Promise<Value> | Value,
): Promise<Value> {
  const file = inputFile(run.files, reference.file);
  const options = { ...readOptionsOf(reference), valuationDate: reference.valuationDate };
  const key = JSON.stringify([purpose, file.name, file.hash, options]);
  return run.engine.once(key, async () => read(file, options), 2 * file.bytes.length + 1);
}

export function loadSeries(
  run: Pick<Run, 'engine' | 'files'>,
  reference: FileReference,
  kind: SeriesKind,
): Promise<SeriesReading> {
  return readOnce(run, reference, kind, (file, options) => readSeries(file, options, kind));
}

/** A realized measure comes from intraday prices, or ready made. */
export async function loadMeasure(
  run: Run,
  kind: 'implied' | 'realized',
  reference: MeasureReference,
): Promise<LoadedMeasure> {
  const reading = await loadSeries(run, reference, kind);
  const { dates, minutes, values, quality } = reading;
  const fromPrices = kind === 'realized' && minutes !== null;
  if (fromPrices ? reference.unit : (reference.estimator ?? reference.overnight) !== undefined) {
    throw fromPrices
      ? new InputError(`${reference.file} holds intraday prices, which have no unit of volatility.`, { field: 'unit' })
      : new InputError(
          `${reference.file} holds a precomputed daily series. The estimator and the overnight adjustment are for intraday prices.`,
          {
            field: reference.estimator ? 'estimator' : 'overnight',
          },
        );
  }
  // For an intraday file of implied volatility, each day's last value is used.
  const closes = [...dates.keys()].filter((row) => dates[row] !== dates[row + 1]);
  const { measure, warnings } = fromPrices
    ? realizedVariance({ dates, minutes, prices: values }, reference)
    : readyMeasure(pickRows(reading, closes), {
        kind,
        unit: reference.unit,
        tradingDaysPerYear: run.study.projection.tradingDaysPerYear,
      });
  return { measure, warnings: [...quality.warnings, ...warnings] };
}
