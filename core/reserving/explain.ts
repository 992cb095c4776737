// Where the reserve comes from: by policy, by product and by year. Only the worst paths are projected again.
import type { Job } from '../runtime/job.ts';
import { addSums, type BookSums, emptySums } from './blocks.ts';
import type { PathCache } from './cache.ts';
import { cashFlowsByYear } from './cash-flows.ts';
import { productNameOf } from './contracts.ts';
import { projectGroups } from './sampling/chosen.ts';
import { type Plan, planOf } from './plan.ts';
import { samePaths } from './sampling/valued-paths.ts';
import { type PathGroup, tailGroups } from './tail-groups.ts';
import { tailCount } from './tail.ts';
import type { BookExplanation, BookValuation, Share, Valuation } from './types.ts';

/** For each band (see tail-groups.ts), the weighted sums over its paths and those of all worse bands. */
async function runningSums(
  plan: Plan,
  groups: PathGroup[],
  bands: number,
  { sample, workings: { peakMonths } }: BookValuation,
  job: Job,
  cache?: PathCache,
): Promise<BookSums[]> {
  const places =
    peakMonths && sample && !sample.shift
      ? new Map(Array.from(sample.paths, (path, place) => [path, place]))
      : undefined;
  const sums = Array.from({ length: bands }, () => emptySums(plan.book));
  await projectGroups(
    plan,
    groups.map(({ paths }) => paths),
    job,
    cache,
    (result, group) => addSums(sums[groups[group].band], result, groups[group].weight),
    peakMonths && ((path) => peakMonths[places?.get(path) ?? path]),
  );
  for (let position = 1; position < sums.length; position++) addSums(sums[position], sums[position - 1]);
  return sums;
}

function byProduct(policies: BookExplanation['policies']): BookExplanation['products'] {
  return [...Map.groupBy(policies, (policy) => policy.product)].map(([product, members]) => {
    const total = (figure: (share: Share) => number): number => members.reduce((sum, share) => sum + figure(share), 0);
    return {
      product,
      rows: members.length,
      count: total((share) => share.count),
      fund: total((share) => share.fund),
      meanLoss: total((share) => share.meanLoss),
      tailLoss: members[0].tailLoss.map((_, level) => total((share) => share.tailLoss[level])),
      cte: members[0].cte.map((_, level) => total((share) => share.cte[level])),
    };
  });
}

/**
 * `valuation` is what `valueBook` gave for the same request. Under greatest deficiency, a policy's loss on a path is
 * the present value of its cash flows up to the month in which the book's deficiency peaks, so that shares add up.
 */
export async function explainBook(
  request: Valuation,
  valuation: BookValuation,
  job: Job,
  cache?: PathCache,
): Promise<BookExplanation> {
  return explainPlan(planOf(samePaths(request, valuation.summary.paths, valuation.sample)), valuation, job, cache);
}

/** The same, from the plan that was valued. */
export async function explainPlan(
  plan: Plan,
  valuation: BookValuation,
  job: Job,
  cache?: PathCache,
): Promise<BookExplanation> {
  const { request } = plan;
  const { summary, workings } = valuation;
  const { paths } = summary;
  const { peakMonths } = workings;
  const tails = request.confidence.map((confidence) => tailCount(paths, confidence));
  const ends = [...new Set(tails)].sort((a, b) => a - b);
  const withRest = peakMonths !== undefined;
  const groups = tailGroups(valuation, ends, withRest);
  const sums = await runningSums(plan, groups, ends.length + Number(withRest), valuation, job, cache);

  const tailSums = tails.map((tail) => sums[ends.indexOf(tail)]);
  const policies = request.policies.map((policy, row) => {
    const tailLoss = tailSums.map(({ policyValues }, level) => policyValues[row] / tails[level]);
    return {
      id: policy.id,
      product: productNameOf(policy),
      count: policy.count,
      fund: policy.count * policy.fund,
      meanLoss: peakMonths ? sums[ends.length].policyValues[row] / paths : workings.policyPresentValues[row],
      tailLoss,
      cte: tailLoss.map((loss, level) => (summary.reserves[level].cte.value > 0 ? loss : 0)),
    };
  });
  const tail = request.confidence.map((confidence, level) => ({
    confidence,
    years: cashFlowsByYear(tailSums[level].flows, tails[level]),
  }));
  return {
    confidence: request.confidence,
    policies,
    products: byProduct(policies),
    cashFlows: { expected: workings.cashFlows, tail },
  };
}
