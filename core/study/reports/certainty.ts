// The booked figure and its uncertainty.
import { valuedModels } from '../../analyses/league.ts';
import { obstacleTo } from '../../analyses/list.ts';
import { essential, present, section, table, text } from '../../report/blocks.ts';
import { rangeBars, sidewaysChart } from '../../report/charts.ts';
import { range, written } from '../../report/formats.ts';
import type { Report } from '../../report/types.ts';
import type { Estimate, RankEstimate } from '../../reserving/types.ts';
import { NORMAL_95 } from '../../runtime/conventions.ts';
import { counted, inWords, whole } from '../../runtime/format.ts';
import type { ReserveResult } from '../result.ts';
import type { Study } from '../schema.ts';
import { bookedOf, figureName, inCurrency, inSentence } from './measures.ts';
import { headlineRemark, reserveFormat } from './reserve.ts';

/** With its 95% sampling interval. */
export interface BookedFigure extends RankEstimate {
  name: string;
}

interface UncertaintyRange {
  source: string;
  low: number;
  high: number;
  method: string;
}

function withInterval({ value, standardError }: Estimate, floor = -Infinity): RankEstimate {
  const reach = NORMAL_95 * standardError;
  return { value, low: Math.max(value - reach, floor), high: value + reach };
}

/** On risk-neutral paths this is the market-consistent cost, whichever measure the study books. */
export function bookedFigure({ book, reserves }: ReserveResult, study: Study): BookedFigure {
  if (book.riskNeutral) return { name: 'Market-consistent cost', ...withInterval(book.riskNeutral.cost) };
  const { measure, confidence, place } = bookedOf(study);
  const { quantile, cte } = reserves[place];
  return { name: figureName(measure, confidence, study), ...(measure === 'cte' ? withInterval(cte, 0) : quantile) };
}

export function bookedSentences(result: ReserveResult, study: Study): string[] {
  const { name, value } = bookedFigure(result, study);
  const { currency, valuationDate } = result;
  const amount = present([
    currency,
    written(value, reserveFormat(result)),
    valuationDate && `at ${valuationDate}`,
  ]).join(' ');
  const remark = headlineRemark(result, study);
  if (result.book.riskNeutral) return present([`The ${inSentence(name)} is ${amount}.`, remark]);
  const { report, confidence } = study;
  const isChosen =
    report?.confidence === undefined ? report?.measure !== undefined : confidence.includes(report.confidence);
  return present([
    isChosen
      ? `The reserve to book is the ${inSentence(name)}: ${amount}.`
      : `No reserve has been chosen to book. The figure discussed is the ${inSentence(name)}: ${amount}.`,
    remark,
  ]);
}

/** The sources of uncertainty that the result has measured, and the names of those that it has not. */
function rangesOf(result: ReserveResult, study: Study): { measured: UncertaintyRange[]; unmeasured: string[] } {
  const { book, parameterUncertainty: drawn, league } = result;
  const { measure, place } = bookedOf(study);
  const { low, high } = bookedFigure(result, study);
  const spread = book.riskNeutral
    ? study.basis.loss === 'present-value' && drawn?.meanLoss
    : drawn?.reserves[place][measure];
  // The league table holds no mean losses, so it cannot give the spread of a cost.
  const models = league && !book.riskNeutral ? valuedModels(league, measure, place) : [];
  const parameters = drawn &&
    spread && {
      source: 'Parameter uncertainty',
      low: spread.low,
      high: spread.high,
      method: `5th to 95th percentile of ${counted(drawn.draws, 'draw')}, ${drawn.driftDrawn ? 'the drift included' : 'the drift held'}, on ${whole(drawn.paths)} paths each`,
    };
  const modelSpread = models.length > 1 && {
    source: 'Model spread',
    low: models.at(-1)!.value,
    high: models[0].value,
    method: `Lowest to highest of ${counted(models.length, 'model')}, on ${whole(league!.paths)} paths each`,
  };
  const sampling = { source: 'Sampling error', low, high, method: `95% interval, on ${counted(book.paths, 'path')}` };
  const remedy = (name: 'parameterUncertainty' | 'league', analysis: string): string =>
    result[name] || obstacleTo(name, study) || study.projection.file ? '' : ` (run ${analysis})`;
  return {
    measured: present([sampling, parameters, modelSpread]),
    unmeasured: present([
      !parameters && `the uncertainty of the parameters${remedy('parameterUncertainty', 'Parameter uncertainty')}`,
      !modelSpread && `the spread between models${book.riskNeutral ? '' : remedy('league', 'the League table')}`,
    ]),
  };
}

function certaintySentences(result: ReserveResult, study: Study): string[] {
  const { measured, unmeasured } = rangesOf(result, study);
  const format = reserveFormat(result);
  const [sampling] = measured;
  const [widest] = measured.toSorted((a, b) => b.high - b.low - (a.high - a.low));
  return present([
    widest === sampling
      ? `Sampling error puts the figure between ${range(sampling, format).replace(' to ', ' and ')}.`
      : `The widest range is that of ${inSentence(widest.source)}, ${range(widest, format)}, where sampling error alone gives ${range(sampling, format)}.`,
    unmeasured.length > 0 && `Not measured, and possibly far wider: ${inWords(unmeasured)}.`,
  ]);
}

/** Sampling error, parameter uncertainty and model spread, side by side. */
export function certaintyReport(result: ReserveResult, study: Study): Report {
  const { name, value } = bookedFigure(result, study);
  const { measured } = rangesOf(result, study);
  const format = reserveFormat(result);
  const figure = written(value, format);
  const picture = sidewaysChart(
    `How sure the ${inSentence(name)} is`,
    measured.map(({ source }) => source),
    rangeBars(
      measured.map((doubt) => ({ ...doubt, centre: value })),
      [`Below ${figure}`, `Above ${figure}`],
    ),
    { title: inCurrency(name, study), format, min: measured.every(({ low }) => low >= 0) ? 0 : undefined },
  );
  const blocks = [
    text(certaintySentences(result, study).join(' ')),
    measured.length > 1 && picture,
    measured.length > 1 &&
      table('How sure the figure is', measured, [
        { label: 'Source', value: ({ source }) => source },
        { label: 'From', value: ({ low }) => low, format },
        { label: 'To', value: ({ high }) => high, format },
        { label: 'Measured as', value: ({ method }) => method },
      ]),
  ];
  return section(
    {
      title: 'How sure the figure is',
      subtitle: `${name}: ${figure}${measured.length > 1 ? '. The ranges are separate, and do not add up' : ''}`,
      help: 'report#how-sure-the-figure-is',
    },
    ...present(blocks).map(essential),
  );
}
