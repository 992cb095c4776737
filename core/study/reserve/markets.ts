// The study's assets, interest and further indices, as a valuation takes them, and what the user should know of them.
import { didYouMean } from '../../formula/nearest.ts';
import type { Policy } from '../../reserving/policy.ts';
import { inWords, percent } from '../../runtime/format.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import type { IndexModel } from '../../simulation/types.ts';
import { driftOf, type BaseStudy } from '../schema/base.ts';
import { holdingNames } from '../words/holdings.ts';

const keyOf = (name: string): string => name.trim().toLowerCase();

/**
 * Gives a policy that names a fund, and has no mix of its own, that fund's mix. The name of an index or an asset counts
 * as a fund. In a study without funds or assets, the name is only a label.
 */
export function withFundMixes(study: BaseStudy, policies: Policy[]): Policy[] {
  const { funds = [], assets = [] } = study;
  if (funds.length + assets.length === 0) return policies;
  const named = [...holdingNames(study).map((name) => ({ name, weights: { [name]: 1 } })), ...funds];
  const mixes = new Map(named.map(({ name, weights }) => [keyOf(name), weights]));
  return policies.map((policy, row) => {
    const { id, fundName } = policy;
    if (fundName === undefined || policy.weights) return policy;
    const weights = mixes.get(keyOf(fundName));
    if (weights) return { ...policy, weights };
    const hint = didYouMean(
      fundName,
      named.map(({ name }) => name),
    );
    throw new InputError(
      `Policy "${id}" is in the fund "${fundName}", which the study does not have. Add a named fund with its mix.${hint}`,
      { field: `policies.${row}.fundName` },
    );
  });
}

/** Each further index with any drift and dividend yield of its own. */
export function withOwnDrifts({ indices }: BaseStudy, models: IndexModel[]): IndexModel[] {
  return models.map((model, place) => {
    const { drift, dividendYield } = indices?.others[place - 1] ?? {};
    return { ...model, ...(drift && { drift }), ...(dividendYield !== undefined && { dividendYield }) };
  });
}

/**
 * Warns where a further index inherits the study's stated drift, prior or dividend yield. Those were chosen for the
 * first index, and seldom suit another, such as a bond fund.
 */
export function borrowedDriftWarnings(study: BaseStudy): Warning[] {
  const drift = driftOf(study);
  const { dividendYield } = study.projection;
  if (drift === 'risk-neutral') return [];
  return (study.indices?.others ?? []).flatMap((other) => {
    const borrowed = [
      typeof drift === 'object' && !other.drift && ('prior' in drift ? 'prior for the drift' : 'stated drift'),
      dividendYield > 0 && other.dividendYield === undefined && `dividend yield of ${percent(dividendYield)}`,
    ].filter((words) => words !== false);
    if (borrowed.length === 0) return [];
    const message =
      `${other.name} takes the study's ${inWords(borrowed)}, having none of its own. ` +
      'Give it its own, or enter cash and bonds as assets.';
    return [{ code: 'index-takes-study-drift', message }];
  });
}
