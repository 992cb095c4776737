import { counted } from '../runtime/format.ts';
import type { Warning } from '../runtime/problems.ts';

/** The Canadian Institute of Actuaries' 2002 task force asks for a history of twice the term. */
export function historyWarning(historyYears: number, termYears: number): Warning | null {
  if (historyYears >= 2 * termYears) return null;
  // Rounded down, so that a history just short of the mark does not read as reaching it.
  const history = counted(Math.floor(10 * historyYears) / 10, 'year');
  return {
    code: 'short-history',
    message:
      `The history covers ${history}, less than twice the term of ${counted(termYears, 'year')}, so it says little ` +
      'about outcomes that far ahead. Read the parameter uncertainty and the calibration results before you rely on ' +
      'the reserve, or load a longer history.',
  };
}
