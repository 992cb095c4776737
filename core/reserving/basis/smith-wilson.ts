// Smith-Wilson extrapolation. With w = ln(1 + the ultimate forward rate), the discount factor is
//   P(t) = e^(-w t) (1 + sum of b_u H(t, u)),  H(t, u) = (a (t + u) + e^(-a (t + u)) - a |t - u| - e^(-a |t - u|)) / 2,
// over the liquid years u, and the b are solved to give those years' rates back.
import { cholesky, choleskySolve, dot } from '../../math/cholesky.ts';
import { exp, expm1, log, log1p } from '../../math/elementary.ts';
import { InputError } from '../../runtime/problems.ts';

export interface Extrapolation {
  ultimateForwardRate: number;
  /** By default, the curve's last year. */
  lastLiquidYear?: number;
  /** The speed of convergence. By default, the value that `leastAlpha` finds. */
  alpha?: number;
}

const LAST_YEAR = 150;
const [LEAST_ALPHA, ALPHA_STEP, GREATEST_ALPHA] = [0.05, 0.01, 2];
const BASIS_POINT = 1e-4;

function wilson(t: number, u: number, alpha: number): number {
  const [sum, gap] = [alpha * (t + u), alpha * Math.abs(t - u)];
  return (sum + exp(-sum) - gap - exp(-gap)) / 2;
}

/** P(t) e^(w t), and its slope at a term beyond the liquid ones. */
function fitted(liquid: number[], w: number, alpha: number): Record<'level' | 'slope', (t: number) => number> {
  const years = liquid.map((_, at) => at + 1);
  const row = (t: number): number[] => years.map((u) => wilson(t, u, alpha));
  const targets = years.map((u) => expm1(u * (w - log1p(liquid[u - 1]))));
  const weights = choleskySolve(cholesky(years.map(row))!, targets);
  const slopes = (t: number): number[] =>
    years.map((u) => (alpha * (exp(-alpha * (t - u)) - exp(-alpha * (t + u)))) / 2);
  return { level: (t) => 1 + dot(weights, row(t)), slope: (t) => dot(weights, slopes(t)) };
}

/**
 * The least alpha, from 0.05, that brings the forward rate within 1 bp of the ultimate one at the convergence point: 40
 * years after the last liquid year, and at least year 60.
 */
function leastAlpha(liquid: number[], w: number): number {
  const term = Math.max(60, liquid.length + 40);
  const converges = (alpha: number): boolean => {
    const { level, slope } = fitted(liquid, w, alpha);
    return Math.abs(slope(term)) <= BASIS_POINT * level(term);
  };
  let high = LEAST_ALPHA;
  while (!converges(high) && high < GREATEST_ALPHA) high += ALPHA_STEP;
  for (let low = high - ALPHA_STEP; high > LEAST_ALPHA && high - low > 1e-9;) {
    const middle = (low + high) / 2;
    if (converges(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Annual effective spot rates for years 1 to 150, with the settings that gave them. */
export function smithWilson(spot: number[], settings: Extrapolation): Required<Extrapolation> & { spot: number[] } {
  const { ultimateForwardRate, lastLiquidYear = spot.length } = settings;
  if (lastLiquidYear > spot.length) {
    throw new InputError(`The curve ends at year ${spot.length}, before the last liquid year, ${lastLiquidYear}.`, {
      field: 'lastLiquidYear',
    });
  }
  const liquid = spot.slice(0, lastLiquidYear);
  const w = log1p(ultimateForwardRate);
  const alpha = settings.alpha ?? leastAlpha(liquid, w);
  const { level } = fitted(liquid, w, alpha);
  const rates = Array.from({ length: LAST_YEAR }, (_, at) => liquid[at] ?? expm1(w - log(level(at + 1)) / (at + 1)));
  if (rates.every(Number.isFinite)) return { ultimateForwardRate, lastLiquidYear, alpha, spot: rates };
  throw new InputError(
    'The extrapolated discount factors fall below 0, since the last liquid rates are far above the ultimate one. Raise alpha.',
    { field: 'alpha' },
  );
}
