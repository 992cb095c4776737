// Where the reserve comes from: by policy, by product and by year. Only the worst paths are projected again.
import type { Job } from '../runtime/job.ts';
import { addSums, emptySums } from './blocks.ts';
import type { PathCache } from './cache.ts';
import { cashFlowsByYear } from './cash-flows.ts';
import { productNameOf } from './contracts.ts';
import { projectGroups } from './sampling/chosen.ts';
import { type Plan, planOf } from './plan.ts';
import { pathNumberAt, samePaths, weightAt } from './sampling/valued-paths.ts';
import { tailCount } from './tail.ts';
import type { BookExplanation, BookValuation, Share, Valuation } from './types.ts';
import type { BookSums } from './worker.ts';

/** Path numbers, by the weight with which they count. */
type Band = Map<number, number[]>;

/**
 * A band for the worst paths up to each of the rising counts `ends`. A path that stands across an end is shared between
 * two bands. With `withRest`, a last band holds what is left of the paths that have a loss.
 */
function bandsOf(valuation: BookValuation, ends: number[], withRest: boolean): Band[] {
  const { losses, worstPaths } = valuation;
  const bands = Array.from({ length: ends.length + Number(withRest) }, (): Band => new Map());
  const add = (band: Band, place: number, weight: number): void => {
    (band.get(weight) ?? band.set(weight, []).get(weight)!).push(pathNumberAt(valuation, place));
  };
  const counted = new Float64Array(withRest ? losses.length : 0);
  let passed = 0;
  for (const place of worstPaths) {
    const weight = weightAt(valuation, place);
    for (let band = 0; band < ends.length; band++) {
      const outside = Math.max((ends[band - 1] ?? 0) - passed, 0) + Math.max(passed + weight - ends[band], 0);
      if (outside >= weight) continue;
      add(bands[band], place, weight - outside);
      if (withRest) counted[place] += weight - outside;
    }
    passed += weight;
  }
  counted.forEach((weight, place) => {
    const left = weightAt(valuation, place) - weight;
    if (losses[place] > 0 && left > 0) add(bands[ends.length], place, left);
  });
  return bands;
}

/** For each band, the weighted sums over it and all the bands before it. */
async function runningSums(
  plan: Plan,
  bands: Band[],
  { sample, workings: { peakMonths } }: BookValuation,
  job: Job,
  cache?: PathCache,
): Promise<BookSums[]> {
  const groups = bands.flatMap((band, position) => [...band].map(([weight, paths]) => ({ position, weight, paths })));
  const places =
    peakMonths && sample && !sample.shift
      ? new Map(Array.from(sample.paths, (path, place) => [path, place]))
      : undefined;
  const sums = bands.map(() => emptySums(plan.book));
  await projectGroups(
    plan,
    groups.map(({ paths }) => Uint32Array.from(paths)),
    job,
    cache,
    (result, group) => addSums(sums[groups[group].position], result, groups[group].weight),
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
  const { summary, workings } = valuation;
  const { paths } = summary;
  const { peakMonths } = workings;
  const tails = request.confidence.map((confidence) => tailCount(paths, confidence));
  const ends = [...new Set(tails)].sort((a, b) => a - b);
  const bands = bandsOf(valuation, ends, peakMonths !== undefined);
  const sums = await runningSums(planOf(samePaths(request, paths, valuation.sample)), bands, valuation, job, cache);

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
