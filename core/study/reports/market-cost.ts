// The reports shown instead of a reserve when the paths are risk-neutral.
import { figures, outcome, section, table, text, withError } from '../../report/blocks.ts';
import { decimals, money, percentage, WORDS, written } from '../../report/formats.ts';
import type { Report, Series } from '../../report/types.ts';
import type { BookSummary, MartingalePoint, RiskNeutralValue } from '../../reserving/types.ts';
import { counted } from '../../runtime/format.ts';
import type { BaseStudy } from '../schema/base.ts';

/** The part of a study's result that these reports show. */
type Costed = { book: Pick<BookSummary, 'paths' | 'riskNeutral'> };

const COST_HELP = 'methods/reserves#risk-neutral-value';
const MARTINGALE_ERRORS_ALLOWED = 3;

export function costHeadline({ book }: Costed, study: BaseStudy): Report {
  const { cost, claims, expenses, feeIncome, intrinsicValue, timeValue } = book.riskNeutral!;
  const format = money([claims, feeIncome]);
  return section(
    {
      title: 'Market-consistent cost',
      subtitle:
        `The mean present value over ${counted(book.paths, 'risk-neutral path')}: claims of ` +
        `${written(claims, format)}${expenses ? ` and expenses of ${written(expenses, format)}` : ''}, less income of ${written(feeIncome, format)}`,
      help: COST_HELP,
    },
    figures(
      { ...withError('Cost of the guarantee', cost, format, study.currency), primary: true },
      { label: 'Intrinsic value', value: intrinsicValue, format, note: 'On the path with no volatility' },
      withError('Time value', timeValue, format),
    ),
  );
}

function martingaleSeries(points: MartingalePoint[]): Series[] {
  return [...Map.groupBy(points, ({ index }) => index)].flatMap(([index, own], colour): Series[] => {
    const x = [0, ...own.map(({ years }) => years)];
    const edge = (sign: number): number[] => [
      1,
      ...own.map(({ standardError }) => 1 + sign * MARTINGALE_ERRORS_ALLOWED * standardError),
    ];
    return [
      { label: `Allowed for ${index}`, kind: 'band', x, base: edge(-1), y: edge(1), colour },
      { label: index, x, y: [1, ...own.map(({ value }) => value)], colour },
    ];
  });
}

export function martingaleReport({ book }: Costed): Report {
  return book.riskNeutral ? martingaleSection(book.riskNeutral.martingale) : [];
}

export function martingaleSection({ passed, points }: RiskNeutralValue['martingale']): Report {
  const format = percentage(3);
  return section(
    {
      title: 'Martingale test',
      subtitle:
        'With dividends and discounted, each index and asset must average today’s level, within three standard errors',
      help: COST_HELP,
    },
    passed ? text('Passed at every date.', 'pass') : text('Do not rely on the cost.', 'fail'),
    {
      kind: 'chart',
      label: 'Martingale test',
      series: martingaleSeries(points),
      x: { title: 'Years from today' },
      y: { title: 'Mean, as a share of today’s level', format },
      height: 180,
    },
    table(
      'Each date',
      points,
      [
        { label: 'Index or asset', value: ({ index }) => index },
        { label: 'Years', value: ({ years }) => years, format: decimals(2) },
        { label: 'Mean', value: ({ value }) => value, format },
        { label: 'Standard error', value: ({ standardError }) => standardError, format },
        { label: 'Outcome', value: (point) => outcome(point.passed), format: WORDS },
      ],
      { folded: true },
    ),
  );
}
