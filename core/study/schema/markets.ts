// What is projected beside the indices: assets that need no price file, and random interest.
import * as z from 'zod';
import { LIMITS } from '../../runtime/limits.ts';
import { between, choice, label, rate, section } from './fields.ts';

export const MOST_ASSETS = 20;
export const MOST_FUNDS = 500;

export const MARKET_RANGES = {
  termYears: { min: 1 / 12, max: LIMITS.termMonths / 12 },
  spread: { min: -0.1, max: 0.2 },
  annualReturn: { min: -0.5, max: 0.5 },
  equityVolatility: { min: 0, max: 1 },
  correlation: { min: -1, max: 1 },
  meanReversion: { min: 0, max: 5 },
  rateVolatility: { min: 0, max: 0.05 },
  termPremium: { min: -0.05, max: 0.05 },
};

const rateIn = ({ min, max }: { min: number; max: number }): z.ZodNumber => rate(min, max);
const correlation = between(-1, 1).optional();
const { termYears, meanReversion } = MARKET_RANGES;

const assetSchema = z.discriminatedUnion(
  'kind',
  [
    section({ name: label, kind: choice('cash') }),
    section({
      name: label,
      kind: choice('bond'),
      termYears: z.number(`Give a term in years, from one month to ${termYears.max}.`).min(0.083).max(termYears.max),
      spread: rateIn(MARKET_RANGES.spread).optional(),
    }),
    section({
      name: label,
      kind: choice('equity'),
      annualReturn: rateIn(MARKET_RANGES.annualReturn),
      volatility: rateIn(MARKET_RANGES.equityVolatility),
      correlation,
    }),
  ],
  'Give each asset a "name", and a "kind" of cash, bond or equity.',
);

const fundSchema = section({
  name: label,
  weights: z
    .record(z.string(), rate(0, 1), 'Give each index or asset with its share of the fund.')
    .refine(
      (weights) => Math.abs(Object.values(weights).reduce((total, weight) => total + weight, 0) - 1) <= 1e-6,
      'The weights must add up to 100%.',
    ),
});

function namedList<Item extends z.ZodType<{ name: string }>>(item: Item, most: number, what: string): z.ZodArray<Item> {
  return z
    .array(item, `Give a list of up to ${most} ${what}.`)
    .max(most)
    .superRefine((items, context) => {
      const names = items.map(({ name }) => name.trim().toLowerCase());
      const place = names.findIndex((name, at) => names.indexOf(name) < at);
      if (place < 0) return;
      const message = `Two ${what} are named ${items[place].name}. Give each its own name.`;
      context.addIssue({ code: 'custom', path: [place, 'name'], message });
    });
}

export const marketKeys = {
  assets: namedList(assetSchema, MOST_ASSETS, 'assets').optional(),
  /** Mixes that a policy picks by its `fundName`. */
  funds: namedList(fundSchema, MOST_FUNDS, 'funds').optional(),
  interest: section({
    meanReversion: between(meanReversion.min, meanReversion.max),
    volatility: rateIn(MARKET_RANGES.rateVolatility),
    correlation,
    termPremium: rateIn(MARKET_RANGES.termPremium).optional(),
  }).optional(),
};

/** The drift and dividend yield that each further index may set for itself. */
export const ownDriftKeys = {
  drift: z
    .union(
      [choice('historical', 'fitted'), section({ annualReturn: rateIn(MARKET_RANGES.annualReturn) })],
      'Choose historical, fitted, or a stated return, such as { "annualReturn": 0.05 }.',
    )
    .optional(),
  dividendYield: rate(0, 0.5).optional(),
};
