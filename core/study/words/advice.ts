// The rule by which a model is recommended, and its reasons in words.
import type { IsoDate } from '../../market/types.ts';
import { SIGNIFICANCE } from '../../runtime/conventions.ts';
import { inWords, percent, whole } from '../../runtime/format.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { StudyModel } from '../schema/base.ts';
import { isWideGap, type LongRunGap } from './long-run.ts';

/** Cheaper settings than each test's defaults, because every candidate model takes every test. */
export const ADVICE_TESTS = {
  forecast: { days: [63], refitEvery: 247 },
  backtest: { confidence: 0.99, window: 735, refitEvery: 21, mostDays: 5_000 },
  hindsight: { confidence: 0.95, years: 1, paths: 2_000 },
};

/**
 * A BIC this much worse for each return fails the fit check. A wrong shock distribution or a constant variance exceeds
 * it; a missing term does not.
 */
const FAR_WORSE_FIT = 0.05;

/** A test that could not be run is null. */
export interface Evidence {
  name: string;
  /** Put this in the study's `model` to adopt it. */
  model: StudyModel;
  isStudyModel: boolean;
  bic: number;
  observations: number;
  /** Null if the model has no long-run volatility. */
  volatility: LongRunGap | null;
  forecast: { qlike: number; pValueAgainstBest: number | null } | null;
  /** `failedOn` names what was wrong with the exceptions, if anything. */
  backtest: { days: number; exceptions: number; expected: number; failedOn: string[] } | null;
  hindsight: { origins: number; breaches: number; expected: number; isFarTooOften: boolean } | null;
}

export type Check = 'fit' | 'volatility' | 'forecast' | 'backtest' | 'hindsight';

/** The forecast and hindsight checks rest on few independent windows, so they weigh less. */
const WEIGHTS: Record<Check, number> = { fit: 2, volatility: 2, backtest: 2, forecast: 1, hindsight: 1 };

export interface AdviceRow extends Evidence {
  bicRank: number;
  forecastRank: number | null;
  failed: Check[];
}

export interface Advice {
  /** The recommended model first. */
  rows: AdviceRow[];
  recommendation: string;
  firstDate: IsoDate;
  lastDate: IsoDate;
  warnings: Warning[];
}

function failedChecks(evidence: Evidence, bestBic: number): Check[] {
  const { model, bic, observations, volatility, forecast, backtest, hindsight } = evidence;
  const failures: Record<Check, unknown> = {
    fit: bic - bestBic > FAR_WORSE_FIT * observations,
    // A long-run volatility that the user states does not count against the model.
    volatility: !volatility || (model.longRunVolatility === undefined && isWideGap(volatility)),
    forecast: (forecast?.pValueAgainstBest ?? 1) < SIGNIFICANCE,
    backtest: backtest?.failedOn.length,
    hindsight: hindsight?.isFarTooOften,
  };
  return (Object.keys(failures) as Check[]).filter((check) => failures[check]);
}

function longRunInWords({ model, volatility }: Evidence): string {
  if (!volatility) return 'it has no long-run volatility';
  const own = model.longRunVolatility === 'sample' ? '' : `${percent(volatility.longRun, 1)} against `;
  return `its long-run volatility is ${own}the sample’s ${percent(volatility.sample, 1)}`;
}

/** What each check that was run found, whether for the model or against it. */
function findingsOf(row: AdviceRow, count: number): [Check, string][] {
  const { forecast, backtest, hindsight, failed, bicRank, forecastRank } = row;
  const { backtest: daily, hindsight: yearly } = ADVICE_TESTS;
  const standing = failed.includes('forecast') ? 'clearly worse than' : 'not clearly worse than';
  const findings: Record<Check, string | null> = {
    fit: count > 1 ? `it ${bicRank === 1 ? 'fits best' : `ranks ${bicRank} of ${count} on fit`}` : null,
    forecast: forecast && `its forecasts for a quarter were ${forecastRank === 1 ? '' : `${standing} `}the best`,
    backtest:
      backtest &&
      `its ${percent(daily.confidence)} VaR was exceeded on ${whole(backtest.exceptions)} days for ${whole(backtest.expected)} expected` +
        (backtest.failedOn.length > 0 ? ` (a failure on their ${inWords(backtest.failedOn)})` : ''),
    hindsight:
      hindsight &&
      `its one-year ${percent(yearly.confidence)} level was breached from ${whole(hindsight.breaches)} of ${whole(hindsight.origins)} quarter ends`,
    volatility: longRunInWords(row),
  };
  return (Object.entries(findings) as [Check, string | null][]).flatMap(([check, text]) =>
    text ? [[check, text]] : [],
  );
}

function sentenceFor([best, ...others]: AdviceRow[]): string {
  const findings = findingsOf(best, others.length + 1);
  const said = (hasFailed: boolean): string[] =>
    findings.filter(([check]) => best.failed.includes(check) === hasFailed).map(([, text]) => text);
  const reasons = said(false);
  const because = reasons.length > 0 ? `: ${inWords(reasons)}` : '';
  const doubts =
    best.failed.length > 0
      ? ` No model passes every check. Against the recommended model: ${inWords(said(true))}.`
      : '';
  return `${best.isStudyModel ? 'Keep' : 'Use'} ${best.name}${because}.${doubts}`;
}

/** The least weight of failed checks wins; then the lowest sum of the ranks by BIC and by forecasts; then the lower BIC. */
export function recommend(all: Evidence[]): Pick<Advice, 'rows' | 'recommendation'> {
  const rankOf = (value: number, rivals: (number | undefined)[]): number =>
    1 + rivals.filter((rival) => rival !== undefined && rival < value).length;
  const [bics, losses] = [all.map(({ bic }) => bic), all.map(({ forecast }) => forecast?.qlike)];
  const ranks = ({ bicRank, forecastRank }: AdviceRow): number => bicRank + (forecastRank ?? all.length);
  // A test that a model could not take, but others did, counts against that model.
  const missed = (row: Evidence): Check[] =>
    (['forecast', 'backtest', 'hindsight'] as const).filter((test) => !row[test] && all.some((other) => other[test]));
  const faults = (row: AdviceRow): number =>
    [...row.failed, ...missed(row)].reduce((total, check) => total + WEIGHTS[check], 0);
  const rows = all
    .map((evidence) => ({
      ...evidence,
      bicRank: rankOf(evidence.bic, bics),
      forecastRank: evidence.forecast && rankOf(evidence.forecast.qlike, losses),
      failed: failedChecks(evidence, Math.min(...bics)),
    }))
    .sort((a, b) => faults(a) - faults(b) || ranks(a) - ranks(b) || a.bic - b.bic);
  return { rows, recommendation: sentenceFor(rows) };
}
