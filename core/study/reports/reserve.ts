// The reserve's own headline, tables and charts.
import type { DatedSeries } from '../../market/types.ts';
import { type ColumnOf, essential, figures, section, table, text, withError } from '../../report/blocks.ts';
import { money, percentage, signed, WHOLE, written } from '../../report/formats.ts';
import type { Figure, Format, Report, Table } from '../../report/types.ts';
import type { EarlyEstimate } from '../../reserving/types.ts';
import { counted, percent, whole } from '../../runtime/format.ts';
import { breakEvenFactor, curveChart, fanChart, levelText, lossChart, unbinnedText } from '../charts/reserve.ts';
import type { ReserveResult, StudyResult } from '../result.ts';
import { driftOf, type Study } from '../schema.ts';
import { driftName, modelName } from '../words/model.ts';
import { costHeadline } from './market-cost.ts';
import { bookedOf, figureName, isRiskNeutral, measureName } from './measures.ts';
import { ratesReport } from './rates.ts';

const TAIL_HELP = 'methods/reserves#tail-measures';
/** A chance above this tells the reader nothing. */
const NEAR_CERTAINTY = 0.99;

export function hasReserve(result: StudyResult | undefined): result is ReserveResult {
  return result?.book !== undefined;
}

export function reserveFormat({ reserves = [], meanLoss }: Pick<StudyResult, 'reserves' | 'meanLoss'>): Format {
  return money([meanLoss?.value, ...reserves.map(({ cte }) => cte.value)]);
}

/** With death benefits, every path has claims, so the chance that claims exceed income is shown instead. */
function chanceFigure({ book, shares }: ReserveResult): Figure | undefined {
  const { claimProbability, lossProbability, totals } = book;
  const paysOnDeath = totals.deathBenefit > 0 || shares?.cashFlows.expected.some(({ deathClaims }) => deathClaims > 0);
  const [label, chance] =
    paysOnDeath || claimProbability.value > NEAR_CERTAINTY
      ? ['Chance that claims exceed income', lossProbability]
      : ['Chance of a claim', claimProbability];
  if (!chance || chance.value > NEAR_CERTAINTY) return undefined;
  return { ...withError(label, chance, percentage(2)), format: percentage(chance.value < 0.01 ? 2 : 1) };
}

