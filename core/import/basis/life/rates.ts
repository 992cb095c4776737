// Converts a series of cells to death rates at consecutive ages.
import { YOUNGEST_CLOSING_AGE } from '../../../reserving/basis/rates.ts';
import { atMostDigits } from '../../../runtime/format.ts';
import { InputError } from '../../../runtime/problems.ts';
import { isMissing, quoted, type Table } from '../../tables/cells.ts';
import { ask, corrected, WrongTable } from '../../tables/choices.ts';
import { inUnit, numbersOf, statedPower } from '../../tables/numbered-table.ts';
import { hasRateMark } from '../../tables/numbers.ts';
import type { RateUnit, ReadOptions } from '../../types.ts';
import { POWERS, UNIT_NAMES, unitOfPower } from '../units.ts';
import { agedRates, isWithin, levelOf, risesWithAge, WIDEST_MULTIPLE } from './plausibility.ts';
import type { AgeSeries } from './age-series.ts';

const UNITS: RateUnit[] = ['decimal', 'percent', 'per-thousand', 'per-100000'];
/** A unit is offered as a choice if it brings the rates within this factor of the built-in table's. */
const LIKELY_MULTIPLE = 8;

export interface RatesByAge {
  firstAge: number;
  rates: number[];
}

/** In order of age, without the blank ages at either end. */
function orderedPoints({ place }: Table, series: AgeSeries): AgeSeries['points'] {
  const stray = series.points.find(({ age }) => Number.isNaN(age));
  if (stray) {
    throw new InputError(
      `Row ${stray.row} of ${place} has ${quoted(stray.ageCell)} for an age. The table needs one row for each whole age.`,
    );
  }
  const slip = series.points.findIndex(
    ({ age }, at, all) => all[at + 1]?.age === all[at - 1]?.age + 2 && age !== all[at - 1].age + 1,
  );
  const isSlip = slip >= 0 && !series.points.some(({ age }) => age === series.points[slip - 1].age + 1);
  if (isSlip) {
    const { row, age } = series.points[slip];
    throw new InputError(
      `Row ${row} of ${place} has age ${age} where ${series.points[slip - 1].age + 1} belongs. Correct it.`,
    );
  }
  const sorted = series.points.toSorted((a, b) => a.age - b.age);
  const isFilled = ({ cell }: AgeSeries['points'][number]): boolean => !isMissing(cell);
  const points = sorted.slice(sorted.findIndex(isFilled), sorted.findLastIndex(isFilled) + 1);
  points.forEach(({ age, row }, at) => {
    const before = points[at - 1];
    if (before?.age === age) {
      throw new InputError(
        `${place} gives age ${age} twice, in rows ${before.row} and ${row}. Keep one table, with one row for each age.`,
      );
    }
    if (before && age > before.age + 1) {
      throw new InputError(
        `${place} goes from age ${before.age} in row ${before.row} to age ${age} in row ${row}. Add the missing ages.`,
      );
    }
  });
  if (points.length === 0) throw new WrongTable(`${place} has no death rates in ${series.place}.`);
  return points;
}

function numbersByAge(
  table: Table,
  series: AgeSeries,
  options: ReadOptions,
): { points: AgeSeries['points']; numbers: number[] } {
  const points = orderedPoints(table, series);
  return { points, numbers: numbersOf(table, points, series.place, options) };
}

/** The stated unit, if the rates are plausible in it. If they are plausible only in another unit, the user is asked. */
export function unitOf(table: Table, series: AgeSeries, options: ReadOptions): RateUnit {
  if (options.rateUnit) return options.rateUnit;
  const { points, numbers } = numbersByAge(table, series, options);
  if (points.every(({ cell }) => hasRateMark(cell))) return 'decimal';
  const ratesIn = (unit: RateUnit): number[] => inUnit(numbers, points, POWERS[unit]);
  const level = (unit: RateUnit): number => levelOf(agedRates(points[0].age, ratesIn(unit)));
  const inTitle = series.titles.map(statedPower).find((power) => power === -3 || power === -5);
  const stated = unitOfPower(series.labels.map(statedPower).findLast(Boolean) ?? inTitle) ?? 'decimal';
  const fitting = UNITS.filter(
    (unit) => isWithin(level(unit), LIKELY_MULTIPLE) && ratesIn(unit).every((rate) => rate <= 1),
  );
  const hasShape = risesWithAge(agedRates(points[0].age, numbers)) ?? stated !== 'decimal';
  if (isWithin(level(stated), WIDEST_MULTIPLE) || fitting.length === 0 || !hasShape) return stated;
  const at = Math.max(0, Math.min(60 - points[0].age, points.length - 1));
  const question = ask(
    'rateUnit',
    `Read ${UNIT_NAMES[stated]}, ${series.place} of ${table.place} gives a death rate of ${atMostDigits(ratesIn(stated)[at], 4)} at age ${points[at].age}, which is not plausible.`,
    'In which unit are the rates?',
    [...new Set([...fitting, stated])].map((value) => ({
      value,
      label: `${UNIT_NAMES[value]}: ${atMostDigits(ratesIn(value)[at], 4)}`,
    })),
  );
  throw corrected('life-table-unit', question);
}

export function deathRatesOf(table: Table, series: AgeSeries, unit: RateUnit, options: ReadOptions): RatesByAge {
  const { points, numbers } = numbersByAge(table, series, options);
  const rates = inUnit(numbers, points, POWERS[unit]);
  const odd = points[rates.findIndex((rate) => !(rate >= 0 && rate <= 1))];
  if (odd) {
    throw new InputError(
      `Row ${odd.row} of ${table.place} has a death rate of ${quoted(odd.cell)} at age ${odd.age}, in ${series.place}. ` +
        'A rate lies between 0 and 1; if these are per 100 or per 1,000, add % or ‰ to the heading.',
    );
  }
  // Trailing zeros, after the age at which death is certain, are padding.
  const last = rates.findLastIndex((rate) => rate > 0);
  return { firstAge: points[0].age, rates: rates[last] === 1 ? rates.slice(0, last + 1) : rates };
}

/** q = 1 - l(x + 1) / l(x). The last age has no rate, unless it is old enough to close the table. */
export function ratesFromSurvivors(table: Table, series: AgeSeries, options: ReadOptions): RatesByAge {
  const { points, numbers } = numbersByAge(table, series, options);
  const rise = points.find((_, at) => numbers[at] < 0 || numbers[at] > numbers[at - 1]);
  if (rise || points.length < 2) {
    const { row, age } = rise ?? points[0];
    throw new InputError(
      `Row ${row} of ${table.place} gives no death rate at age ${age}: the survivors in ${series.place} must fall from each age to the next.`,
    );
  }
  const living = numbers.filter((lives) => lives > 0);
  const rates = living.map((lives, at) => 1 - (living[at + 1] ?? 0) / lives);
  const isClosed = living.length < numbers.length || points.at(-1)!.age >= YOUNGEST_CLOSING_AGE;
  return { firstAge: points[0].age, rates: isClosed ? rates : rates.slice(0, -1) };
}
