// The first index's volatility through time, from at-the-money-forward options. With random interest, an option to T
// has the total variance: the integral over s of v(s)^2 + 2 rho sigma v(s) B(T - s), plus V(T).
import { percent, term } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import { durationIntegral, integralVariance } from './hull-white.ts';
import type { ImpliedVolatility, Interest, Stretch } from './types.ts';

/** Beyond the last quote, the volatility reaches a long-run one in equal monthly steps over this long. */
const GRADING_MONTHS = 120;

/**
 * The covariance, at time `years`, of the integral of the short rate with the index's log return over a stretch, per
 * unit of the index's volatility.
 */
function covariance({ fromYears, toYears }: Omit<Stretch, 'volatility'>, years: number, interest?: Interest): number {
  if (!interest) return 0;
  const { meanReversion: a, volatility, correlation = 0 } = interest;
  const [longer, shorter] = [fromYears, toYears].map((time) => durationIntegral(a, Math.max(years - time, 0)));
  return correlation * volatility * (longer - shorter);
}

/** The variance of the log of the index's forward price by that time. */
export function totalVariance(stretches: Stretch[], years: number, interest?: Interest): number {
  return stretches.reduce(
    (total, stretch) => {
      const { fromYears, toYears, volatility } = stretch;
      const length = Math.max(Math.min(toYears, years) - fromYears, 0);
      return total + volatility * (volatility * length + 2 * covariance(stretch, years, interest));
    },
    interest ? integralVariance(interest, years) : 0,
  );
}

/** Bootstraps a constant volatility up to each quote, shortest first. Each is the larger root of a quadratic. */
export function fitQuotes({ quotes }: ImpliedVolatility, interest?: Interest): Stretch[] {
  const stretches: Stretch[] = [];
  for (const quote of quotes.toSorted((a, b) => a.years - b.years)) {
    const { years } = quote;
    const span = { fromYears: stretches.at(-1)?.toYears ?? 0, toYears: years };
    const [length, cross] = [years - span.fromYears, covariance(span, years, interest)];
    const settled = totalVariance(stretches, years, interest);
    const wanted = quote.volatility * quote.volatility * years;
    const volatility = (Math.sqrt(cross * cross + length * (wanted - settled)) - cross) / length;
    if (!(volatility >= 0)) {
      const least = Math.sqrt((settled - (cross < 0 ? (cross * cross) / length : 0)) / years);
      const causes = [stretches.length > 0 && 'the shorter quotes', interest && 'the random interest'].filter(Boolean);
      throw new InputError(
        `No volatility fits the quote of ${percent(quote.volatility, 2)} for ${term(Math.max(1, Math.round(12 * years)))}: ` +
          `given ${causes.join(' and ')}, it must be at least ${percent(least, 2)}. Check the quotes.`,
        { field: `marketValue.impliedVolatility.${quotes.indexOf(quote)}.volatility` },
      );
    }
    stretches.push({ ...span, volatility });
  }
  return stretches;
}

/** The fitted stretches, then any grading to the long-run volatility, then one stretch without end. */
export function volatilityCourse(implied: ImpliedVolatility, interest?: Interest): Stretch[] {
  const fitted = fitQuotes(implied, interest);
  const { toYears: end, volatility: last } = fitted.at(-1)!;
  const { longRunVolatility } = implied;
  const grading = Array.from({ length: longRunVolatility === undefined ? 0 : GRADING_MONTHS }, (_, passed) => ({
    fromYears: end + passed / 12,
    toYears: end + (passed + 1) / 12,
    volatility: last + ((longRunVolatility! - last) * (passed + 0.5)) / GRADING_MONTHS,
  }));
  const ever = { fromYears: end + grading.length / 12, toYears: Infinity, volatility: longRunVolatility ?? last };
  return [...fitted, ...grading, ever];
}

/** The deviation of the index's own log return in each month. */
export function monthlyDeviations(course: Stretch[], months: number): number[] {
  const variances = Array.from({ length: months + 1 }, (_, month) => totalVariance(course, month / 12));
  return variances.slice(1).map((variance, passed) => Math.sqrt(Math.max(variance - variances[passed], 0)));
}
