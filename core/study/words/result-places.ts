// The place of a figure in a JSON result, in an actuary's words.
import { type AnalysisName, ANALYSES, analysisOf } from '../../analyses/list.ts';
import { percent } from '../../runtime/format.ts';
import { capitalised } from './model.ts';

/** Keys that do not read well as their own words. */
const NAMES = new Map(
  Object.entries({
    data: 'prices',
    logLikelihood: 'log-likelihood',
    aic: 'AIC',
    bic: 'BIC',
    cte: 'CTE',
    opg: 'outer product of scores',
    low: 'lower end',
    high: 'upper end',
    fan: 'index percentiles',
    shares: 'shares of the CTE',
    maturityBenefit: 'maturity guarantee',
    deathBenefit: 'death guarantee',
  }),
);

const isAnalysis = (key: string): key is AnalysisName => ANALYSES.some((name) => name === key);
const spacedOut = (key: string): string =>
  key.replace(/(?<=[a-z])[A-Z](?![A-Z])/g, (letter) => ` ${letter.toLowerCase()}`);

/** `reserves.0.cte.standardError` → "Reserves 1 (at 95%), CTE, standard error". List entries count from 1. */
export function placeInWords(place: string, result: object): string {
  let words = '';
  let part: unknown = result;
  for (const key of place.split('.')) {
    const isEntry = Array.isArray(part);
    part = (part as Record<string, unknown> | null | undefined)?.[key];
    const confidence = (part as { confidence?: unknown } | null | undefined)?.confidence;
    if (isEntry)
      words +=
        typeof confidence === 'number' ? ` ${Number(key) + 1} (at ${percent(confidence)})` : ` ${Number(key) + 1}`;
    else if (!words) words = isAnalysis(key) ? analysisOf(key).title : capitalised(NAMES.get(key) ?? spacedOut(key));
    else if (key !== 'value') words += `, ${NAMES.get(key) ?? spacedOut(key)}`;
  }
  return words;
}
