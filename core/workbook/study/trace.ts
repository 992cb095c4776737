// One policy of each product on the path that sets the reserve, month by month.
import { givenKey } from '../../products/check.ts';
import type { Basis } from '../../reserving/index.ts';
import { fineMoneyFormat, FORMAT, type Range } from '../layout/cells.ts';
import { cellAt, Listing, type Masthead, reference, type Report } from '../layout/sheet.ts';
import { addChecks, type Check, input, LEAVES_RESERVE, MOVES_RESERVE, working } from './checks.ts';
import { addLossTerms, effectOnPlainReserve } from './plain-guarantee.ts';
import type { Rates } from './rates.ts';
import type { ChosenTrace } from './reserve-path.ts';
import { followsCurve, followsIndex, traceColumns, valuesOf } from './trace-formulas.ts';
import { PolicyRates } from './trace-rates.ts';
import { addTerms, termNames } from './trace-terms.ts';

export interface TraceContext {
  basis: Basis;
  rates: Rates;
  masthead: Masthead;
  /** For a plain maturity guarantee, each path's loss is a formula on the trace's terms. */
  isPlain?: boolean;
  isRiskNeutral?: boolean;
  /** A policy's loss on the Policies sheet, and under greatest deficiency the month up to which it is taken. */
  listedLoss?: (row: number) => { formula: string; value: number; upToMonth?: number } | undefined;
}

/** The dividend yield and the discount rate, which all the traces share. */
function addMarketInputs(recompute: Report, traces: ChosenTrace[], context: TraceContext): void {
  const { basis, isPlain, isRiskNeutral } = context;
  const { dividendYield, discountRate } = basis;
  const remarks = [
    isPlain ? MOVES_RESERVE : LEAVES_RESERVE,
    'A year.',
    isRiskNeutral ? 'The paths keep the drift that they were simulated with.' : '',
  ];
  const sheets = traces.map(({ trace }) => trace.sheet);
  const isOnCurve = sheets.every((sheet) => followsCurve(sheet, basis));
  recompute.facts([
    sheets.some((sheet) => followsIndex(sheet, basis)) &&
      input('Dividend yield', 'dividend_yield', dividendYield, FORMAT.level, ...remarks),
    typeof discountRate === 'number' &&
      (isOnCurve
        ? input('Discount rate', 'discount_rate', discountRate, FORMAT.level, ...remarks)
        : working(
            'Discount rate',
            'discount_rate',
            { value: discountRate, format: FORMAT.level },
            `${LEAVES_RESERVE} Interest is random, so the trace has its path's own discount factors.`,
          )),
  ]);
}

function lossChecks(
  { trace, row }: ChosenTrace,
  accumulated: Range,
  { basis, listedLoss }: TraceContext,
  prefix: string,
  format: string,
): Check[] {
  const listed = listedLoss?.(row);
  const own = { name: `${prefix}traced_loss`, value: trace.loss, format };
  if (basis.loss === 'present-value') {
    const label = listed ? 'Traced loss, against the Policies sheet' : 'Present value of outgo less income';
    return [{ ...own, label, formula: reference(cellAt(accumulated, -1)), engineFormula: listed?.formula }];
  }
  // The range includes the opening row's 0, which floors the deficiency at 0.
  const greatest = { ...own, label: 'Greatest accumulated deficiency', formula: `MAX(${reference(accumulated)})` };
  if (!listed) return [greatest];
  const step = valuesOf(trace.sheet, givenKey('years')).findLastIndex((years) => 12 * years < listed.upToMonth! + 1e-9);
  return [
    greatest,
    {
      label: `Loss to month ${listed.upToMonth}, against the Policies sheet`,
      name: `${prefix}traced_share`,
      formula: reference(cellAt(accumulated, step)),
      engineFormula: listed.formula,
      value: listed.value,
      format,
    },
  ];
}

/** The first is the sheet Trace. The second is Trace 2, whose defined names start with `trace2_`, and so on. */
export function addTraces(recompute: Report, traces: ChosenTrace[], context: TraceContext): Listing[] {
  const { basis, rates, masthead, isPlain } = context;
  const effect = isPlain ? MOVES_RESERVE : LEAVES_RESERVE;
  return traces.map((chosen, place) => {
    const { trace, reason } = chosen;
    const { policy } = trace;
    const [name, prefix] = place === 0 ? ['Trace', ''] : [`Trace ${place + 1}`, `trace${place + 1}_`];
    const product = traces.length > 1 ? `: ${trace.sheet.product}` : '';
    const sheet = new Listing(
      name,
      `One policy on one path${product}`,
      masthead,
      `${reason} Shaded cells are values from the path: changing one does not move the reserve. The formulas read ` +
        `the Recompute ${rates.sheet ? 'and Rates sheets' : 'sheet'}. Amounts are for one policy in force today. ` +
        'The net outgo and the present values are multiplied by the number of policies.',
    );
    sheet.canBeSorted = false;
    const { fund, maturityBenefit, deathBenefit, withdrawal, contribution } = policy;
    const money = fineMoneyFormat(Math.max(fund, maturityBenefit, deathBenefit, withdrawal, contribution));
    const names = termNames(trace.sheet, prefix);
    const policyRates = new PolicyRates(policy, basis, rates, prefix);
    const columns = traceColumns(trace, { basis, rates, policyRates, names, money });
    const ranges = sheet.add(trace.sheet.rows, [...columns.values()]);

    recompute.section(
      isPlain ? 'The policy and the basis' : `Loss of one policy on one path${product}`,
      `${reason} The ${name} sheet projects it from these inputs.`,
    );
    if (place === 0) addMarketInputs(recompute, traces, context);
    const [deaths, lapses] = ['deathRate', 'lapseRate'].map((rate) => columns.has(givenKey(rate)));
    recompute.moreFacts(policyRates.inputs({ deaths, lapses }, effect));
    addTerms(recompute, trace, names, money, isPlain ? effectOnPlainReserve : () => effect);
    addChecks(recompute, lossChecks(chosen, ranges.at(-1)!, context, prefix, money));
    if (isPlain)
      addLossTerms(recompute, trace.sheet, new Map([...columns.keys()].map((key, i) => [key, ranges[i]])), money);
    return sheet;
  });
}
