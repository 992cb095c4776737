// The four tests, in the order in which they matter for a reserve.
import type { Frequency } from '../../core/market/types.ts';
import type { AnalysisResults } from '../../core/study/result.ts';
import type { Study } from '../../core/study/schema.ts';
import type { PanelState } from '../components/index.ts';
import { isMonthly } from '../model/choices.ts';
import type { Mark } from '../results/marks.ts';
import type { ScreenName } from '../state/screens.ts';

export const TESTS = {
  hindsight: {
    action: 'Run the hindsight test',
    help: 'methods/validation#hindsight-test',
    about:
      'Goes back to each past quarter end, fits the model to what was known then, and checks whether the index ' +
      'ended below the adverse level on which a reserve would have rested.',
  },
  backtest: {
    action: 'Run the backtest',
    help: 'methods/validation#backtest',
    about: 'Forecasts each past day from the days before it, and counts how often the loss was beyond the VaR.',
  },
  calibration: {
    action: 'Test the paths',
    help: 'methods/validation#calibration',
    about:
      'Checks that the tails of the paths are as wide as a table demands and, where they are not, finds the ' +
      'smallest change of drift and volatility that passes.',
  },
  valueAtRisk: {
    action: 'Work out the value at risk',
    help: 'methods/validation#value-at-risk',
    about: 'How far the index could fall in the next day or the next few, and the mean fall beyond that point.',
  },
};

export type TestName = keyof typeof TESTS;

/** A test's result, as its panels take it. `study` is the one that gave it. */
export interface ShownTest<Name extends TestName> {
  result: AnalysisResults[Name];
  study: Study;
  status: PanelState;
  mark: Mark;
}

/** Why a test cannot run on this study, and where to put that right. */
export function obstacleTo(
  name: TestName,
  { data, model, projection }: Study,
  frequency?: Frequency,
): { title: string; screen: ScreenName } | undefined {
  if (name === 'calibration' && projection.file) {
    return { title: 'This tests the model’s own paths, and the study values imported ones', screen: 'reserve' };
  }
  if (!data && (name === 'hindsight' || name === 'backtest')) return { title: 'This needs prices', screen: 'data' };
  if (!data && !model.parameters) return { title: 'This needs prices or a preset', screen: 'data' };
  if (name === 'hindsight' || name === 'calibration') return undefined;
  if (data && frequency && frequency !== 'daily') return { title: 'This needs daily prices', screen: 'data' };
  return isMonthly(model) ? { title: 'This needs a daily model', screen: 'model' } : undefined;
}
