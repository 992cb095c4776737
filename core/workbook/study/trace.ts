// One policy on one tail path, month by month.
import { type Basis, type PolicyTrace, tracePolicy, type TraceRow } from '../../reserving/index.ts';
import { tailCount } from '../../reserving/tail.ts';
import { percent, whole } from '../../runtime/format.ts';
import type { ValuedStudy } from '../../study/valuation.ts';
import { address, type Cell, fineMoneyFormat, FORMAT } from '../layout/cells.ts';
import { type Column, Listing, type Range, reference, type Report } from '../layout/sheet.ts';
import { addChecks, input, working } from './checks.ts';
import type { Source } from './source.ts';
import { type TraceColumn, traceColumns } from './trace-columns.ts';

/** The policy with the largest share of the CTE, on the path that sets the quantile reserve, or else on the worst. */
function chosenTrace({ request, valuation, shares }: ValuedStudy): { trace: PolicyTrace; reason: string } {
  const { paths, reserves } = valuation.summary;
  const [{ confidence, quantile }] = reserves;
  const tailLosses = shares.policies.map(({ tailLoss }) => tailLoss[0]);
  const policy = tailLosses.indexOf(tailLosses.reduce((most, loss) => Math.max(most, loss)));
  const path = valuation.worstPaths[quantile.value > 0 ? tailCount(paths, confidence) : 0];
  const trace = tracePolicy(request, policy, path);
  const which =
    tailLosses.length > 1 ? `Policy ${trace.policy.id}, which has the largest loss in the tail,` : 'The policy';
  const why = quantile.value > 0 ? `sets the quantile reserve at ${percent(confidence)}` : 'is the worst';
  return { trace, reason: `${which} on path ${whole(path + 1)}, which ${why}.` };
}

function openingRow({ policy }: PolicyTrace): Partial<Record<keyof TraceRow, Cell>> {
  return {
    month: { value: 0 },
    years: { value: 0 },
    indexFactor: { value: 1 },
    inForceEnd: { value: policy.count, formula: 'policy_count' },
    fundEnd: { value: policy.fund, formula: 'opening_fund' },
    maturityBenefitEnd: { value: policy.maturityBenefit, formula: 'maturity_guarantee' },
    deathBenefitEnd: { value: policy.deathBenefit, formula: 'death_guarantee' },
    accumulatedPresentValue: { value: 0 },
  };
}

function addTerms(
  sheet: Report,
  { policy, rows, loss }: PolicyTrace,
  basis: Basis,
  money: string,
  accumulated: Range,
): void {
  const rate = FORMAT.level;
  const [yearly, yesOrNo] = ['A year', '1 for yes, 0 for no'];
  sheet.facts([
    input(
      'Number of policies',
      'policy_count',
      policy.count,
      Number.isInteger(policy.count) ? FORMAT.whole : FORMAT.four,
    ),
    input('Fund', 'opening_fund', policy.fund, money),
    input('Maturity guarantee', 'maturity_guarantee', policy.maturityBenefit, money),
    input('Death guarantee', 'death_guarantee', policy.deathBenefit, money),
    input('Guaranteed withdrawal', 'yearly_withdrawal', policy.withdrawal, money, yearly),
    input('Contribution', 'monthly_contribution', policy.contribution, money, 'A month'),
    input('Roll-up', 'roll_up', policy.rollUp, rate, yearly),
    input('Ratchet', 'has_ratchet', Number(policy.ratchet), FORMAT.serial, yesOrNo),
    input('Fund fee', 'fund_fee', policy.fee, rate, yearly),
    input('Guarantee fee', 'guarantee_fee', policy.guaranteeFee, rate, 'A year, as part of the fund fee'),
    input('Dynamic lapses', 'has_dynamic_lapse', Number(basis.dynamicLapse), FORMAT.serial, yesOrNo),
    input('Dividend yield', 'dividend_yield', basis.dividendYield, rate, yearly),
    typeof basis.discountRate === 'number' && input('Discount rate', 'discount_rate', basis.discountRate, rate, yearly),
    working(
      'Last month',
      'last_month',
      { value: rows.at(-1)!.month, format: FORMAT.serial },
      policy.termMonths === undefined ? 'A term in trading days is taken in one step.' : undefined,
    ),
  ]);
  const last = { ...accumulated, firstRow: accumulated.firstRow + rows.length, count: 1 };
  const isPresentValue = basis.loss === 'present-value';
  addChecks(sheet, [
    {
      label: isPresentValue ? 'Present value of claims less income' : 'Greatest accumulated deficiency',
      name: 'traced_loss',
      // The opening row's 0 is the floor.
      formula: isPresentValue ? reference(last) : `MAX(${reference(accumulated)})`,
      value: loss,
      format: money,
    },
  ]);
}

export function traceSheet({ valued, masthead }: Source, recompute: Report): Listing | undefined {
  if (!valued) return undefined;
  const { trace, reason } = chosenTrace(valued);
  const { policy, rows } = trace;
  const { basis } = valued.request;
  const columns = traceColumns({
    followsFirstIndex: !policy.weights,
    hasFlatRate: typeof basis.discountRate === 'number',
    hasAge: Boolean(basis.mortality),
  });
  const sheet = new Listing(
    'Trace',
    'One policy on one path',
    masthead,
    `${reason} Shaded cells come from the path and the basis; the others are formulas, on the terms on the Recompute ` +
      'sheet. The fund and the guarantees are for one policy. Claims and income are for all the policies in force.',
  );
  const money = fineMoneyFormat(Math.max(policy.fund, policy.maturityBenefit, policy.deathBenefit, policy.withdrawal));
  const opening = openingRow(trace);
  const placeOf = (key: string): number => columns.findIndex((column) => column.key === key);
  const columnOf = ({ key, heading, format = money, formula }: TraceColumn): Column<TraceRow | null> => [
    heading,
    (row, _, sheetRow) => {
      if (!row) return opening[key];
      const value = Number(row[key]);
      if (!formula) return { value, look: ['month', 'years', 'age'].includes(key) ? undefined : 'input' };
      const cellAt = (_: string, above: string, name: string): string =>
        address(sheetRow - above.length, placeOf(name));
      return { value, formula: formula.replace(/\{(\^?)(\w+)\}/g, cellAt) };
    },
    format,
  ];
  const ranges = sheet.add([null, ...rows], columns.map(columnOf));
  recompute.section('Loss of one policy on one path', `${reason} The Trace sheet projects it from these terms.`);
  addTerms(recompute, trace, basis, money, ranges.at(-1)!);
  return sheet;
}
