// Every kind of curve becomes annual effective spot rates for whole years. Between given terms the forward rate is
// constant.
import { exp, expm1, log, log1p } from '../../math/elementary.ts';
import { InputError } from '../../runtime/problems.ts';
import { logAccumulation } from '../../simulation/discount.ts';

export type CurveKind = 'spot' | 'forward' | 'par' | 'discount-factor';
export type Compounding = 'annual' | 'semi-annual' | 'quarterly' | 'monthly' | 'continuous';

export interface Quote {
  years: number;
  /** A rate as a decimal, or a discount factor. */
  value: number;
}

/** Annual effective, for years 1, 2, ... A forward rate is that of the year which ends there. */
export interface CurveRates {
  spot: number[];
  forward: number[];
}

/** The log of the accumulation factor to a term. */
interface Knot {
  years: number;
  growth: number;
}

const PERIODS = { annual: 1, 'semi-annual': 2, quarterly: 4, monthly: 12, continuous: Infinity };
const TOLERANCE = 1e-9;

function continuousRate(rate: number, periods: number): number {
  return periods === Infinity ? rate : periods * log1p(rate / periods);
}

/** The knots start at term 0, and reach at least to `years`. */
function growthAt(knots: Knot[], years: number): number {
  const next = knots.findIndex((knot, at) => at > 0 && knot.years >= years - TOLERANCE);
  const [from, to] = [knots[next - 1], knots[next]];
  return from.growth + ((to.growth - from.growth) * (years - from.years)) / (to.years - from.years);
}

/** Coupons are counted back from maturity, so only the first period can be short. */
function bondPrice(knots: Knot[], { years, value }: Quote, periods: number): number {
  let price = exp(-growthAt(knots, years));
  for (let paid = years; paid > TOLERANCE; paid -= 1 / periods) {
    price += value * Math.min(paid, 1 / periods) * exp(-growthAt(knots, paid));
  }
  return price;
}

/**
 * The growth to its maturity that prices the bond at par, found by bisection on the forward rate since the last knot.
 */
function parGrowth(knots: Knot[], quote: Quote, periods: number): number {
  const last = knots.at(-1)!;
  const growthFor = (forward: number): number => last.growth + forward * (quote.years - last.years);
  const isDear = (forward: number): boolean =>
    bondPrice([...knots, { years: quote.years, growth: growthFor(forward) }], quote, periods) > 1;
  let [low, high] = [-1, 2];
  if (!isDear(low) || isDear(high)) {
    throw new InputError(
      `No forward rate prices the ${quote.years}-year bond at par. Check its yield against the others.`,
    );
  }
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (isDear(middle)) low = middle;
    else high = middle;
  }
  return growthFor((low + high) / 2);
}

/**
 * For years 1 to the last whole year quoted. The quotes are in rising order of term. A forward rate holds from the term
 * before to its own, and a par bond pays a coupon in each period of the compounding.
 */
export function spotRatesOf(quotes: Quote[], kind: CurveKind, compounding: Compounding): number[] {
  const periods = PERIODS[compounding];
  if (kind === 'par' && periods === Infinity) {
    throw new InputError('A par yield is paid as coupons, so it cannot be continuous.', { field: 'compounding' });
  }
  const knots: Knot[] = [{ years: 0, growth: 0 }];
  for (const quote of quotes) {
    const { years, value } = quote;
    const last = knots.at(-1)!;
    const growth = {
      spot: () => years * continuousRate(value, periods),
      forward: () => last.growth + (years - last.years) * continuousRate(value, periods),
      par: () => parGrowth(knots, quote, periods),
      'discount-factor': () => -log(value),
    }[kind]();
    knots.push({ years, growth });
  }
  const lastTerm = knots.at(-1)!.years;
  return Array.from({ length: Math.max(1, Math.floor(lastTerm + TOLERANCE)) }, (_, at) => {
    const years = Math.min(at + 1, lastTerm);
    // An annual spot rate is passed through unchanged, to avoid rounding.
    const given = kind === 'spot' && periods === 1 ? quotes.find((quote) => quote.years === years) : undefined;
    return given?.value ?? expm1(growthAt(knots, years) / years);
  });
}

/** The rates that discounting will use, for `years` years. */
export function curveRatesOf(discountRate: number[], years: number = discountRate.length): CurveRates {
  const growth = Array.from({ length: years + 1 }, (_, year) => logAccumulation(discountRate, year));
  return {
    spot: Array.from({ length: years }, (_, at) => discountRate[Math.min(at, discountRate.length - 1)]),
    forward: Array.from({ length: years }, (_, at) => expm1(growth[at + 1] - growth[at])),
  };
}
