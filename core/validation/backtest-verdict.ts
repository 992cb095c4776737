import { SIGNIFICANCE } from '../runtime/conventions.ts';
import { counted, percent } from '../runtime/format.ts';
import type { BacktestRow, CoverageTests, ShortfallTest } from './types.ts';

/** Below this many expected exceptions, a pass is weak evidence. */
const FEWEST_EXPECTED = 5;

export function backtestVerdict(
  tests: CoverageTests & ShortfallTest,
  confidence: number,
): Pick<BacktestRow, 'passed' | 'verdict'> {
  const { days, exceptions, expectedExceptions } = tests;
  const wrongCount = tests.kupiecP < SIGNIFICANCE;
  const clustered = tests.independenceP < SIGNIFICANCE;
  const tooDeep = tests.shortfallP !== null && tests.shortfallP < SIGNIFICANCE;
  const passed = !wrongCount && !clustered && !tooDeep;

  const record =
    `The ${percent(confidence)} VaR had ${counted(exceptions, 'exception')} in ${counted(days, 'day')}, ` +
    `against ${counted(expectedExceptions, 'expected', 'expected')}`;
  const countFault =
    exceptions > expectedExceptions ? 'too many, so it understates the risk' : 'too few, so it overstates the risk';
  const sentences = [`${record}: ${wrongCount ? countFault : 'chance can explain that'}.`];
  if (clustered) {
    const inRuns = tests.consecutiveExceptions * days > exceptions ** 2;
    sentences.push(
      inRuns
        ? 'The exceptions come in runs, so it reacts too slowly to a rise in volatility.'
        : 'The exceptions follow one another less often than chance would have it.',
    );
  }
  if (tooDeep) sentences.push('The losses on exception days were deeper than its expected shortfall.');
  if (passed && expectedExceptions < FEWEST_EXPECTED - 1e-9) {
    sentences.push('So few days say little at this confidence level.');
  }
  return { passed, verdict: sentences.join(' ') };
}
