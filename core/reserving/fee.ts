// The guarantee fee whose risk-neutral income equals the cost of the claims. Every trial uses the same paths.
import { givenKey } from '../products/check.ts';
import { amount, percent } from '../runtime/format.ts';
import { type Job, partOf } from '../runtime/job.ts';
import { InputError } from '../runtime/problems.ts';
import type { FeeSolution } from './analysis-types.ts';
import { PathCache } from './cache.ts';
import { rulesFinder } from './contracts.ts';
import { measureBook } from './measure.ts';
import { samePaths } from './sampling/valued-paths.ts';
import type { Estimate, Policy, Valuation } from './types.ts';

type Charging = FeeSolution['charging'];

interface Trial {
  fee: number;
  cost: Estimate;
}

const FIRST_FEE = 0.01;
const HIGHEST_TOTAL_FEE = 0.5;
/** A hundredth of a basis point. */
const FEE_TOLERANCE = 1e-6;
const MOST_REFINEMENTS = 40;
const CLEAR_STANDARD_ERRORS = 3;

const NO_CLEAR_FEE =
  'No guarantee fee clearly covers the cost: however high the fee, income exceeds claims by no more than sampling ' +
  'error. That happens when the discounted guarantee is worth about as much as the fund. Check the discount rate, ' +
  'lower the guarantee, or use more paths.';

function riskNeutralRequest(request: Valuation): Valuation {
  const inDays = request.policies.findIndex((policy) => policy.termDays !== undefined);
  if (inDays >= 0) {
    const reason = `Policy "${request.policies[inDays].id}" has a term in trading days, and fees are earned monthly.`;
    throw new InputError(`${reason} Give the term in months.`, { field: `policies.${inDays}.termDays` });
  }
  const basis = { ...request.basis, loss: 'present-value' as const };
  if (!('source' in request)) {
    return { ...request, basis, settings: { ...request.settings, drift: 'risk-neutral', driftShift: 0 } };
  }
  if (request.riskNeutral) return { ...request, basis };
  const reason = 'The fair guarantee fee needs risk-neutral paths, and the path file is not marked as such.';
  throw new InputError(`${reason} Simulate the paths from a model.`, { field: 'projection' });
}

/** A fee can be solved for only if some product's formulas take it in. */
function checkCharged({ policies, products }: Valuation, charging: Charging): void {
  const names = charging === 'within' ? ['guaranteeFee'] : ['guaranteeFee', 'fee'];
  const used = new Set(policies.map(rulesFinder(products)));
  if ([...used].some(({ uses }) => names.some((name) => uses.has(givenKey(name))))) return;
  const reason = `No product's formulas use ${names.join(' or ')}, so the fee changes nothing.`;
  throw new InputError(`${reason} Add a column of income that does.`, { field: 'fairFee' });
}

function charged(policy: Policy, guaranteeFee: number, charging: Charging): Policy {
  const fee = charging === 'within' ? policy.fee : policy.fee - policy.guaranteeFee + guaranteeFee;
  return { ...policy, fee, guaranteeFee };
}

/**
 * False position with the Illinois rule: the cost at an end that is retained is halved. The net cost is positive at
 * `low` and not at `high`.
 */
async function refine(low: Trial, high: Trial, attempt: (fee: number) => Promise<Trial>): Promise<Estimate> {
  let [kept, latest, previous] = [low, high, low];
  let keptCost = kept.cost.value;
  for (let step = 0; step < MOST_REFINEMENTS; step++) {
    const fee = latest.fee - (latest.cost.value * (latest.fee - kept.fee)) / (latest.cost.value - keptCost);
    if (Math.abs(fee - latest.fee) < FEE_TOLERANCE) break;
    [previous, latest] = [latest, await attempt(fee)];
    if (latest.cost.value * previous.cost.value < 0) [kept, keptCost] = [previous, previous.cost.value];
    else keptCost /= 2;
  }
  const slope = (latest.cost.value - previous.cost.value) / (latest.fee - previous.fee);
  return { value: latest.fee - latest.cost.value / slope, standardError: latest.cost.standardError / Math.abs(slope) };
}

/**
 * Always uses risk-neutral paths and present values, whatever drift, drift shift and loss measure the request names.
 */
export async function solveGuaranteeFee(
  request: Valuation,
  job: Job,
  cache: PathCache = new PathCache(),
  charging: Charging = 'on-top',
): Promise<FeeSolution> {
  let base = riskNeutralRequest(request);
  checkCharged(request, charging);
  let done = 0;
  const attempt = async (fee: number): Promise<Trial> => {
    const policies = base.policies.map((policy) => charged(policy, fee, charging));
    const part = partOf(job, done, (done += (1 - done) / 4));
    const { paths, sample, meanLoss } = await measureBook({ ...base, policies }, part, cache);
    base = samePaths(base, paths, sample);
    return { fee, cost: meanLoss };
  };
  const free = await attempt(0);
  const answer = (guaranteeFee: Estimate | null, message: string): FeeSolution => {
    job.onProgress?.(1);
    return { charging, guaranteeFee, costWithoutFee: free.cost, paths: base.paths, message };
  };
  if (free.cost.value <= 0) {
    const reason =
      free.cost.value < 0 ? 'Other income already covers the cost' : 'No guarantee pays on any of these paths';
    return answer({ value: 0, standardError: 0 }, `${reason}, so no fee is needed.`);
  }

  const room = (policy: Policy): number =>
    charging === 'within' ? policy.fee : HIGHEST_TOTAL_FEE - (policy.fee - policy.guaranteeFee);
  const highestFee = base.policies.reduce((least, policy) => Math.min(least, room(policy)), HIGHEST_TOTAL_FEE);
  const nextTrial = ({ fee }: Trial): Promise<Trial> => attempt(Math.min(Math.max(2 * fee, FIRST_FEE), highestFee));
  // A fee on top drains the fund, so the true net cost can tend to 0 without crossing it, and noise alone can give a
  // root. A root is accepted only if some fee makes the cost clearly negative.
  const turnsToProfit = async (trial: Trial): Promise<boolean> =>
    trial.cost.value <= -CLEAR_STANDARD_ERRORS * trial.cost.standardError ||
    (trial.fee < highestFee && turnsToProfit(await nextTrial(trial)));
  let low = free;
  while (low.fee < highestFee) {
    const high = await nextTrial(low);
    if (high.cost.value <= 0) {
      if (charging === 'on-top' && !(await turnsToProfit(high))) return answer(null, NO_CLEAR_FEE);
      const fee = await refine(low, high, attempt);
      const total =
        charging === 'within'
          ? 'It is a part of the fund fee, which does not change.'
          : 'It is charged on top of the other fees, so the total fee moves with it. That lowers the fund and raises the claims, which this figure allows for.';
      return answer(fee, `A guarantee fee of ${percent(fee.value, 2)} a year covers the risk-neutral cost. ${total}`);
    }
    low = high;
  }
  const shortBy = `at ${percent(low.fee)} a year, claims still exceed the income by ${amount(low.cost.value)}`;
  return answer(
    null,
    charging === 'within'
      ? `No guarantee fee within the fund fee covers the cost: ${shortBy}. Charge it on top, or lower the guarantee.`
      : `No guarantee fee covers the cost: ${shortBy}, as a higher fee also drains the fund. Lower the guarantee.`,
  );
}
