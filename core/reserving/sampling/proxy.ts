// The proxy book: a few model points that stand for the whole book. They only rank the paths: no reported figure comes
// from them.
import { log } from '../../math/elementary.ts';
import { productKey } from '../basis/products.ts';
import { monthsOf } from '../terms.ts';
import type { Policy, Valuation } from '../types.ts';

const FEWEST_POLICIES = 8;
const MOST_POLICIES = 128;

interface Cluster {
  rows: number[];
  /** The size-weighted mean of each feature. */
  centre: number[];
  /** The feature in which the policies differ most, and its size-weighted sum of squares. */
  widest: number;
  spread: number;
}

function amountOf({ fund, maturityBenefit, deathBenefit, withdrawal, contribution }: Policy): number {
  return Math.max(fund, maturityBenefit, deathBenefit, 10 * withdrawal, 60 * contribution) || 1;
}

/**
 * A policy's kind is its product and benefits. Different kinds never share a model point. A product's name counts only
 * where the study gives it formulas or decrements.
 */
function kindReader({ products = [], basis }: Valuation): (policy: Policy) => string {
  const named = new Set([...products.map(({ name }) => name), ...Object.keys(basis.products ?? {})].map(productKey));
  return ({ product = '', ratchet, maturityBenefit, deathBenefit, withdrawal }) =>
    `${named.has(productKey(product)) ? productKey(product) : ''} ${+ratchet}${+(maturityBenefit > 0)}${+(deathBenefit > 0)}${+(withdrawal > 0)}`;
}

/** A column for each feature, scaled so that a difference of 1 matters about as much in each. */
function featuresOf({ policies, basis }: Valuation): Float64Array[] {
  const column = (read: (policy: Policy) => number): Float64Array => new Float64Array(policies.map(read));
  const namesIn = (key: 'weights' | 'inputs'): string[] => [
    ...new Set(policies.flatMap((policy) => Object.keys(policy[key] ?? {}))),
  ];
  const share = (read: (policy: Policy) => number): Float64Array =>
    column((policy) => (4 * read(policy)) / amountOf(policy));
  const inputs = namesIn('inputs').map((name) => {
    const values = column(({ inputs }) => Number(inputs?.[name]) || 0);
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
    return values.map((value) => (4 * value) / largest);
  });
  return [
    column((policy) => 4 * log(12 + monthsOf(policy, basis))),
    column(({ age = 0, deathBenefit }) => (deathBenefit > 0 ? age / 20 : 0)),
    column(({ rollUp, fee }) => 30 * (rollUp + fee)),
    share(({ fund }) => fund),
    share(({ maturityBenefit }) => maturityBenefit),
    share(({ deathBenefit }) => deathBenefit),
    share(({ withdrawal }) => 10 * withdrawal),
    share(({ contribution }) => 60 * contribution),
    ...namesIn('weights').map((name) => column(({ weights }) => 4 * (weights?.[name] ?? 0))),
    ...inputs,
  ];
}

function clusterOf(rows: number[], features: Float64Array[], sizes: Float64Array): Cluster {
  let size = 0;
  for (const row of rows) size += sizes[row];
  const cluster: Cluster = { rows, centre: [], widest: 0, spread: 0 };
  features.forEach((values, feature) => {
    let [total, spread] = [0, 0];
    for (const row of rows) total += sizes[row] * values[row];
    const centre = total / size;
    for (const row of rows) spread += sizes[row] * (values[row] - centre) * (values[row] - centre);
    cluster.centre.push(centre);
    if (spread > cluster.spread) Object.assign(cluster, { widest: feature, spread });
  });
  return cluster;
}

function nearestToCentre({ rows, centre }: Cluster, features: Float64Array[]): number {
  let [nearest, least] = [rows[0], Infinity];
  for (const row of rows) {
    let distance = 0;
    for (let feature = 0; feature < centre.length; feature++) {
      const gap = features[feature][row] - centre[feature];
      distance += gap * gap;
    }
    if (distance < least) [nearest, least] = [row, distance];
  }
  return nearest;
}

/**
 * The cluster with the greatest spread is split at its mean until there are enough. The policy nearest each centre
 * represents its cluster, with its count scaled to the cluster's size.
 */
export function representativePolicies(request: Valuation): Policy[] {
  const { policies } = request;
  const wanted = Math.min(Math.max(0.6 * Math.sqrt(policies.length), FEWEST_POLICIES), MOST_POLICIES);
  const sizes = new Float64Array(policies.map((policy) => policy.count * amountOf(policy)));
  const features = featuresOf(request);
  const kindOf = kindReader(request);
  const held = [...policies.keys()].filter((row) => sizes[row] > 0);
  const clusters = [...Map.groupBy(held, (row) => kindOf(policies[row])).values()].map((rows) =>
    clusterOf(rows, features, sizes),
  );
  if (clusters.length === 0) return policies.slice(0, 1);
  while (clusters.length < wanted) {
    const cluster = clusters.reduce((widest, each) => (each.spread > widest.spread ? each : widest));
    if (cluster.spread === 0) break;
    const { rows, widest, centre } = cluster;
    const halves = [...Map.groupBy(rows, (row) => features[widest][row] > centre[widest]).values()];
    // Equal values can leave a spread of rounding errors, and nothing to halve.
    if (halves.length === 1) cluster.spread = 0;
    else clusters.splice(clusters.indexOf(cluster), 1, ...halves.map((half) => clusterOf(half, features, sizes)));
  }
  return clusters.map((cluster) => {
    const policy = policies[nearestToCentre(cluster, features)];
    return { ...policy, count: cluster.rows.reduce((size, row) => size + sizes[row], 0) / amountOf(policy) };
  });
}
