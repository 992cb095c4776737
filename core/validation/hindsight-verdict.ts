import { counted, percent, term, whole } from '../runtime/format.ts';
import { isBlended } from '../simulation/drift-kinds.ts';
import type { Drift } from '../simulation/types.ts';
import { isFarTooOften, PRIOR_NOT_KNOWN, ROUNDING } from './hindsight-breaches.ts';
import { historyMonthsOf } from './hindsight-windows.ts';
import type { HindsightRow } from './types.ts';

type Counts = Omit<HindsightRow, 'verdict'>;

function driftWords(drift: Drift): string {
  if (isBlended(drift)) return `the drift blended with a prior of ${percent(drift.prior)}`;
  return typeof drift === 'string' ? `the ${drift} drift` : `a return of ${percent(drift.annualReturn)} a year`;
}

/** The verdict describes the record and gives no p-value, because the windows overlap. */
export function hindsightVerdict(row: Counts, historyYears?: number): string {
  const { confidence, origins, breaches, independentWindows, skippedOrigins } = row;
  const horizon = term(Math.round(12 * row.years));
  if (origins === 0) {
    return skippedOrigins > 0
      ? `Not tested: the model gave no adverse level at ${horizon} from any of ${counted(skippedOrigins, 'quarter end')}.`
      : `Not tested: no quarter end has over ${term(historyMonthsOf(historyYears))} of prices before it and ${horizon} after it.`;
  }
  const held = breaches <= row.expectedBreaches + ROUNDING;
  const howOften = held ? 'no more' : isFarTooOften(row) ? 'far more' : 'more';
  const sentences = [
    `With ${driftWords(row.drift)}, the index ended below its ${percent(confidence)} adverse level after ${horizon} ` +
      `from ${whole(breaches)} of ${counted(origins, 'quarter end')} (${percent(breaches / origins, 0)}), ` +
      `${howOften} often than the ${percent(1 - confidence)} intended.`,
  ];
  if (independentWindows < origins) {
    const independent = `only ${whole(independentWindows)} ${independentWindows === 1 ? 'is' : 'are'} independent`;
    const tooFew = held && independentWindows * (1 - confidence) < 1 - ROUNDING;
    sentences.push(`The windows overlap: ${independent}${tooFew ? ', too few to show that the level is safe' : ''}.`);
  }
  if (skippedOrigins > 0) sentences.push(`Another ${whole(skippedOrigins)} could not be tested.`);
  if (isBlended(row.drift)) sentences.push(PRIOR_NOT_KNOWN);
  return sentences.join(' ');
}
