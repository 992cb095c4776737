// The annual death and lapse rates that a life meets, month by month.
import type { Basis, Life, Sex } from './types.ts';

/** Scaled. Death is certain from the table's last age, and wherever the table itself says so. */
export function annualDeathRate({ table, scale }: NonNullable<Basis['mortality']>, sex: Sex, age: number): number {
  const rates = table[sex]!;
  const position = age - table.firstAge;
  return position >= rates.length - 1 || rates[position] === 1 ? 1 : Math.min(scale * rates[position], 1);
}

export function ageIn(life: Life, month: number): number {
  return Math.floor(life.age! + (month - 1) / 12);
}

export function annualLapseRate({ lapse }: Basis, month: number): number {
  return typeof lapse === 'number' ? lapse : (lapse[Math.min(Math.floor((month - 1) / 12), lapse.length - 1)] ?? 0);
}

export function hasLapses({ lapse }: Basis): boolean {
  return [lapse].flat().some((rate) => rate > 0);
}

/** Fills both lists, whose entry 0 is month 1. It runs on the workers for every policy, so it must stay quick. */
export function fillAnnualRates(life: Life, basis: Basis, deathRates: Float64Array, lapseRates: Float64Array): void {
  const { mortality } = basis;
  for (let month = 1; month <= deathRates.length; month++) {
    deathRates[month - 1] = mortality ? annualDeathRate(mortality, life.sex!, ageIn(life, month)) : 0;
    lapseRates[month - 1] = annualLapseRate(basis, month);
  }
}
