// Checks the market value's paths against known prices: the martingale test of each asset, the curve, and each option
// quote.
import { normalCdf, normalQuantile } from '../../math/distributions.ts';
import { pow } from '../../math/elementary.ts';
import type { Job } from '../../runtime/job.ts';
import { movingInterest } from '../../simulation/assets/hull-white.ts';
import { totalVariance, volatilityCourse } from '../../simulation/assets/implied.ts';
import { meanPresentValues } from '../../simulation/assets/means.ts';
import { type Payoff } from '../../simulation/assets/payoffs.ts';
import { discountFactor } from '../../simulation/discount.ts';
import { preparePaths } from '../../simulation/source.ts';
import type { Plan } from '../plan.ts';
import { agrees, martingalePayoffs, martingaleTest, testDates } from '../risk-neutral.ts';
import type { MarketValue, QuotePrice } from './types.ts';

/** An at-the-money-forward option is worth 2 N(deviation / 2) - 1 of the discounted forward. */
const blackPrice = (deviation: number): number => 2 * normalCdf(deviation / 2) - 1;
const blackDeviation = (price: number): number => 2 * normalQuantile((1 + Math.min(price, 1 - 1e-12)) / 2);

/**
 * Reprices each quote as a put, since a put's payoff is bounded. The paths are the book's, extended to the longest
 * quote.
 */
async function quotePrices({ request, paths }: Plan, job: Job): Promise<QuotePrice[]> {
  if ('source' in request || !request.implied) return [];
  const { discountRate, dividendYield } = request.basis;
  const interest = movingInterest(request.interest, true);
  const course = volatilityCourse(request.implied, interest);
  const quotes = request.implied.quotes.toSorted((a, b) => a.years - b.years);
  const months = quotes.map(({ years }) => Math.max(1, Math.round(12 * years)));
  const settings = { ...request.settings, discountRate, dividendYield };
  const horizon = { months: months.at(-1)!, days: [] };
  const source = preparePaths(request.indices, settings, horizon, undefined, { ...request, assets: [] });
  const payoffs = months.map((month): Payoff => {
    const factor = discountFactor(discountRate, month / 12);
    const scale = pow(1 + dividendYield, month / 12);
    return { date: month - 1, discountFactor: factor, series: 0, scale, strike: 1 / factor };
  });
  return (await meanPresentValues(source, paths, payoffs, job)).map((simulated, place) => {
    const pricedAtYears = months[place] / 12;
    const price = blackPrice(Math.sqrt(totalVariance(course, pricedAtYears, interest)));
    return {
      ...quotes[place],
      forwardVolatility: course[place].volatility,
      pricedAtYears,
      price,
      simulated,
      simulatedVolatility: blackDeviation(simulated.value) / Math.sqrt(pricedAtYears),
      passed: agrees(simulated, price),
    };
  });
}

export async function evidenceOf(plan: Plan, job: Job): Promise<Pick<MarketValue, 'martingale' | 'curve' | 'quotes'>> {
  const { discountRate } = plan.request.basis;
  const assets = martingalePayoffs(plan);
  const bonds = (plan.book.randomInterest ? testDates(plan) : []).map((date) => ({
    date,
    discountFactor: discountFactor(discountRate, (date + 1) / 12),
  }));
  const means = await meanPresentValues(plan.source, plan.paths, [...assets, ...bonds], job);
  return {
    martingale: martingaleTest(plan, means),
    curve: bonds.map(({ date, discountFactor: curve }, place) => {
      const mean = means[assets.length + place];
      return { years: (date + 1) / 12, curve, ...mean, passed: agrees(mean, curve) };
    }),
    quotes: await quotePrices(plan, { ...job, onProgress: undefined }),
  };
}
