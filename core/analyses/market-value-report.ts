import { essential, figures, outcome, section, table, text, withError } from '../report/blocks.ts';
import { decimals, money, percentage, signed, WORDS, written } from '../report/formats.ts';
import type { Figure, Report } from '../report/types.ts';
import type { MarketValue } from '../reserving/market/types.ts';
import { counted, percent } from '../runtime/format.ts';
import { martingaleSection } from '../study/reports/market-cost.ts';
import type { BaseStudy } from '../study/schema/base.ts';

export const TITLE = 'Market value';
export const HELP = 'methods/assets#market-value';

export function passesEveryTest({ martingale, curve, quotes }: MarketValue): boolean {
  return martingale.passed && [...curve, ...quotes].every(({ passed }) => passed);
}

export function basisInWords({ volatilityFrom, quotes }: MarketValue): string {
  return {
    quotes: `The volatility is fitted to ${counted(quotes.length, 'at-the-money quote')}, with no skew, so a guarantee far from the money may trade at another price.`,
    model: 'The volatility is that of the study’s model: it is not calibrated to option prices, and no skew is fitted.',
    file: 'The paths come from a file, and are not checked against any option price or skew.',
  }[volatilityFrom];
}

function headline(result: MarketValue, { currency, assets }: BaseStudy): Report {
  const { cost, claims, expenses, feeIncome, intrinsicValue, timeValue, delta, rho, vega, fairFee, products } = result;
  const format = money([claims, feeIncome]);
  const greek = (label: string, value: number | null, note: string): Figure | false =>
    value !== null && { label, value, format: signed(Math.abs(value) < 1 ? decimals(4) : money([value])), note };
  const fee = fairFee?.guaranteeFee;
  const holdsBonds = rho !== null && Boolean(assets?.some(({ kind }) => kind === 'bond'));
  return section(
    {
      title: TITLE,
      subtitle:
        `The mean present value over ${counted(result.paths, 'risk-neutral path')}: claims of ` +
        `${written(claims, format)}${expenses ? ` and expenses of ${written(expenses, format)}` : ''}, less income of ${written(feeIncome, format)}`,
      help: HELP,
    },
    essential(
      figures(
        { ...withError('Cost of the guarantees', cost, format, currency), primary: true },
        { label: 'Intrinsic value', value: intrinsicValue, format, note: 'If every asset earns the forward rates' },
        { label: 'Time value', value: timeValue, format, note: 'The rest of the cost' },
      ),
    ),
    essential(
      figures(
        greek('Delta', delta, 'For a rise of 1% in the index'),
        greek('Rho', rho, 'For 1 bp on the curve'),
        greek('Vega', vega, 'For 1 point of volatility'),
        fairFee && {
          label: 'Fair fee',
          value: fee?.value ?? 'None',
          format: percentage(2),
          ...(fee && { unit: 'a year', note: `Standard error ${percent(fee.standardError, 3)}` }),
        },
      ),
    ),
    products.length > 1 &&
      essential(
        table('Market value by product', products, [
          { label: 'Product', value: ({ product }) => product },
          { label: 'Cost', value: (each) => each.cost, format },
          { label: 'Intrinsic value', value: (each) => each.intrinsicValue, format },
          { label: 'Time value', value: (each) => each.timeValue, format },
        ]),
      ),
    text(
      [
        basisInWords(result),
        holdsBonds && 'Rho leaves today’s value of the funds’ bonds as it is.',
        fairFee?.message ?? `No fair fee is solved for. ${result.whyNoFee}`,
      ],
      'note',
    ),
  );
}

function quotesReport({ quotes }: MarketValue): Report {
  if (quotes.length === 0) return [];
  const [volatility, price] = [percentage(2), percentage(3)];
  const years = quotes.map((quote) => quote.years);
  return section(
    {
      title: 'Quotes repriced',
      subtitle:
        'At-the-money-forward puts on the paths, at the nearest month end. Prices are shares of the discounted forward',
      help: HELP,
    },
    quotes.length > 1 && {
      kind: 'chart',
      label: 'Quotes repriced',
      series: [
        { label: 'Quoted', x: years, y: quotes.map((quote) => quote.volatility), colour: 0 },
        {
          label: 'From the paths',
          kind: 'points',
          x: years,
          y: quotes.map((quote) => quote.simulatedVolatility),
          colour: 1,
          width: 4,
        },
      ],
      x: { title: 'Term, years' },
      y: { title: 'Implied volatility', format: percentage(1) },
      height: 160,
    },
    essential(
      table('Quotes repriced', quotes, [
        { label: 'Years', value: (quote) => quote.years, format: decimals(2) },
        { group: 'Volatility', label: 'Quoted', value: (quote) => quote.volatility, format: volatility },
        {
          group: 'Volatility',
          label: 'From the paths',
          value: (quote) => quote.simulatedVolatility,
          format: volatility,
        },
        { group: 'Volatility', label: 'Fitted forward', value: (quote) => quote.forwardVolatility, format: volatility },
        { group: 'Price', label: 'Black’s', value: (quote) => quote.price, format: price },
        { group: 'Price', label: 'From the paths', value: ({ simulated }) => simulated.value, format: price },
        { group: 'Price', label: 'Standard error', value: ({ simulated }) => simulated.standardError, format: price },
        { label: 'Outcome', value: ({ passed }) => outcome(passed), format: WORDS },
      ]),
    ),
  );
}

function curveReport({ curve }: MarketValue): Report {
  if (curve.length === 0) return [];
  const format = decimals(5);
  return section(
    {
      title: 'Curve repriced',
      subtitle: 'The mean of the paths’ discount factors should match the curve, within three standard errors',
      help: HELP,
    },
    curve.every(({ passed }) => passed)
      ? text('Passed at every date.', 'pass')
      : text('Do not rely on the cost.', 'fail'),
    table(
      'Each discount factor',
      curve,
      [
        { label: 'Years', value: ({ years }) => years, format: decimals(2) },
        { label: 'Curve', value: (point) => point.curve, format },
        { label: 'Mean of the paths', value: ({ value }) => value, format },
        { label: 'Standard error', value: ({ standardError }) => standardError, format },
        { label: 'Outcome', value: ({ passed }) => outcome(passed), format: WORDS },
      ],
      { folded: true },
    ),
  );
}

export function marketValueReport(result: MarketValue, study: BaseStudy): Report {
  return [
    ...headline(result, study),
    ...quotesReport(result),
    ...martingaleSection(result.martingale),
    ...curveReport(result),
  ];
}
