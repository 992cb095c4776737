// Where the reserve comes from: by policy, by product and by year. Only the worst paths are projected again.
import { inWords } from '../runtime/format.ts';
import type { Job } from '../runtime/job.ts';
import { FLOW_FIELDS, TILE_PATHS } from './assembly/layout.ts';
import { type PathCache, uncached } from './cache.ts';
import { cashFlowsByYear } from './cash-flows.ts';
import { type Plan, planOf } from './plan.ts';
import { addInto, runStoppableBlocks } from './blocks.ts';
import { tailCount } from './tail.ts';
import type { BookExplanation, BookValuation, Policy, Share, Valuation } from './types.ts';
import type { BookSums, tasks } from './worker.ts';

function productOf(policy: Policy): string {
  if (policy.product) return policy.product;
  const benefits = Object.entries({
    maturity: policy.maturityBenefit,
    death: policy.deathBenefit,
    withdrawal: policy.withdrawal,
  }).flatMap(([name, amount]) => (amount > 0 ? [name] : []));
  const name = inWords(benefits) || 'no guarantee';
  return name[0].toUpperCase() + name.slice(1);
}

/** For each band of paths, the sums over it and all the bands before it. */
async function runningSums(
  { source, book, paths }: Plan,
  bands: Uint32Array[],
  peakMonths: Uint16Array | undefined,
  job: Job,
  cache?: PathCache,
): Promise<BookSums[]> {
  const blocks = bands.flatMap((band, position) => {
    const rising = band.toSorted();
    return Array.from({ length: Math.ceil(band.length / TILE_PATHS) }, (_, block) => ({
      position,
      chosen: rising.slice(block * TILE_PATHS, (block + 1) * TILE_PATHS),
    }));
  });
  const sums = bands.map(() => ({
    flows: new Float64Array((book.months + 1) * FLOW_FIELDS),
    policyValues: new Float64Array(book.policyCount),
  }));
  const add = (totals: BookSums, amounts: BookSums): void => {
    addInto(totals.flows, amounts.flows);
    addInto(totals.policyValues, amounts.policyValues);
  };
  const workers = job.pool.tasks<typeof tasks>('reserving');
  const { supply, release } = cache?.find(source, paths, book.usedDates) ?? uncached(source);
  await runStoppableBlocks(
    job,
    blocks.length,
    (block, stop) => {
      const { chosen } = blocks[block];
      const peaks = peakMonths && Uint16Array.from(chosen, (path) => peakMonths[path]);
      return workers.projectChosen({ book, supply, stop, paths: chosen, peakMonths: peaks });
    },
    (result, block) => add(sums[blocks[block].position], result),
  ).finally(release);
  for (let position = 1; position < sums.length; position++) add(sums[position], sums[position - 1]);
  return sums;
}

/** The paths outside the tail that have a deficiency. */
function otherDeficientPaths(losses: Float64Array, tail: Uint32Array): Uint32Array {
  const inTail = new Uint8Array(losses.length);
  for (const path of tail) inTail[path] = 1;
  return new Uint32Array(losses.length).map((_, path) => path).filter((path) => losses[path] > 0 && !inTail[path]);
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
  { summary, losses, worstPaths, workings }: BookValuation,
  job: Job,
  cache?: PathCache,
): Promise<BookExplanation> {
  const { paths } = summary;
  const { peakMonths } = workings;
  const tails = request.confidence.map((confidence) => tailCount(paths, confidence));
  const ends = [...new Set(tails)].sort((a, b) => a - b);
  const bands = ends.map((end, position) => worstPaths.subarray(ends[position - 1] ?? 0, end));
  if (peakMonths) bands.push(otherDeficientPaths(losses, worstPaths.subarray(0, ends.at(-1))));
  const sums = await runningSums(planOf({ ...request, paths }), bands, peakMonths, job, cache);

  const tailSums = tails.map((tail) => sums[ends.indexOf(tail)]);
  const policies = request.policies.map((policy, row) => {
    const tailLoss = tailSums.map(({ policyValues }, level) => policyValues[row] / tails[level]);
    return {
      id: policy.id,
      product: productOf(policy),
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
