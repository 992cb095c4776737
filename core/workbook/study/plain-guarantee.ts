// A plain maturity guarantee: its loss on a path depends on the final index alone, so a formula can give it.
import { givenKey, givenOf } from '../../products/check.ts';
import { followsStandardRules, rulesFinder } from '../../reserving/contracts.ts';
import type { PolicySheet, PolicyTrace, Valuation } from '../../reserving/index.ts';
import { FORMAT, type Range } from '../layout/cells.ts';
import { cellAt, reference, type Report } from '../layout/sheet.ts';
import { LEAVES_RESERVE, MOVES_RESERVE, working } from './checks.ts';
import { followsCurve, followsIndex, valuesOf } from './trace-formulas.ts';
import { termNames } from './trace-terms.ts';

/** Any of these terms makes the loss path-dependent. So do dynamic lapses, if there are lapses. */
const PATH_DEPENDENT = ['deathBenefit', 'withdrawal', 'contribution', 'ratchet', 'maturityRatchet', 'guaranteeFee'];
const DYNAMIC_LAPSE = 'dynamicLapse';
const IN_THE_LOSS = ['count', 'fund', 'maturityBenefit', 'rollUp', 'maturityRollUp', 'fee'];
const LAPSE_RATE = givenKey('lapseRate');

/** The defined name of a cell that is 1 while the guarantee is still plain. */
export const IS_PLAIN = 'is_plain';

const nameOf = (key: string): string => givenOf(key) ?? key;

export function isPlainGuarantee({ policies, products, basis }: Valuation, { sheet, policy }: PolicyTrace): boolean {
  const hasLapses = valuesOf(sheet, LAPSE_RATE).some((rate) => rate > 0);
  const barred = hasLapses ? [...PATH_DEPENDENT, DYNAMIC_LAPSE] : PATH_DEPENDENT;
  return (
    policies.length === 1 &&
    followsStandardRules(rulesFinder(products)(policy)) &&
    sheet.terms.every(({ key, value }) => value === 0 || !barred.includes(nameOf(key))) &&
    followsIndex(sheet, basis) &&
    followsCurve(sheet, basis)
  );
}

/** What changing one of the policy's terms does. */
export function effectOnPlainReserve(key: string): string {
  const name = nameOf(key);
  if (IN_THE_LOSS.includes(name)) return MOVES_RESERVE;
  const isBarred = PATH_DEPENDENT.includes(name) || name === DYNAMIC_LAPSE;
  return isBarred ? 'Moves only the trace. The reserve can be recomputed only while this is 0.' : LEAVES_RESERVE;
}

/** The loss formula for a path whose index factor is in the cell `factor`. */
export const lossFormula = (factor: string): string =>
  `shortfall_value*MAX(final_guarantee-final_fund_per_factor*${factor},0)`;

/** The three figures that `lossFormula` reads, from the last row of the trace. `columns` are the trace's, by key. */
export function addLossTerms(
  sheet: Report,
  policySheet: PolicySheet,
  columns: Map<string, Range>,
  money: string,
): void {
  const last = (key: string): string => reference(cellAt(columns.get(key)!, -1));
  const final = (key: string): number => valuesOf(policySheet, key).at(-1)!;
  const [factor, discount] = [givenKey('indexFactor'), givenKey('discountFactor')];
  const names = termNames(policySheet, '');
  const count = policySheet.terms.find(({ key }) => key === givenKey('count'))!.value as number;
  const barred = [...names].filter(([key]) => PATH_DEPENDENT.includes(nameOf(key))).map(([, name]) => `${name}=0`);
  const dynamicLapses = `${names.get(givenKey(DYNAMIC_LAPSE))}*SUM(${reference(columns.get(LAPSE_RATE)!)})=0`;
  sheet.section(
    'Loss on each path',
    'The loss is C × MAX(A − B × index factor, 0). A, B and C are the same on every path, and come from the last row of the trace.',
  );
  sheet.facts([
    working('A: guarantee at maturity', 'final_guarantee', {
      value: final('maturityGuarantee'),
      formula: last('maturityGuarantee'),
      format: money,
    }),
    working(
      'B: fund at maturity',
      'final_fund_per_factor',
      { value: final('account') / final(factor), formula: `${last('account')}/${last(factor)}`, format: money },
      'If the index ends where it starts. After dividends and fees.',
    ),
    working(
      'C: value of a shortfall of 1',
      'shortfall_value',
      {
        value: count * final('inForce') * final(discount),
        formula: `${names.get(givenKey('count'))}*${last('inForce')}*${last(discount)}`,
        format: FORMAT.six,
      },
      'Policies in force at maturity, times the discount factor.',
    ),
    working(
      'Plain guarantee',
      IS_PLAIN,
      { value: 1, formula: `IF(AND(${[...barred, dynamicLapses].join(',')}),1,0)`, format: FORMAT.serial },
      '1 while no term makes the loss depend on the whole path.',
    ),
  ]);
}
