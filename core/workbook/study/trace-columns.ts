// The monthly projection as formulas, in the order of the calculation. {key} is that column's cell in the same row,
// and {^key} the one in the row above. A column without a formula holds the engine's values.
import type { TraceRow } from '../../reserving/index.ts';
import { FORMAT } from '../layout/cells.ts';

export interface TraceColumn {
  key: keyof TraceRow;
  heading: string;
  /** Amounts have none: theirs follows the size of the policy. */
  format?: string;
  formula?: string;
}

const rateOver = (annualRate: string): string => `(1-(1-${annualRate})^{stepYears})`;

function benefit(key: string, terms: string): string {
  return `IF(${terms}>0,{^${key}End}+{contribution},0)`;
}

function renewed(key: string, terms: string): string {
  const rolledUp = `MAX({${key}}-{withdrawal},0)*(1+roll_up)`;
  return `IF(AND({anniversary}=1,${terms}>0),MAX(${rolledUp},IF(has_ratchet=1,{fundEnd},0)),{${key}})`;
}

export function traceColumns(facts: {
  followsFirstIndex: boolean;
  hasFlatRate: boolean;
  hasAge: boolean;
}): TraceColumn[] {
  const { serial, six, finePercent } = FORMAT;
  const column = (key: keyof TraceRow, heading: string, formula?: string | false, format?: string): TraceColumn => ({
    key,
    heading,
    formula: formula || undefined,
    format,
  });
  const dynamicLapse = 'MAX(0.5,MIN(1,1-1.25*(MAX({maturityBenefit},{withdrawalsDue})/{fundAfterFee}-1.1)))';
  return [
    column('month', 'Month', false, serial),
    column('years', 'Time, years', false, FORMAT.four),
    column('stepYears', 'Step, years', '{years}-{^years}', FORMAT.four),
    column('indexFactor', "Index over today's", false, six),
    column(
      'indexGrowth',
      "Growth of the fund's indices",
      facts.followsFirstIndex && '{indexFactor}/{^indexFactor}',
      six,
    ),
    column('fundGrowth', 'Growth with dividends', '{indexGrowth}*(1+dividend_yield)^{stepYears}', six),
    column('contribution', 'Contribution', 'monthly_contribution'),
    column('fundBeforeFee', 'Fund before fee', '({^fundEnd}+{contribution})*{fundGrowth}'),
    column('fee', 'Fee', `{fundBeforeFee}*${rateOver('fund_fee')}`),
    column('fundAfterFee', 'Fund after fee', '{fundBeforeFee}-{fee}'),
    column('feeIncome', 'Guarantee fee income', 'IF(fund_fee>0,{^inForceEnd}*{fee}*guarantee_fee/fund_fee,0)'),
    column('maturityBenefit', 'Maturity guarantee', benefit('maturityBenefit', 'maturity_guarantee')),
    column('deathBenefit', 'Death guarantee', benefit('deathBenefit', 'death_guarantee')),
    ...(facts.hasAge ? [column('age', 'Age', false, serial)] : []),
    column('annualDeathRate', 'Annual death rate', false, finePercent),
    column('deaths', 'Deaths', `{^inForceEnd}*${rateOver('{annualDeathRate}')}`, six),
    column('deathClaims', 'Death claims', '{deaths}*MAX({deathBenefit}-{fundAfterFee},0)'),
    column('annualLapseRate', 'Annual lapse rate', false, FORMAT.percent),
    column('withdrawalsDue', 'Withdrawals still due', 'yearly_withdrawal*(INT((last_month-{month})/12)+1)'),
    column(
      'lapseMultiplier',
      'Lapse multiplier',
      `IF({fundAfterFee}>0,IF(has_dynamic_lapse=1,${dynamicLapse},1),0)`,
      FORMAT.four,
    ),
    column('lapses', 'Lapses', `({^inForceEnd}-{deaths})*${rateOver('{annualLapseRate}*{lapseMultiplier}')}`, six),
    column('inForceEnd', 'Policies in force', '{^inForceEnd}-{deaths}-{lapses}', six),
    column('anniversary', 'Anniversary (1 if so)', 'IF(MOD(last_month-{month},12)=0,1,0)', serial),
    column('withdrawal', 'Withdrawal', '{anniversary}*yearly_withdrawal'),
    column('withdrawalClaims', 'Withdrawal claims', '{inForceEnd}*MAX({withdrawal}-{fundAfterFee},0)'),
    column('fundEnd', 'Closing fund', 'MAX({fundAfterFee}-{withdrawal},0)'),
    column('maturityBenefitEnd', 'Closing maturity guarantee', renewed('maturityBenefit', 'maturity_guarantee')),
    column('deathBenefitEnd', 'Closing death guarantee', renewed('deathBenefit', 'death_guarantee')),
    column(
      'maturityClaims',
      'Maturity claims',
      'IF({month}=last_month,{inForceEnd}*MAX({maturityBenefitEnd}-{fundEnd},0),0)',
    ),
    column('netCashFlow', 'Claims less income', '{deathClaims}+{withdrawalClaims}+{maturityClaims}-{feeIncome}'),
    column('discountFactor', 'Discount factor', facts.hasFlatRate && '1/(1+discount_rate)^{years}', six),
    column('presentValue', 'Present value', '{netCashFlow}*{discountFactor}'),
    column('accumulatedPresentValue', 'Accumulated present value', '{^accumulatedPresentValue}+{presentValue}'),
  ];
}
