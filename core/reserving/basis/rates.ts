// The annual death and lapse rates that a life meets, month by month.
import { pow } from '../../math/elementary.ts';
import { decrementsOf } from './products.ts';
import type { Basis, Decrements, Life, LifeTable, Mortality, Sex } from './types.ts';

/** A table that ends below this age, on a rate below 1, is incomplete: it gives no rates for later ages. */
export const YOUNGEST_CLOSING_AGE = 95;

export function lastAgeOf(table: LifeTable, sex: Sex): number {
  return table.firstAge + table[sex]!.length - 1;
}

/** Nobody outlives the last age of a closed table. */
export function isClosed(table: LifeTable, sex: Sex): boolean {
  return lastAgeOf(table, sex) >= YOUNGEST_CLOSING_AGE || table[sex]!.at(-1) === 1;
}

export function ageIn(life: Life, month: number): number {
  return Math.floor(life.age! + (month - 1) / 12);
}

/** Whole policy years passed at the start of the month. */
function yearsSinceIssue({ durationMonths = 0 }: Life, month: number): number {
  return Math.floor((durationMonths + month - 1) / 12);
}

/**
 * The table's own rate for a life in a month: select where there is one, else ultimate. Undefined outside the table.
 */
export function tableRate(table: LifeTable, life: Life, month: number): number | undefined {
  const [sex, age] = [life.sex!, ageIn(life, month)];
  if (age >= lastAgeOf(table, sex) && isClosed(table, sex)) return 1;
  const { select } = table;
  // An age worked out as the entry age plus the duration must give that entry age back, despite rounding.
  const entryAge = Math.floor(life.age! - (life.durationMonths ?? 0) / 12 + 1e-9);
  const selectRate = select?.[sex]?.[entryAge - select.firstAge]?.[yearsSinceIssue(life, month)];
  return selectRate ?? table[sex]![age - table.firstAge];
}

/** The table's rate, scaled and with mortality improvement. A rate of 1 stays 1. */
function deathRate({ table, scale, improvement }: Mortality, life: Life, month: number): number {
  const rate = tableRate(table, life, month) ?? table[life.sex!]!.at(-1)!;
  if (rate === 1) return 1;
  if (!improvement) return Math.min(scale * rate, 1);
  // A month belongs to the calendar year in which its middle falls.
  const year = Math.floor(improvement.start + (month - 0.5) / 12);
  return Math.min(scale * rate * pow(1 - improvement.rate, year - improvement.baseYear), 1);
}

/**
 * The months of the first year, from 0, in which the death rate may change: a birthday, a policy anniversary or a new
 * calendar year. They recur every 12 months.
 */
function turningMonths({ table, improvement }: Mortality, life: Life): number[] {
  const birthday = Math.ceil(12 * (Math.floor(life.age!) + 1 - life.age!) - 1e-6);
  // Rounding can put a birthday that falls on the turn of a month into the month after.
  const months = [birthday % 12, (birthday + 1) % 12];
  if (table.select) months.push((12 - ((life.durationMonths ?? 0) % 12)) % 12);
  if (improvement) months.push(Math.ceil(12 * (Math.ceil(improvement.start) - improvement.start) - 0.5 + 12) % 12);
  return months.sort((a, b) => a - b);
}

function fillDeathRates(life: Life, mortality: Mortality, rates: Float64Array): void {
  const turns = turningMonths(mortality, life);
  for (let from = 0, turn = 0; from < rates.length; turn++) {
    const to = Math.min(12 * Math.floor(turn / turns.length) + turns[turn % turns.length], rates.length);
    if (to <= from) continue;
    const rate = deathRate(mortality, life, from + 1);
    while (from < to) rates[from++] = rate;
  }
}

function fillLapseRates(life: Life, { lapse, lapseBy }: Decrements, rates: Float64Array): void {
  const byYear = typeof lapse === 'number' ? [] : lapse;
  rates.fill(typeof lapse === 'number' ? lapse : (lapse.at(-1) ?? 0));
  const passed = lapseBy === 'policy-year' ? (life.durationMonths ?? 0) : 0;
  for (let year = Math.floor(passed / 12); year < byYear.length - 1 && 12 * year - passed < rates.length; year++) {
    rates.fill(byYear[year], Math.max(12 * year - passed, 0), 12 * (year + 1) - passed);
  }
}

/** Fills both lists, whose entry 0 is month 1. It runs on the workers for every policy, so it must stay quick. */
export function fillAnnualRates(life: Life, basis: Basis, deathRates: Float64Array, lapseRates: Float64Array): void {
  const decrements = decrementsOf(life, basis);
  if (decrements.mortality) fillDeathRates(life, decrements.mortality, deathRates);
  else deathRates.fill(0);
  fillLapseRates(life, decrements, lapseRates);
}
