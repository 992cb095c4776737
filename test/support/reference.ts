import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { hasReference, referencePath } from './reference-folder.ts';

export { hasReference, referencePath };

export const NO_REFERENCE = 'no reference data: set HSI_RESERVE_REFERENCE to its folder';

/** A test that needs the reference data. Read the data inside it, not at the top of the file. */
export function referenceTest(name, body) {
  test(name, (context) => {
    context.skip(!hasReference, NO_REFERENCE);
    return body(context);
  });
}

/** One column of a clean reference file, by a reader that shares nothing with the product's. */
export function referenceSeries(file, column = 'Close', from = '', to = '~') {
  const [header, ...rows] = readFileSync(referencePath('data', file), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const index = header.indexOf(column);
  const kept = rows.filter((row) => row[0] >= from && row[0] <= to && row[index] !== '');
  return { dates: kept.map((row) => row[0]), values: Float64Array.from(kept, (row) => Number(row[index])) };
}

/** The percent log returns of a reference file, as a sample for a fit. */
export function referenceSample(file, from?, to?) {
  const { dates, values } = referenceSeries(file, 'Close', from, to);
  const returns = values.slice(1).map((price, t) => 100 * Math.log(price / values[t]));
  return { dates: dates.slice(1), returns, step: 'day' as const, tradingDaysPerYear: 247 };
}
