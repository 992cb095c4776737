// The files that the tests hand to the window.
import { readFileSync } from 'node:fs';
import { seededRandom } from '../support/random.ts';
import { referencePath } from '../support/reference.ts';

export const POLICY = { fund: 100, maturityBenefit: 100, termMonths: 24 };

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const referenceFile = (name) => ({ name, bytes: readFileSync(referencePath('data', name)) });

/** The weekdays from 7 January of a year in which that is a Monday. */
export const weekday = (year, t) =>
  new Date(Date.UTC(year, 0, 7 + 7 * Math.floor(t / 5) + (t % 5))).toISOString().slice(0, 10);

/** The prices that have these percent log returns. */
export function priceFile(name, returns) {
  let level = 20_000;
  const closes = [0, ...returns].map((move, t) => [weekday(2008, t), (level *= Math.exp(move / 100)).toFixed(6)]);
  return csv(name, [['Date', 'Close'], ...closes]);
}

/** Returns from a GARCH(1,1), with their prices and the dates of those. */
export function history(name, days, seed = 1) {
  const { normal } = seededRandom(seed);
  let variance = 1;
  const returns = Array.from({ length: days }, () => {
    const move = Math.sqrt(variance) * normal();
    variance = 0.05 + 0.1 * move ** 2 + 0.85 * variance;
    return move;
  });
  return {
    dates: Array.from({ length: days + 1 }, (_, t) => weekday(2008, t)),
    returns,
    file: priceFile(name, returns),
  };
}

export const csv = (name, rows) => ({ name, bytes: rows.map((row) => row.join(',')).join('\n') });

/** Each path moves by its factor in the first month, and then stays. Every figure on them can be worked out by hand. */
export const pathFile = (factors, months) =>
  csv(
    'paths.csv',
    factors.map((factor) => [1, factor, ...Array(months - 1).fill(1)]),
  );
