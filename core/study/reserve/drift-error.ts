// How far the sampling error of a historical drift moves the reserve. Two more valuations would treble the work, so the
// book is valued on three paths: the index's 5th percentile at each month, and the same with the drift one standard
// error lower and higher. For a guarantee that depends on the final level alone, those losses are the 95% quantile
// reserves.
import { exp, expm1 } from '../../math/elementary.ts';
import { sum } from '../../math/sample.ts';
import type { BookValuation, Valuation } from '../../reserving/index.ts';
import { planOf } from '../../reserving/plan.ts';
import { projectBook } from '../../reserving/projection.ts';
import { horizonOf } from '../../reserving/terms.ts';
import { fixed, percent, whole } from '../../runtime/format.ts';
import type { Job } from '../../runtime/job.ts';
import type { Warning } from '../../runtime/problems.ts';
import { historicalDrift } from '../../simulation/blend.ts';
import { contentKey } from '../../simulation/content-key.ts';
import { sharedNumbers } from '../../simulation/recipe.ts';
import type { PathSource } from '../../simulation/types.ts';

const ADVERSE_PERCENTILE = 0.05;
/** In standard errors of the drift. */
const SHIFTS = [-1, 0, 1];
/** A move is large when it passes both this share of the loss, and this share of the funds. */
const LARGE = { ofLoss: 0.25, ofFunds: 0.01 };

function shiftedLines(line: number[], months: number, standardError: number, indices: string[]): PathSource {
  const levels = sharedNumbers(months * SHIFTS.length);
  for (let month = 1; month <= months; month++) {
    const shifted = SHIFTS.map((shift) => line[month] * exp((shift * standardError * month) / 12));
    levels.set(shifted, (month - 1) * SHIFTS.length);
  }
  return {
    key: contentKey(levels),
    horizon: { months, days: [] },
    summary: { indices, annualDrift: null, warnings: [] },
    availablePaths: SHIFTS.length,
    recipe: { kind: 'file', levels },
  };
}

export async function driftErrorWarnings(request: Valuation, { summary }: BookValuation, job: Job): Promise<Warning[]> {
  if (!('indices' in request) || request.settings.drift !== 'historical') return [];
  const { indices, settings, dependence, targetError, ...book } = request;
  const history = historicalDrift(indices[0]);
  // Other equities are valued as if they were the first index, and a term in days is too short for the drift to matter.
  const onCurve = (book.assets ?? []).filter(({ kind }) => kind !== 'equity').map(({ name }) => name);
  const inFirstIndex = (weights: Record<string, number>): Record<string, number> => {
    const kept = Object.entries(weights).filter(([name]) => onCurve.includes(name));
    return Object.fromEntries([[indices[0].name, Math.max(1 - sum(kept.map(([, share]) => share)), 0)], ...kept]);
  };
  const policies = book.policies
    .filter(({ termDays }) => termDays === undefined)
    .map((policy) => (policy.weights ? { ...policy, weights: inFirstIndex(policy.weights) } : policy));
  if (!history || !Number.isFinite(history.standardError) || policies.length === 0) return [];

  const line = summary.fan.percentiles.find(({ percentile }) => percentile === ADVERSE_PERCENTILE)!.factors;
  const { months } = horizonOf(policies, book.basis);
  const source = shiftedLines(line, months, history.standardError, [indices[0].name]);
  // Three paths would fail the check on the size of the tail, so the plan is made for the study's own number of paths.
  const plan = planOf({ ...book, policies, source: { ...source, availablePaths: undefined } });
  const { losses } = await projectBook(
    { ...plan, source: { ...plan.source, availablePaths: SHIFTS.length }, paths: SHIFTS.length },
    job,
  );
  const [lower, central, higher] = losses;
  const move = Math.max(Math.abs(lower - central), Math.abs(higher - central));
  if (!(move > LARGE.ofLoss * Math.abs(central) && move > LARGE.ofFunds * summary.totals.fund)) return [];

  const amount = (value: number): string => (move < 1000 ? fixed(value, 1) : whole(value));
  const message =
    `The historical drift, ${percent(expm1(history.logReturn), 1)} a year, has a standard error of ` +
    `${fixed(100 * history.standardError, 1)} points. With the index at its 95% adverse level throughout, the loss is ` +
    `${amount(central)}: ${amount(lower)} if the drift is one standard error lower, and ${amount(higher)} if one ` +
    'higher. The reserve does not allow for this uncertainty. Choose the blended drift to include it.';
  return [{ code: 'drift-uncertain', message }];
}
