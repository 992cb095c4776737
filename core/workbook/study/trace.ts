// One policy of each product on one tail path, month by month.
import { rulesFinder } from '../../reserving/contracts.ts';
import { type Basis, type PolicyTrace, tracePolicy } from '../../reserving/index.ts';
import { percent, whole } from '../../runtime/format.ts';
import { reservePath } from '../../study/traced-path.ts';
import type { ValuedStudy } from '../../study/valuation.ts';
import { fineMoneyFormat, FORMAT } from '../layout/cells.ts';
import { Listing, type Masthead, reference, type Report } from '../layout/sheet.ts';
import { addChecks, input } from './checks.ts';
import type { Source } from './source.ts';
import { traceColumns } from './trace-formulas.ts';
import { addTerms, termNames } from './trace-terms.ts';

const MOST_TRACES = 5;

export interface ChosenTrace {
  trace: PolicyTrace;
  /** Why this policy and this path, as a sentence. */
  reason: string;
}

/** Each product's policy with the largest loss in the tail, on the path that sets the quantile reserve, or else the worst. */
function chosenTraces({ request, valuation, shares }: ValuedStudy): ChosenTrace[] {
  const rulesOf = rulesFinder(request.products);
  const tailLoss = (row: number): number => shares.policies[row].tailLoss[0];
  const byProduct = Map.groupBy(request.policies.keys(), (row) => rulesOf(request.policies[row]).definition.name);
  const rows = [...byProduct.values()]
    .map((own) => own.reduce((best, row) => (tailLoss(row) > tailLoss(best) ? row : best)))
    .sort((a, b) => tailLoss(b) - tailLoss(a));
  const setting = reservePath(valuation);
  const path = setting?.path ?? valuation.worstPaths[0];
  const why = setting ? `sets the quantile reserve at ${percent(request.confidence[0])}` : 'is the worst';
  return rows.slice(0, MOST_TRACES).map((row) => {
    const trace = tracePolicy(request, row, path);
    const among = rows.length > 1 ? ` of those under "${trace.sheet.product}"` : '';
    const which =
      request.policies.length > 1
        ? `Policy ${trace.policy.id}, which has the largest loss in the tail${among},`
        : 'The policy';
    return { trace, reason: `${which} on path ${whole(path + 1)}, which ${why}.` };
  });
}

/** The first is the sheet Trace. The second is Trace 2, whose defined names start with `trace2_`, and so on. */
export function addTraces(recompute: Report, traces: ChosenTrace[], basis: Basis, masthead: Masthead): Listing[] {
  return traces.map(({ trace, reason }, place) => {
    const { policy, loss } = trace;
    const [name, prefix] = place === 0 ? ['Trace', ''] : [`Trace ${place + 1}`, `trace${place + 1}_`];
    const product = traces.length > 1 ? `: ${trace.sheet.product}` : '';
    const sheet = new Listing(
      name,
      `One policy on one path${product}`,
      masthead,
      `${reason} Shaded cells come from the path and the basis; the others are formulas, on the terms on the Recompute ` +
        "sheet. Amounts are for one policy in force today, and from the net outgo on, for all the row's policies.",
    );
    const { fund, maturityBenefit, deathBenefit, withdrawal, contribution } = policy;
    const money = fineMoneyFormat(Math.max(fund, maturityBenefit, deathBenefit, withdrawal, contribution));
    const names = termNames(trace.sheet, prefix);
    const accumulated = sheet.add(trace.sheet.rows, traceColumns(trace, basis, names, money)).at(-1)!;

    recompute.section(
      `Loss of one policy on one path${product}`,
      `${reason} The ${name} sheet projects it from these terms.`,
    );
    if (place === 0) {
      const { dividendYield, discountRate } = basis;
      recompute.facts([
        input('Dividend yield', 'dividend_yield', dividendYield, FORMAT.level, 'A year.'),
        typeof discountRate === 'number' &&
          input('Discount rate', 'discount_rate', discountRate, FORMAT.level, 'A year.'),
      ]);
    }
    addTerms(recompute, trace.sheet, policy, names, money);
    const last = { ...accumulated, firstRow: accumulated.firstRow + accumulated.count - 1, count: 1 };
    const isPresentValue = basis.loss === 'present-value';
    addChecks(recompute, [
      {
        label: isPresentValue ? 'Present value of outgo less income' : 'Greatest accumulated deficiency',
        name: `${prefix}traced_loss`,
        // The opening row's 0 is the floor.
        formula: isPresentValue ? reference(last) : `MAX(${reference(accumulated)})`,
        value: loss,
        format: money,
      },
    ]);
    return sheet;
  });
}

export function traceSheets({ valued, masthead }: Source, recompute: Report): Listing[] {
  return valued ? addTraces(recompute, chosenTraces(valued), valued.request.basis, masthead) : [];
}
