// The path that sets the reserve: each policy's loss on it, and the policies that are traced along it.
import { rulesFinder } from '../../reserving/contracts.ts';
import { type PolicyTrace, tracePolicy } from '../../reserving/index.ts';
import { finalIndexFactors, policyLossesOn } from './path-detail.ts';
import { pathNumberAt, quantileRank } from '../../reserving/sampling/valued-paths.ts';
import { percent, whole } from '../../runtime/format.ts';
import { jobOf, type Run } from '../../study/engine.ts';
import { bookedOf, figureName, inSentence } from '../../study/reports/measures.ts';
import type { ValuedStudy } from '../../study/reserve/valuation.ts';
import { isPlainGuarantee } from './plain-guarantee.ts';

const MOST_TRACES = 5;

export interface ChosenTrace {
  trace: PolicyTrace;
  /** The policy's index in the book. */
  row: number;
  /** Why this policy and this path, as a sentence. */
  reason: string;
}

export interface ReservePath {
  /** "path 12, which sets the quantile reserve at 95%". */
  description: string;
  path: number;
  /**
   * The name of the figure that equals this path's loss. Absent if the reserve is 0, when the worst path is used
   * instead.
   */
  sets?: string;
  loss: number;
  policyLosses: Float64Array;
  /** Under greatest deficiency, the month up to which the policies' losses are taken. */
  peakMonth?: number;
  traces: ChosenTrace[];
  /** For a plain maturity guarantee, the final index over today's by path number. */
  indexFactors?: Float64Array;
}

/** Each product's policy with the largest loss in the tail. */
function chosenTraces({ request, shares }: ValuedStudy, path: number, description: string): ChosenTrace[] {
  const rulesOf = rulesFinder(request.products);
  const tailLoss = (row: number): number => shares.policies[row].tailLoss[0];
  const byProduct = Map.groupBy(request.policies.keys(), (row) => rulesOf(request.policies[row]).definition.name);
  const rows = [...byProduct.values()]
    .map((own) => own.reduce((best, row) => (tailLoss(row) > tailLoss(best) ? row : best)))
    .sort((a, b) => tailLoss(b) - tailLoss(a));
  return rows.slice(0, MOST_TRACES).map((row) => {
    const trace = tracePolicy(request, row, path);
    const among = rows.length > 1 ? ` of those under "${trace.sheet.product}"` : '';
    const reason =
      request.policies.length > 1
        ? `Policy ${trace.policy.id} has the largest loss in the tail${among}. It is traced on ${description}.`
        : `The policy is traced on ${description}.`;
    return { trace, row, reason };
  });
}

/** At the confidence level that the study books. */
export async function reservePathOf(run: Run, valued: ValuedStudy): Promise<ReservePath> {
  const { request, valuation } = valued;
  const { summary, worstPaths, losses, workings } = valuation;
  const { confidence, quantile } = summary.reserves[bookedOf(run.study).place];
  const setting = quantile.value > 0 ? worstPaths[quantileRank(valuation, confidence)] : undefined;
  const place = setting ?? worstPaths[0];
  const path = pathNumberAt(valuation, place);
  const sets = setting === undefined ? undefined : inSentence(figureName('quantile', confidence, run.study));
  const why = sets ? `sets the ${sets}` : `is the worst (the quantile at ${percent(confidence)} is no loss)`;
  const description = `path ${whole(path + 1)}, which ${why}`;
  const traces = chosenTraces(valued, path, description);
  const job = jobOf(run, 'Writing the workbook');
  const isPlain = isPlainGuarantee(request, traces[0].trace);
  return {
    ...{ description, path, sets, traces, loss: losses[place], peakMonth: workings.peakMonths?.[place] },
    policyLosses: await policyLossesOn(request, valuation, place, job),
    indexFactors: isPlain ? await finalIndexFactors(request, valuation, job, run.engine.paths) : undefined,
  };
}
