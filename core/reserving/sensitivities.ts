// How the reserve moves with each assumption. Every case shares its random numbers with the base.
import { type Job, partOf } from '../runtime/job.ts';
import type { PathSettings } from '../simulation/types.ts';
import type { ReserveFigures, Sensitivities, SensitivityCase, SensitivityFactor } from './analysis-types.ts';
import { PathCache } from './cache.ts';
import { hasDeaths, hasLapses, scaledBasis } from './basis/products.ts';
import { withEquitiesMoved, withEquityReturnsShifted } from './equity.ts';
import { measureBook } from './measure.ts';
import { isRiskNeutral } from './plan.ts';
import { samePaths } from './sampling/valued-paths.ts';
import type { Basis, EarlyEstimate, Valuation } from './types.ts';

interface Shock {
  factor: SensitivityFactor;
  label: string;
  size: number;
  /** The labels of the downward case and the upward case. */
  caseLabels: [string, string];
  /** Why it does not apply, if it does not. */
  obstacle(request: Valuation): string | false;
  apply(request: Valuation, change: number): Valuation;
  /** Whether the case changes the paths. It is then kept out of the cache, where it would evict the base's paths. */
  movesPaths?(request: Valuation): boolean;
}

const FIXED_PATHS = 'The paths come from a file, so this cannot be changed.';

const withBasis = (request: Valuation, change: Partial<Basis>): Valuation => ({
  ...request,
  basis: { ...request.basis, ...change },
});

const withSettings = (request: Valuation, change: (settings: PathSettings) => Partial<PathSettings>): Valuation =>
  'source' in request ? request : { ...request, settings: { ...request.settings, ...change(request.settings) } };

const eachRate = (rates: number | number[], move: (rate: number) => number): number | number[] =>
  typeof rates === 'number' ? move(rates) : rates.map(move);

const SHOCKS: Shock[] = [
  {
    factor: 'index-level',
    label: 'Index level',
    size: 0.1,
    caseLabels: ['−10%', '+10%'],
    obstacle: ({ policies }) => policies.every((policy) => policy.fund === 0) && 'No policy has a fund today.',
    apply: withEquitiesMoved,
  },
  {
    factor: 'volatility',
    label: 'Volatility',
    size: 0.1,
    caseLabels: ['× 0.9', '× 1.1'],
    obstacle: (request) => 'source' in request && FIXED_PATHS,
    apply: (request, change) =>
      withSettings(request, ({ volatilityScale }) => ({ volatilityScale: volatilityScale * (1 + change) })),
    movesPaths: () => true,
  },
  {
    factor: 'drift',
    label: 'Drift',
    size: 0.01,
    caseLabels: ['−1 point', '+1 point'],
    obstacle: (request) =>
      'source' in request ? FIXED_PATHS : isRiskNeutral(request) && 'The risk-neutral drift follows the discount rate.',
    apply: (request, change) =>
      withSettings(withEquityReturnsShifted(request, change), ({ driftShift }) => ({
        driftShift: driftShift + change,
      })),
    movesPaths: () => true,
  },
  {
    factor: 'discount-rate',
    label: 'Discount rate',
    size: 0.01,
    caseLabels: ['−1 point', '+1 point'],
    obstacle: (request) =>
      'source' in request && isRiskNeutral(request) && 'Risk-neutral paths from a file cannot follow a new rate.',
    apply: (request, change) =>
      withBasis(request, { discountRate: eachRate(request.basis.discountRate, (rate) => rate + change) }),
    movesPaths: (request) =>
      isRiskNeutral(request) || request.assets !== undefined || ('indices' in request && !!request.interest),
  },
  {
    factor: 'lapse',
    label: 'Lapse rates',
    size: 0.25,
    caseLabels: ['× 0.75', '× 1.25'],
    obstacle: ({ basis }) => !hasLapses(basis) && 'The basis has no lapses.',
    apply: (request, change) => withBasis(request, scaledBasis(request.basis, { lapseScale: 1 + change })),
  },
  {
    factor: 'mortality',
    label: 'Mortality rates',
    size: 0.1,
    caseLabels: ['× 0.9', '× 1.1'],
    obstacle: ({ basis }) => !hasDeaths(basis) && 'The basis has no mortality.',
    apply: (request, change) => withBasis(request, scaledBasis(request.basis, { mortalityScale: 1 + change })),
  },
];

export function figuresOf({ meanLoss, reserves }: EarlyEstimate): ReserveFigures {
  return {
    meanLoss: meanLoss.value,
    reserves: reserves.map(({ confidence, quantile, cte }) => ({
      confidence,
      quantile: quantile.value,
      cte: cte.value,
    })),
  };
}

export async function sensitivities(
  request: Valuation,
  job: Job,
  cache: PathCache = new PathCache(),
): Promise<Sensitivities> {
  const shocks = SHOCKS.filter((shock) => !shock.obstacle(request));
  const runs = 1 + 2 * shocks.length;
  let started = 0;
  const nextPart = (): Job => partOf(job, started / runs, ++started / runs);
  const base = await measureBook(request, nextPart(), cache);
  const fixed = samePaths(request, base.paths, base.sample);

  const runCase = async (shock: Shock, sign: 1 | -1): Promise<SensitivityCase> => {
    const shocked = shock.apply(fixed, sign * shock.size);
    const estimate = await measureBook(shocked, nextPart(), shock.movesPaths?.(fixed) ? undefined : cache);
    return { label: shock.caseLabels[sign < 0 ? 0 : 1], ...figuresOf(estimate) };
  };
  const rows: Sensitivities['rows'] = [];
  for (const shock of shocks) {
    rows.push({
      factor: shock.factor,
      label: shock.label,
      down: await runCase(shock, -1),
      up: await runCase(shock, 1),
    });
  }
  const swing = ({ down, up }: (typeof rows)[number]): number => Math.abs(up.reserves[0].cte - down.reserves[0].cte);
  return {
    paths: base.paths,
    base: figuresOf(base),
    rows: rows.sort((a, b) => swing(b) - swing(a)),
    omitted: SHOCKS.flatMap(({ factor, label, obstacle }) => {
      const reason = obstacle(request);
      return reason ? [{ factor, label, reason }] : [];
    }),
  };
}