/** "of GARCH(1,1), normal · historical drift". */
function sourceOfPaths(study: Study): string {
  const { file, driftShift, volatilityScale } = study.projection;
  if (file) return `from ${file}`;
  const drift = driftOf(study);
  return [
    `of ${modelName(study.model)}`,
    typeof drift === 'object' && 'annualReturn' in drift
      ? `drift ${percent(drift.annualReturn)}`
      : `${driftName(drift).split(/\W? /)[0].toLowerCase()} drift`,
    driftShift !== 0 && `shifted by ${percent(driftShift)} a year`,
    volatilityScale !== 1 && `volatility at ${percent(volatilityScale)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The figures at the level that is booked: of a whole result, or an early estimate from the first paths. */
export function headline(estimate: EarlyEstimate | ReserveResult, study: Study): Report {
  const result = 'book' in estimate ? estimate : undefined;
  if (result?.book.riskNeutral) return costHeadline(result, study);
  const { paths } = 'book' in estimate ? estimate.book : estimate;
  const booked = bookedOf(study);
  const reserve = estimate.reserves.find(({ confidence }) => confidence === booked.confidence) ?? estimate.reserves[0];
  const { confidence, quantile, cte, adverseFactor, adverseIndex } = reserve;
  const format = money([cte.value]);
  const mark = (figure: Figure, isBooked: boolean): Figure =>
    isBooked ? { ...figure, unit: study.currency, primary: true } : figure;
  const [low, high] = [quantile.low, quantile.high].map((end) => written(end, format));
  const change = written(adverseFactor - 1, signed(percentage(1)));
  return section(
    {
      title: `${isRiskNeutral(study) ? 'Risk-neutral loss' : 'Reserve'} at ${percent(confidence)} confidence`,
      subtitle: result ? `${counted(paths, 'path')} ${sourceOfPaths(study)}` : `From the first ${whole(paths)} paths`,
      help: TAIL_HELP,
    },
    figures(
      mark(
        {
          label: measureName('quantile', study),
          value: quantile.value,
          format,
          note: `Sampling interval ${low}\u00a0to\u00a0${high}`,
        },
        booked.measure === 'quantile',
      ),
      mark(withError(measureName('cte', study), cte, format), booked.measure === 'cte'),
      adverseIndex === null
        ? {
            label: 'Adverse change in the index',
            value: adverseFactor - 1,
            format: signed(percentage(1)),
            note: 'By the longest term',
          }
        : {
            label: 'Adverse index level',
            value: adverseIndex,
            format: money([adverseIndex / adverseFactor]),
            note: `${change} from today’s ${levelText(1, adverseIndex / adverseFactor)}`,
          },
      (result && chanceFigure(result)) ?? withError('Mean loss', estimate.meanLoss, format),
    ),
  );
}

function levelsTable(result: ReserveResult, study: Study): Table {
  const format = reserveFormat(result);
  const { reserves } = result;
  const change = { group: 'Change in the index', format: signed(percentage(1)) };
  return table('Reserves at each confidence level', reserves, [
    { label: 'Confidence', value: ({ confidence }) => percent(confidence) },
    { label: measureName('quantile', study), value: ({ quantile }) => quantile.value, format },
    { group: '95% interval', label: 'From', value: ({ quantile }) => quantile.low, format },
    { group: '95% interval', label: 'To', value: ({ quantile }) => quantile.high, format },
    { label: measureName('cte', study), value: ({ cte }) => cte.value, format },
    { label: 'Standard error', value: ({ cte }) => cte.standardError, format },
    reserves[0].adverseIndex !== null && {
      label: 'Adverse level',
      value: ({ adverseIndex }) => adverseIndex,
      format: money([reserves[0].adverseIndex / reserves[0].adverseFactor]),
    },
    { ...change, label: 'Adverse', value: ({ adverseFactor }) => adverseFactor - 1 },
    { ...change, label: 'From', value: ({ adverseFactorInterval }) => adverseFactorInterval.low - 1 },
    { ...change, label: 'To', value: ({ adverseFactorInterval }) => adverseFactorInterval.high - 1 },
  ]);
}

/** What the reader must know beside the headline. */
export function headlineRemark({ book, reserves }: ReserveResult, study: Study): string | undefined {
  if (book.riskNeutral) {
    return 'These paths are risk-neutral: they price the guarantee. Their tail is no forecast, and no reserve.';
  }
  const { quantile, confidence } = reserves[bookedOf(study).place];
  if (quantile.value > 0) return undefined;
  return `The quantile reserve is 0 because at least ${percent(confidence)} of paths give no loss. The CTE also weighs the paths beyond those.`;
}

export function levelsReport(result: ReserveResult, study: Study): Report {
  const [mean, error] = [result.meanLoss.value, result.meanLoss.standardError].map((figure) =>
    written(figure, reserveFormat(result)),
  );
  return section(
    {
      title: 'All confidence levels',
      subtitle: 'From and To bound the 95% sampling interval. Like the standard error, it covers the simulation alone',
      help: TAIL_HELP,
    },
    essential(levelsTable(result, study)),
    text(`The mean loss over all paths is ${mean}, with a standard error of ${error}.`, 'note'),
  );
}

function guaranteeNote(result: ReserveResult, study: Study): string {
  const { rows } = result.book.totals;
  if (breakEvenFactor(result, study))
    return 'Below the guarantee line, the fund falls short of its maturity guarantee.';
  if (rows === 1 && !Array.isArray(study.policies)) return 'No guarantee is marked for a policy file.';
  return `No guarantee is marked: no single index level decides ${rows > 1 ? 'a book’s' : 'this policy’s'} claims.`;
}

/** `prices` are the prices that the model was fitted to, if available. */
export function chartsReport(result: ReserveResult, study: Study, prices?: DatedSeries): Report {
  const { fan, pathSummary, paths, histogram, curve } = result.book;
  const index = pathSummary.indices.length > 1 ? `${pathSummary.indices[0]} on ` : '';
  const below = percent(1 - bookedOf(study).confidence);
  const reserves = curveChart(result, study);
  return [
    ...section(
      {
        title: 'Index projection',
        subtitle: `Percentiles of ${index}${fan.paths < paths ? 'the first ' : ''}${counted(fan.paths, 'path')}`,
        help: 'methods/simulation#steps',
      },
      essential(fanChart(result, study, prices)),
      essential(text(`${below} of paths end below the adverse level. ${guaranteeNote(result, study)}`, 'note')),
    ),
    ...ratesReport(pathSummary.rateFan),
    ...section(
      {
        title: 'Loss distribution',
        subtitle: unbinnedText(histogram),
        help: 'methods/reserves#the-loss-on-a-path',
        half: true,
      },
      essential(
        histogram.shares.length > 0
          ? lossChart(result, study)
          : text('No path gives a loss: the guarantee never pays, and it earns no fee.'),
      ),
    ),
    ...section(
      { title: reserves.label, subtitle: 'As far into the tail as the paths allow', half: true },
      curve.some(({ cte }) => cte > 0)
        ? reserves
        : text('No reserve is needed at any confidence level that these paths support.'),
    ),
  ];
}

export function productsReport({ shares }: ReserveResult, study: Study): Report {
  const { products, confidence } = shares;
  const format = money(products.flatMap(({ cte }) => cte));
  type Product = (typeof products)[number];
  const columns: ColumnOf<Product>[] = [
    { label: 'Policies', value: ({ count }) => count, format: WHOLE },
    { label: 'Fund', value: ({ fund }) => fund, format: money(products.map(({ fund }) => fund)) },
    ...confidence.map((level, i) => ({
      label: figureName('cte', level, study),
      value: ({ cte }: Product) => cte[i],
      format,
    })),
  ];
  const sums = columns.map(({ value }) => products.reduce((sum, product, i) => sum + Number(value(product, i)), 0));
  return section(
    {
      title: 'The book by product',
      subtitle: 'A product’s share of the CTE is its mean loss on the book’s worst paths',
    },
    products.length > 1 &&
      essential(
        table('The book by product', products, [{ label: 'Product', value: ({ product }) => product }, ...columns], {
          totals: ['Total', ...sums],
        }),
      ),
  );
}
