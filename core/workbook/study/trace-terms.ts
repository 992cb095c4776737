// What a trace's formulas read: the policy's terms and its product's inputs, as named cells.
import { givenOf } from '../../products/check.ts';
import type { Unit } from '../../products/definition.ts';
import type { PolicyGiven } from '../../products/givens.ts';
import type { PolicySheet, PolicyTrace, SheetTerm } from '../../reserving/index.ts';
import { FORMAT } from '../layout/cells.ts';
import type { Fact, Report } from '../layout/sheet.ts';
import { input, MOVES_RESERVE, working } from './checks.ts';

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

/** These terms determine the trace's rows or its basis rates, so they are not inputs that the user may change. */
const FIXED_TERMS = ['termMonths', 'durationMonths', 'monthsSinceAnniversary', 'age', 'isFemale', 'stepYears'];

/** The defined name of each term, by its key. An input whose name is not in Latin letters is named by its position. */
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

/** `effectOf` says whether a term moves the reserve. Terms that do are listed first, and fixed terms last. */
export function addTerms(
  sheet: Report,
  { sheet: { terms }, policy }: Pick<PolicyTrace, 'sheet' | 'policy'>,
  names: Map<string, string>,
  money: string,
  effectOf: (key: string) => string,
): void {
  const isFixed = (key: string): boolean => FIXED_TERMS.includes(givenOf(key) ?? key);
  const rank = ({ key }: SheetTerm): number => (isFixed(key) ? 2 : effectOf(key) === MOVES_RESERVE ? 0 : 1);
  const factOf = ({ key, label, unit, help = '', value }: SheetTerm): Fact | false => {
    if (Array.isArray(value)) return false;
    const [name, format] = [names.get(key)!, unitFormat(unit, [value], money)];
    if (givenOf(key) === 'termMonths' && policy.termDays !== undefined)
      return working('Steps', name, { value, format }, 'A term in trading days is taken in one step.');
    if (isFixed(key)) return working(label, name, { value, format }, help);
    return input(label, name, value, format, effectOf(key), unit === 'flag' && !givenOf(key) ? '1 for yes.' : '', help);
  };
  sheet.moreFacts(terms.toSorted((a, b) => rank(a) - rank(b)).map(factOf));
  for (const { key, label, unit, value } of terms) {
    if (!Array.isArray(value)) continue;
    const [, entries] = sheet.table(value, [
      [label, (_, place) => `Entry ${place + 1}${place === value.length - 1 ? ', and later' : ''}`],
      ['Value', (entry) => ({ value: entry, look: 'input' }), unitFormat(unit, value, money)],
      ['', () => effectOf(key)],
    ]);
    sheet.names.set(names.get(key)!, entries);
  }
}
