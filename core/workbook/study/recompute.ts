// The reserve's part of the Recompute sheet, and the listings that its formulas run over.
import { isRiskNeutral } from '../../reserving/plan.ts';
import { whole } from '../../runtime/format.ts';
import { bookedOf, figureName } from '../../study/reports/measures.ts';
import { present } from '../../report/blocks.ts';
import { fineMoneyFormat } from '../layout/cells.ts';
import { cellsOf, type Listing, reference, Report } from '../layout/sheet.ts';
import { addChecks } from './checks.ts';
import { type CurveCells, pathLossesSheet } from './path-losses.ts';
import type { PolicyCells } from './policies.ts';
import { ratesOf } from './rates.ts';
import type { Source } from './source.ts';
import { followsCurve } from './trace-formulas.ts';
import { addTraces, type TraceContext } from './trace.ts';

export function recomputeSheet({ masthead, reservePath }: Source): Report {
  const sheet = new Report('Recompute', 'Recompute the figures', masthead);
  sheet.text(
    'Shaded cells with blue figures are inputs. Change one, and the figures "By formula" follow. The figures on the ' +
      "Summary and the other reports are the engine's, and stay as they are." +
      (reservePath && !reservePath.indexFactors
        ? ' To value the reserve on other terms or another basis, change the study in HSI Reserve: only for a single ' +
          'plain maturity guarantee, at fixed interest, can a formula give the loss on every path.'
        : ''),
  );
  return sheet;
}

function addPolicySums(sheet: Report, { study, result, reservePath }: Source, cells: PolicyCells): void {
  const { description, path, sets, loss, peakMonth } = reservePath!;
  const { confidence, place } = bookedOf(study);
  const cte = result.reserves![place].cte.value;
  const format = fineMoneyFormat(Math.max(cte, loss));
  sheet.section(
    'From the policies to the reserve',
    `The Policies sheet lists each policy's loss on ${description}.` +
      (peakMonth === undefined
        ? ''
        : ` Each is taken up to month ${peakMonth}, when the book's deficiency is greatest.`),
  );
  addChecks(sheet, [
    {
      label: `Sum of the losses on path ${whole(path + 1)}${sets ? `, against the ${sets}` : ''}`,
      name: 'policy_losses_sum',
      formula: `SUM(${reference(cells.pathLosses)})`,
      value: loss,
      format,
    },
    {
      label: `Sum of the shares of the ${figureName('cte', confidence, study)}`,
      name: 'policy_shares_sum',
      formula: `SUM(${reference(cells.cteShares[place])})`,
      value: cte,
      format,
    },
  ]);
}

/** Looks a policy's loss up by its row number, so that the Policies sheet can be sorted. */
function listedLossIn({ rowNumbers, pathLosses }: PolicyCells, { reservePath }: Source): TraceContext['listedLoss'] {
  const listed = new Set(cellsOf(rowNumbers).map((cell) => cell?.value));
  return (row) =>
    listed.has(row + 1)
      ? {
          formula: `SUMIF(${reference(rowNumbers)},${row + 1},${reference(pathLosses)})`,
          value: reservePath!.policyLosses[row],
          upToMonth: reservePath!.peakMonth,
        }
      : undefined;
}

/** Gives the Rates, Path losses and Trace sheets. */
export function addReserveChecks(sheet: Report, source: Source, curve?: CurveCells, policies?: PolicyCells): Listing[] {
  const { valued, reservePath, masthead } = source;
  if (!valued || !reservePath || !curve || !policies) return [];
  const { request } = valued;
  const { basis } = request;
  const isPlain = reservePath.indexFactors !== undefined;
  const isBook = request.policies.length > 1;
  const effect = isPlain
    ? 'Changing a rate moves the trace, and the reserve on the Recompute sheet.'
    : 'Changing a rate moves the trace. It does not move the reserve.' +
      (followsCurve(reservePath.traces[0].trace.sheet, basis)
        ? ''
        : ' Interest is random, so a spot rate moves neither.');
  const rates = ratesOf(basis, masthead, effect);
  const pathLosses = pathLossesSheet(source, sheet, curve);
  if (isBook) addPolicySums(sheet, source, policies);
  const traces = addTraces(sheet, reservePath.traces, {
    ...{ basis, rates, masthead, isPlain, isRiskNeutral: isRiskNeutral(request) },
    listedLoss: listedLossIn(policies, source),
  });
  return present([rates.sheet, pathLosses, ...traces]);
}
