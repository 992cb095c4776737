// What an actuary checks of a book before valuing it. All of it is plain JSON.
import { AMOUNT_FIELDS, type AmountField, type Policy } from '../../reserving/policy.ts';
import type { ExtractSummary } from '../schema/book.ts';
import type { Entries, Entry } from './entries.ts';
import { type Finding, outliers, repeatedIds } from './outliers.ts';

/** Used only to band terms given in days, where the study's exact figure would make little difference. */
const TRADING_DAYS_PER_MONTH = 21;

export type Amounts = Record<AmountField, number>;

/** Amounts are as the source states them, in `currency`. */
export interface ControlTotal {
  product: string;
  currency?: string;
  rows: number;
  count: number;
  /** The sums of the columns. */
  columns: Amounts;
  /** The amounts multiplied by each row's number of policies. */
  amounts: Amounts;
}

export interface Band {
  label: string;
  count: number;
  fund: number;
}

export interface BookChecks {
  valuationDate?: string;
  currency?: string;
  /** The exchange rates that were used. */
  exchangeRates: Record<string, number>;
  /** By product and currency. */
  controlTotals: ControlTotal[];
  /** In the study's currency, as are all the amounts below. */
  total: Omit<ControlTotal, 'product' | 'currency'>;
  /** `moneyness` is the largest guarantee over the fund. */
  spreads: Record<'age' | 'term' | 'moneyness', Band[]>;
  repeatedIds: Finding[];
  outliers: Finding[];
  /** Totals by product, for comparison with the next extract. */
  products: ExtractSummary['products'];
  /** The previous extract. Rows are matched by ID if the study names its file, and both extracts have IDs. */
  previous?: ExtractSummary & { ids?: { kept: number; gone: number; added: number } };
}

const noAmounts = (): Amounts => Object.fromEntries(AMOUNT_FIELDS.map((field) => [field, 0])) as Amounts;
const noTotal = (): BookChecks['total'] => ({ rows: 0, count: 0, columns: noAmounts(), amounts: noAmounts() });
const yearsOf = ({ termMonths, termDays }: Policy): number => (termMonths ?? termDays! / TRADING_DAYS_PER_MONTH) / 12;

function add(total: BookChecks['total'], field: AmountField, terms: Amounts & { count: number }): void {
  const amount = terms[field];
  if (amount === 0) return;
  total.columns[field] += amount;
  total.amounts[field] += amount * terms.count;
}

function controlTotals(entries: Entry[], usualCurrency: string | undefined): ControlTotal[] {
  const totals = new Map<string, ControlTotal>();
  for (const { stated, currencies } of entries) {
    const product = stated.product ?? '';
    const totalIn = (currency: string | undefined): ControlTotal => {
      const key = `${currency} ${product}`;
      if (!totals.has(key)) totals.set(key, { product, currency, ...noTotal() });
      return totals.get(key)!;
    };
    const own = totalIn(stated.currency ?? usualCurrency);
    own.rows++;
    own.count += stated.count;
    for (const field of AMOUNT_FIELDS) add(currencies?.[field] ? totalIn(currencies[field]) : own, field, stated);
  }
  const order = ({ product, currency }: ControlTotal): string => `${product}\n${currency}`;
  return [...totals.values()].sort((a, b) => (order(a) < order(b) ? -1 : 1));
}

function largestGuarantee(policy: Policy): number {
  return Math.max(policy.maturityBenefit, policy.deathBenefit, policy.withdrawal * Math.ceil(yearsOf(policy)));
}

/**
 * Groups policies into bands, without the empty bands at either end. `placeOf` is undefined for a policy in no band.
 */
function spread(policies: Policy[], labels: string[], placeOf: (policy: Policy) => number | undefined): Band[] {
  const bands = labels.map((label) => ({ label, count: 0, fund: 0 }));
  for (const policy of policies) {
    const place = placeOf(policy);
    if (place === undefined) continue;
    const band = bands[Math.min(place, bands.length - 1)];
    band.count += policy.count;
    band.fund += policy.count * policy.fund;
  }
  const isFilled = ({ count }: Band): boolean => count > 0;
  return bands.slice(bands.findIndex(isFilled), bands.findLastIndex(isFilled) + 1);
}

function spreads(policies: Policy[]): BookChecks['spreads'] {
  const ages = [...Array.from({ length: 9 }, (_, decade) => `${10 * decade}–${10 * decade + 9}`), '90+'];
  const [years, ratios] = [
    [1, 3, 5, 10, 15, 20, 30],
    [0.5, 0.8, 0.95, 1.05, 1.2, 1.5],
  ];
  const above = (limits: number[], value: number): number => limits.findLastIndex((limit) => value > limit) + 1;
  const between = (limits: number[], unit = ''): string[] => [
    `Up to ${limits[0]}${unit}`,
    ...limits.slice(1).map((limit, at) => `${limits[at]}–${limit}${unit}`),
    `Over ${limits.at(-1)}${unit}`,
  ];
  return {
    age: spread(policies, ages, ({ age }) => (age === undefined ? undefined : Math.floor(age / 10))),
    term: spread(policies, between(years), (policy) => above(years, yearsOf(policy))),
    moneyness: spread(
      policies,
      between(
        ratios.map((ratio) => Math.round(100 * ratio)),
        '%',
      ),
      (policy) => above(ratios, largestGuarantee(policy) / policy.fund),
    ),
  };
}

function productTotals(policies: Policy[]): ExtractSummary['products'] {
  const totals = new Map<string, ExtractSummary['products'][number]>();
  for (const policy of policies) {
    const { product = '', count } = policy;
    const total = totals.get(product) ?? { product, count: 0, fund: 0, guarantee: 0 };
    total.count += count;
    total.fund += count * policy.fund;
    total.guarantee += count * largestGuarantee(policy);
    totals.set(product, total);
  }
  return [...totals.values()].sort((a, b) => (a.product < b.product ? -1 : 1));
}

export function checkBook({ entries, currency, rates }: Entries, valuationDate: string | undefined): BookChecks {
  const policies = entries.map(({ policy }) => policy);
  const total = { ...noTotal(), rows: policies.length };
  for (const policy of policies) {
    total.count += policy.count;
    for (const field of AMOUNT_FIELDS) add(total, field, policy);
  }
  const repeats = repeatedIds(policies);
  return {
    valuationDate,
    currency,
    exchangeRates: rates,
    controlTotals: controlTotals(entries, currency),
    total,
    spreads: spreads(policies),
    repeatedIds: repeats,
    outliers: outliers(policies, repeats.length > 0),
    products: productTotals(policies),
  };
}
