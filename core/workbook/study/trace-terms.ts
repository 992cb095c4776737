// What a trace's formulas read: the policy's terms and its product's inputs, as named cells.
import { givenOf } from '../../products/check.ts';
import type { Unit } from '../../products/definition.ts';
import type { PolicyGiven } from '../../products/givens.ts';
import type { Policy, PolicySheet, SheetTerm } from '../../reserving/index.ts';
import { FORMAT } from '../layout/cells.ts';
import type { Fact, Report } from '../layout/sheet.ts';
import { input, working } from './checks.ts';

const GIVEN_NAMES: Record<PolicyGiven, string> = {
  count: 'policy_count',
  fund: 'opening_fund',
  maturityBenefit: 'maturity_guarantee',
  deathBenefit: 'death_guarantee',
  withdrawal: 'yearly_withdrawal',
  contribution: 'monthly_contribution',
  rollUp: 'roll_up',
  ratchet: 'has_ratchet',
  fee: 'fund_fee',
  guaranteeFee: 'guarantee_fee',
  dynamicLapse: 'has_dynamic_lapse',
  termMonths: 'last_month',
  durationMonths: 'duration_months',
  monthsSinceAnniversary: 'months_since_anniversary',
  age: 'opening_age',
  isFemale: 'is_female',
};

/** They fix the trace's rows, or the rates that it takes from the basis, so they are not there to be changed. */
const FIXED_GIVENS = ['termMonths', 'durationMonths', 'monthsSinceAnniversary', 'age', 'isFemale'];

/** The defined name of each term, by its key. An input that is not named in Latin letters goes by its place. */
export function termNames({ terms }: PolicySheet, prefix: string): Map<string, string> {
  const nameOf = ({ key }: SheetTerm, place: number): string =>
    GIVEN_NAMES[givenOf(key) as PolicyGiven] ?? `input_${/^\w+$/.test(key) ? key : place + 1}`;
  return new Map(terms.map((term, place) => [term.key, prefix + nameOf(term, place)]));
}

export function unitFormat(unit: Unit, values: number[], money: string): string {
  if (unit === 'amount') return money;
  if (unit === 'percent') return FORMAT.level;
  return values.every(Number.isInteger) ? FORMAT.whole : FORMAT.six;
}

export function addTerms(
  sheet: Report,
  { terms }: PolicySheet,
  policy: Policy,
  names: Map<string, string>,
  money: string,
): void {
  const factOf = ({ key, label, unit, help, value }: SheetTerm): Fact | false => {
    if (Array.isArray(value)) return false;
    const [name, format] = [names.get(key)!, unitFormat(unit, [value], money)];
    const given = givenOf(key) ?? '';
    if (given === 'termMonths' && policy.termDays !== undefined)
      return working('Steps', name, { value, format }, 'A term in trading days is taken in one step.');
    if (FIXED_GIVENS.includes(given)) return working(label, name, { value, format }, help);
    return input(label, name, value, format, unit === 'flag' && !given ? `1 for yes. ${help ?? ''}` : help);
  };
  sheet.facts(terms.map(factOf));
  for (const { key, label, unit, value } of terms) {
    if (!Array.isArray(value)) continue;
    const [, entries] = sheet.table(value, [
      [label, (_, place) => `Entry ${place + 1}${place === value.length - 1 ? ', and later' : ''}`],
      ['Value', (entry) => ({ value: entry, look: 'input' }), unitFormat(unit, value, money)],
    ]);
    sheet.names.set(names.get(key)!, entries);
  }
}
