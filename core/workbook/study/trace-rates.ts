// Formulas that look up a policy's death, lapse and discount rates. They follow `reserving/basis/rates.ts`.
import { decrementsOf } from '../../reserving/basis/products.ts';
import { ageIn, isClosed, lastAgeOf } from '../../reserving/basis/rates.ts';
import { monthsOf } from '../../reserving/terms.ts';
import type { Basis, Policy } from '../../reserving/types.ts';
import { FORMAT, type Range } from '../layout/cells.ts';
import { type Facts, reference } from '../layout/sheet.ts';
import { input } from './checks.ts';
import type { Rates } from './rates.ts';

/** The formula of an annual rate in a month, counted from 1. */
type MonthlyRate = (month: number) => string;

/** Entry `place` of a list whose last entry continues. */
const entry = (list: Range, place: string): string => `INDEX(${reference(list)},MIN(${place},${list.count}))`;
const rowFor = (keys: Range, key: number | string, values: Range): string =>
  `INDEX(${reference(values)},MATCH(${key},${reference(keys)},1))`;

/** With the forward rate constant within each year. `years` is the cell that holds the time. */
export function discountFormula({ spotRates }: Rates, years: string): string {
  if (!spotRates) return `1/(1+discount_rate)^${years}`;
  const [passed, part] = [`INT(${years})`, `MOD(${years},1)`];
  const accumulated = (year: string, share: string): string =>
    `(1+INDEX(spot_rates,MIN(MAX(${year},1),${spotRates.count})))^((${year})*${share})`;
  return `1/(${accumulated(passed, `(1-${part})`)}*${accumulated(`${passed}+1`, part)})`;
}

export class PolicyRates {
  readonly #policy: Policy;
  readonly #basis: Basis;
  readonly #rates: Rates;
  /** The prefix of the defined names of this policy's inputs. */
  readonly #prefix: string;

  constructor(policy: Policy, basis: Basis, rates: Rates, prefix: string) {
    [this.#policy, this.#basis, this.#rates, this.#prefix] = [policy, basis, rates, prefix];
  }

  get hasMortality(): boolean {
    return decrementsOf(this.#policy, this.#basis).mortality !== undefined;
  }

  /** The single figures of the basis that the formulas read. */
  inputs(uses: { deaths: boolean; lapses: boolean }, effect: string): Facts {
    const { mortality, lapse } = decrementsOf(this.#policy, this.#basis);
    const named = (label: string, name: string, value: number, help: string): Facts[number] =>
      input(label, this.#prefix + name, value, FORMAT.level, effect, help);
    const [scale, improvement] = uses.deaths ? [mortality?.scale, mortality?.improvement] : [];
    return [
      uses.lapses && typeof lapse === 'number' && named('Lapse rate', 'lapse_rate', lapse, 'A year.'),
      scale !== undefined &&
        named('Mortality', 'mortality_scale', scale, 'Applies to the life table on the Rates sheet.'),
      improvement &&
        named(
          'Mortality improvement',
          'mortality_improvement',
          improvement.rate,
          `A year, from ${improvement.baseYear}.`,
        ),
    ];
  }

  /** The life table's own rate: the select one where there is one. `age` is the cell that holds the age. */
  tableRate(month: number, age: string | number = ageIn(this.#policy, month)): string {
    const { sex, durationMonths = 0 } = this.#policy;
    const { table } = decrementsOf(this.#policy, this.#basis).mortality!;
    if (isClosed(table, sex!) && ageIn(this.#policy, month) >= lastAgeOf(table, sex!)) return '1';
    const { ages, rates, select } = this.#rates.lifeTables.get(table)![sex!]!;
    const entryAge = Math.floor(this.#policy.age! - durationMonths / 12 + 1e-9);
    const year = Math.floor((durationMonths + month - 1) / 12);
    const isSelect = typeof table.select?.[sex!]?.[entryAge - table.select.firstAge]?.[year] === 'number';
    return isSelect ? rowFor(select!.entryAges, entryAge, select!.years[year]) : rowFor(ages, age, rates);
  }

  /** The death rate after scaling and improvement. A rate of 1 stays 1. */
  deathRate(month: number, tableRate = this.tableRate(month)): string {
    const { improvement } = decrementsOf(this.#policy, this.#basis).mortality!;
    const years = improvement && Math.floor(improvement.start + (month - 0.5) / 12) - improvement.baseYear;
    const improved = improvement ? `*(1-${this.#prefix}mortality_improvement)^(${years})` : '';
    return `IF(${tableRate}=1,1,MIN(${this.#prefix}mortality_scale*${tableRate}${improved},1))`;
  }

  lapseRate(month: number): string {
    const { lapse, lapseBy } = decrementsOf(this.#policy, this.#basis);
    if (typeof lapse === 'number') return `${this.#prefix}lapse_rate`;
    const passed = lapseBy === 'policy-year' ? (this.#policy.durationMonths ?? 0) : 0;
    const list = this.#rates.lapses.get(lapse);
    return list ? entry(list, String(Math.floor((passed + month - 1) / 12) + 1)) : '0';
  }

  /**
   * For a term in days, projected in one step: the constant rate that gives the same survival. Nobody lapses in the
   * last month.
   */
  levelRate(rate: MonthlyRate, inLastMonth: boolean): string {
    const months = monthsOf(this.#policy, this.#basis);
    const lengths = new Map<string, number>();
    for (let passed = 0; passed < Math.ceil(months) - (inLastMonth ? 0 : 1); passed++) {
      const formula = rate(passed + 1);
      lengths.set(formula, (lengths.get(formula) ?? 0) + Math.min(months - passed, 1));
    }
    const staying = [...lengths].map(([formula, length]) => `(1-${formula})^(${length}/${months})`);
    return `1-${staying.join('*') || 1}`;
  }
}
