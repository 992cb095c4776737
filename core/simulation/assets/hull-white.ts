// Hull and White's model: r(t) = x(t) + phi(t), with dx = -a x dt + sigma dW and x(0) = 0. phi(t) fits the model to
// today's curve P(t), and is never computed: a path's discount factor is P(t) exp(-integral of x - V(t) / 2).
import { normalQuantile } from '../../math/distributions.ts';
import { expm1, log1p } from '../../math/elementary.ts';
import { logAccumulation } from '../discount.ts';
import type { Interest, RateFan } from './types.ts';

export const MONTH = 1 / 12;
/** Where a × t is below this, the closed forms lose digits, and their series are used. */
const SERIES_BELOW = 0.5;
const FAN_PERCENTILES = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99];

/** Undefined where there is neither volatility nor a term premium, so that the rate follows the curve. */
export function movingInterest(interest: Interest | undefined, isRiskNeutral: boolean): Interest | undefined {
  if (!interest) return undefined;
  const termPremium = isRiskNeutral ? 0 : (interest.termPremium ?? 0);
  return interest.volatility > 0 || termPremium !== 0 ? { ...interest, termPremium } : undefined;
}

/** B(t) = (1 - e^(-a t)) / a: how far the log price of a bond of that term falls for each unit of x. */
export function duration(a: number, years: number): number {
  return a === 0 ? years : -expm1(-a * years) / a;
}

/** The sum over k of weight(k) (-u)^k / (k + order)!. */
function series(u: number, order: 2 | 3, weight: (k: number) => number): number {
  let total = 0;
  for (let k = 0, term = order === 2 ? 1 / 2 : 1 / 6; k < 20; k++, term *= -u / (k + order)) total += weight(k) * term;
  return total;
}

/** The integral of B from 0. */
export function durationIntegral(a: number, years: number): number {
  return a * years < SERIES_BELOW ? years * years * series(a * years, 2, () => 1) : (years - duration(a, years)) / a;
}

/** V(t), the variance of the integral of x: sigma squared, times the integral of B squared. */
export function integralVariance({ meanReversion: a, volatility }: Interest, years: number): number {
  const integral =
    a * years < SERIES_BELOW
      ? years * years * years * series(a * years, 3, (k) => (4 << k) - 2)
      : (years - 2 * duration(a, years) + duration(2 * a, years)) / (a * a);
  return volatility * volatility * integral;
}

/** E x(t). A term premium p takes it from 0 towards -ln(1 + p), at the speed of mean reversion. */
function meanDeparture({ meanReversion: a, termPremium = 0 }: Interest, years: number): number {
  return -log1p(termPremium) * a * duration(a, years);
}

/** E ln(cash account), less the log of the curve's accumulation factor. */
export function cashExcess(interest: Interest, years: number): number {
  const { meanReversion: a, termPremium = 0 } = interest;
  return integralVariance(interest, years) / 2 - log1p(termPremium) * a * durationIntegral(a, years);
}

/** E ln(price of a zero-coupon bond with `term` years to run), less the log of the curve's forward price. */
export function bondExcess(interest: Interest, years: number, term: number): number {
  const variance = (time: number): number => integralVariance(interest, time);
  const convexity = (variance(term) - variance(years + term) + variance(years)) / 2;
  return convexity - duration(interest.meanReversion, term) * meanDeparture(interest, years);
}

/**
 * The exact step of a month, from the index's shock z and two normal numbers u and w:
 * e = c0 z + c1 u; the integral of x is I = c2 x + c3 e + c4 w; and x' = x - c5 I + c6 e.
 */
export function monthlyStep(interest: Interest): number[] {
  const { meanReversion: a, volatility, correlation = 0 } = interest;
  const ofShock = (volatility * durationIntegral(a, MONTH)) / Math.sqrt(MONTH);
  const rest = Math.sqrt(Math.max(integralVariance(interest, MONTH) - ofShock * ofShock, 0));
  const own = Math.sqrt(1 - correlation * correlation);
  return [correlation, own, duration(a, MONTH), ofShock, rest, a, volatility * Math.sqrt(MONTH)];
}

/** A month's log return on cash is normal, so its percentiles need no paths. Each is dated at its month's end. */
export function rateFanOf(interest: Interest, curve: number | number[], months: number): RateFan {
  const { meanReversion: a, volatility } = interest;
  const rows = Array.from({ length: months }, (_, passed) => {
    const [from, to] = [passed / 12, (passed + 1) / 12];
    const forward = logAccumulation(curve, to) - logAccumulation(curve, from);
    const carried = volatility * duration(a, MONTH);
    const deviation = Math.sqrt(carried * carried * duration(2 * a, from) + integralVariance(interest, MONTH));
    return { to, forward, mean: forward + cashExcess(interest, to) - cashExcess(interest, from), deviation };
  });
  return {
    years: rows.map(({ to }) => to),
    forward: rows.map(({ forward }) => expm1(12 * forward)),
    percentiles: FAN_PERCENTILES.map((percentile) => {
      const z = normalQuantile(percentile);
      return { percentile, rates: rows.map(({ mean, deviation }) => expm1(12 * (mean + z * deviation))) };
    }),
  };
}
